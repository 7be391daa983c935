// A run of values, such as a column or an array. Each value is one symbol, or else each is a row of symbols.
import { InputError, quote } from '../../core/errors.js';
import { counted } from '../../core/formats/phrases.js';
import { isFullLength } from '../../core/length.js';
import { BRACKETS, QUOTES } from '../../core/parse/text.js';
import { tooManySymbols, type Encode } from '../../core/series.js';
import { pause } from '../../core/work.js';
import { refusalIfRounded } from '../numbers.js';
import type { Field, Hints, Rows } from '../reading.js';
import { refusal } from '../refusals.js';
import {
  areItemsSymbols,
  charactersOf,
  groupBy,
  isRun,
  most,
  recur,
  separatorsOf,
  splitter,
  type Symbols,
} from '../spacing.js';
import { survey } from '../survey.js';
import { MAX_SEQUENCES, SAMPLE, SHORTEST_RUN } from '../thresholds.js';
import { areOffsets } from './grid.js';
import type { Grouping } from './rows.js';

const HEX_BYTE = /^0x[\da-f]{2}$/i;

const PUNCTUATION = `,;${QUOTES}${BRACKETS}`;
const itemsOf = splitter(PUNCTUATION);

/** Surveys rows that are in memory. Returns the refusal, and does not throw it, if they have too many different symbols. */
export async function rowsOf(
  rows: readonly Symbols[],
  hints: Hints,
  about: Partial<Rows> = {},
): Promise<Rows | InputError> {
  async function* pass(encode: Encode): AsyncGenerator<Uint8Array> {
    const length = rows.reduce((sum, row) => sum + row.length, 0);
    const codes = new Uint8Array(Math.min(length, SAMPLE));
    let size = 0;
    for (const row of rows) {
      for (const symbol of row) {
        codes[size++] = encode(symbol);
        if (size < SAMPLE) continue;
        yield codes;
        size = 0;
        await pause();
      }
    }
    yield codes.subarray(0, size);
  }
  try {
    const lengths = rows.slice(0, MAX_SEQUENCES).map(({ length }) => length);
    return { all: await survey({ pass }, hints), count: rows.length, lengths, ...about };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Whether each value is one symbol, and not a row of symbols. */
export function areSymbols(all: readonly string[], hints: Hints): boolean {
  const values = all.slice(0, MAX_SEQUENCES);
  if (values.every((value) => charactersOf(value).length === 1)) return true;
  if (hints.alphabet && most(values, (value) => hints.alphabet!.includes(value))) return true;
  if (most(values, (value) => isRun(value.replace(/[\s,[\]]/g, '')))) return false;
  if (recur(values)) return true;
  const split = splitterFor(values, hints);
  return values.every((value) => split(value).length === 1) && areItemsSymbols(values, true, hints);
}

/** Bytes such as `0x07, 0x7C` are bits, eight to a byte, if their number suits that and does not suit them as symbols. */
function arePacked(values: readonly string[], { k, alphabet }: Hints): boolean {
  const { length } = values;
  const areBits = (alphabet?.length ?? k ?? 2) === 2 && Number.isInteger(Math.log2(length));
  return (
    areBits && values.every((value) => HEX_BYTE.test(value)) && !isFullLength(length, Math.max(new Set(values).size, 2))
  );
}

/** How to cut rows of symbols into items. A dash or a bar cuts them too if it makes long rows, as in `A-A-B-A-B-B-B-A`. */
function splitterFor(rows: readonly string[], hints: Hints): (row: string) => string[] {
  const split = splitter(PUNCTUATION + separatorsOf(rows[0] ?? '', hints));
  return split(rows[0] ?? '').length >= SHORTEST_RUN ? split : itemsOf;
}

export interface Column {
  readonly name?: string | undefined;
  readonly values: readonly string[];
  /** The name of each value, for values that are rows. */
  readonly labels?: readonly string[] | undefined;
  /** The sequence that each value belongs to, for values that are symbols. */
  readonly grouping?: Grouping | undefined;
}

/** The first empty value that has others before and after it in its sequence. Logs have empty rows at either end. */
function gapIn(values: readonly string[], grouping: Grouping | undefined): number | undefined {
  if (!values.includes('')) return undefined;
  const previous = new Map<string | undefined, number>();
  const gaps = new Map<string | undefined, number>();
  const people = new Set(grouping?.areBlocks === false ? grouping.keys.filter((_, row) => values[row] !== '') : []);
  let key: string | undefined;
  for (const [row, value] of values.entries()) {
    // A row that names nobody who has symbols belongs to the person above it.
    if (people.has(grouping?.keys[row] ?? '')) key = grouping?.keys[row];
    if (value !== '' && gaps.has(key)) return gaps.get(key);
    if (value !== '') previous.set(key, row);
    else if (previous.has(key)) gaps.set(key, previous.get(key)! + 1);
  }
  return undefined;
}

export async function fieldOf({ name, values: all, labels, grouping }: Column, hints: Hints): Promise<Field> {
  const values = all.includes('') ? all.filter((value) => value !== '') : all;
  const gap = gapIn(all, grouping);
  const place = name === undefined ? `item ${gap! + 1} of its list` : `row ${gap! + 1} of the column ${quote(name)}`;
  const fault = gap === undefined ? refusalIfRounded(values) : refusal(`has no symbol in ${place}.`);
  if (arePacked(values, hints)) {
    const bits = values.map((value) => Number(value).toString(2).padStart(8, '0')).join('');
    const note = 'The symbols are the bits of its bytes, the highest first.';
    return { name, fault, note, rows: await rowsOf([bits], hints) };
  }
  const keys = grouping?.keys.filter((_, row) => all[row] !== '');
  if (areSymbols(values, hints)) {
    const empty = all.length - values.length;
    const note = empty > 0 ? `It is empty in ${counted(empty, 'row')} before or after the symbols.` : undefined;
    if (!keys) return { name, fault, note, rows: await rowsOf([values], hints) };
    const byKey = groupBy(values, (_, i) => keys[i]!);
    const about = { labels: [...byKey.keys()], areBlocks: grouping!.areBlocks };
    return { name, fault, note, rows: await rowsOf([...byKey.values()], hints, about) };
  }

  const sample = values.slice(0, MAX_SEQUENCES);
  // A column with more rows than the limit on sequences is usable only as a list of words, which all have one length.
  // Values of differing lengths are therefore counters or times.
  if (values.length > sample.length && !most(sample, ({ length }) => length === values[0]!.length))
    return { name, rows: tooManySymbols() };
  const split = splitterFor(sample, hints);
  const items = sample.flatMap(split);
  const areItems = items.length > sample.length && areItemsSymbols(items, true, hints);
  const spell = (value: string): Symbols => {
    const own = split(value);
    return own.length < 2 ? charactersOf(value) : areItems ? own : charactersOf(own.join(''));
  };
  const byKey = keys && hints.by !== undefined ? groupBy(values, (_, i) => keys[i]!) : undefined;
  const rows = byKey ? [...byKey.values()].map((own) => own.flatMap((one) => [...spell(one)])) : values.map(spell);
  const names = byKey ? [...byKey.keys()] : labels?.filter((_, row) => all[row] !== '');
  const areNamed = names && (byKey || !areOffsets(names, rows[0]!.length));
  const isAside = most(sample, (value) => /\d[-.:/]\d/.test(value));
  return {
    name,
    fault,
    isAside,
    areRows: true,
    rows: await rowsOf(rows, hints, { labels: areNamed ? names : undefined }),
  };
}
