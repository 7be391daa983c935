// Which of a file's columns or fields hold the symbols. It goes by their names and their shape.
import { InputError, quote } from '../core/errors.js';
import { kOf } from '../core/series.js';
import { layoutsOf } from './layout.js';
import { isUsualName, stemOf } from './names.js';
import type { Field, Hints, Rows } from './reading.js';
import { listNames, noColumns, refusal } from './refusals.js';
import { SHORTEST_RUN } from './thresholds.js';

type Readable = Field & { readonly rows: Rows };

const namesOf = (fields: readonly Field[]): string => listNames(fields.flatMap(({ name }) => name ?? []));

/** The fields that `column` names, or the one that it numbers from 1. */
function named(fields: readonly Field[], column: string): Field[] {
  const wanted = column.trim();
  const matches = [
    fields.filter(({ name }) => name === wanted),
    fields.filter(({ name, within = [] }) =>
      [name, ...within].some((one) => one?.toLowerCase() === wanted.toLowerCase()),
    ),
    fields.filter(({ name }, i) => name !== undefined && String(i + 1) === wanted),
  ].find(({ length }) => length > 0);
  if (matches) return matches;
  if (!namesOf(fields)) throw noColumns('column');
  throw new InputError('column', `the file has no column ${quote(column)}. It has ${namesOf(fields)}.`);
}

/** Its symbols, less any strays. */
function symbolsOf({ rows: { all } }: Readable): string[] {
  const commonest = all.symbols.toSorted((a, b) => b.count - a.count).slice(0, kOf(all.symbols));
  return commonest.map(({ spelling }) => spelling).sort();
}

/** Fields stay together if they have the same symbols, or names such as `p1` and `p2`. */
function inGroups(fields: readonly Readable[]): Readable[][] {
  const groups = new Map<string, Readable[]>();
  for (const field of fields) {
    const keys = [JSON.stringify(symbolsOf(field)), stemOf(field.name ?? '')].filter(Boolean);
    const group = keys.map((key) => groups.get(key)).find(Boolean) ?? [];
    group.push(field);
    for (const key of keys) if (!groups.has(key)) groups.set(key, group);
  }
  return [...new Set(groups.values())];
}

/** An array of one symbol over and over, or a string that is a symbol short, is a spoilt twin. A constant column is not. */
const isTwin = (field: Readable, other: Readable): boolean =>
  field.within?.at(-1) === field.name &&
  Math.abs(field.rows.all.length - other.rows.all.length) <= 1 &&
  symbolsOf(field).every((symbol) => symbolsOf(other).includes(symbol));

/** Whether it has too many symbols for each pair of them to occur, as a counter that begins again has. */
const isSparse = ({ rows: { all } }: Readable): boolean => all.symbols.length ** 2 > all.length;

/** Those that pass a test, or all if none does. */
const preferring = <T>(all: readonly T[], test: (one: T) => boolean): readonly T[] =>
  all.some(test) ? all.filter(test) : all;

/** Each group is one thing that the user may mean. Those of a full length come first, and counters last. */
export function select(all: readonly Field[], hints: Hints): (readonly Field[])[] {
  const { column, alphabet = [] } = hints;
  const filter = hints.where === undefined ? hints.by && 'by' : 'where';
  if (filter && all.every(({ rows }) => rows instanceof InputError))
    throw (all[0]?.rows as InputError | undefined) ?? noColumns(filter);
  const fields = column === undefined ? all : named(all, column);
  if (fields.length === 1) return [fields];

  const isUsual = ({ name = '' }: Field): boolean => isUsualName(name);
  const isFull = ({ rows }: Readable): boolean => layoutsOf(rows, hints)[0]!.isFull;
  const fitsAlphabet = (field: Readable): boolean => symbolsOf(field).every((symbol) => alphabet.includes(symbol));
  function recurs(field: Readable): boolean {
    const { all, count, lengths, areBlocks } = field.rows;
    // Values such as 345 and 512 are not rows of digits, unless their lengths or their name say so.
    const isWord = count === 1 && /\p{L}/u.test(all.symbols[0]?.spelling ?? '');
    const areNumbers = field.areRows && !isWord && lengths[0]! < SHORTEST_RUN && !isUsual(field) && !isFull(field);
    // A counter may begin again for each person.
    const length = areBlocks === false ? all.length / count : all.length;
    return !field.isAside && !areNumbers && all.symbols.length > 1 && length >= 2 * all.symbols.length;
  }
  const readable = fields.filter((field): field is Readable => !(field.rows instanceof InputError));
  const likely = preferring(preferring(readable.filter(recurs), fitsAlphabet), isUsual);
  const groups = preferring(inGroups(likely), (group) => group.some((field) => !field.areRows || isFull(field)));
  const rank = (group: readonly Readable[]): number => (group.some(isFull) ? 0 : group.some(isSparse) ? 2 : 1);
  if (groups.length > 0)
    return groups
      .toSorted((a, b) => rank(a) - rank(b))
      .map((group) => readable.filter((field) => group.includes(field) || isTwin(field, group[0]!)));

  const usual = fields.find(isUsual) ?? fields.find(({ fault }) => fault);
  if (usual) return [[usual]];
  const among = fields.length > 0 ? `, among ${namesOf(fields)}` : '';
  throw refusal(
    `has no column that looks like a sequence of symbols${among}.`,
    among ? 'Give the column option to check one anyway.' : undefined,
  );
}
