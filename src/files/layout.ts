// How rows of symbols make sequences: joined into one, each on its own, down the columns, or as a list of words.
// It goes by their lengths alone. Where those allow two layouts, both are given, the usual one first.
import { amount } from '../core/formats/phrases.js';
import { isFullLength, likelyN } from '../core/length.js';
import { kOf, type Series } from '../core/series.js';
import type { Hints, Rows } from './reading.js';
import { refusal } from './refusals.js';
import { areEven, most } from './spacing.js';
import { idsOf, seriesOf, withStray } from './survey.js';
import { FEWEST_WRAPPED, MAX_KEPT, MAX_SEQUENCES, SHORTEST_RUN } from './thresholds.js';

export interface Layout {
  /** The value of the `kind` option that asks for it. `text` is joined, and `table` is down the columns. */
  readonly kind: 'text' | 'rows' | 'table' | 'words';
  readonly wordLength?: number;
  /** Whether the lengths are those of De Bruijn sequences. */
  readonly isFull: boolean;
}

export function layoutsOf(rows: Rows, hints: Hints): Layout[] {
  const { all, count, lengths, labels, columns, groupLength } = rows;
  const { n, partial = false } = hints;
  const k = hints.alphabet?.length ?? hints.k ?? kOf(all.symbols, hints);
  const isFull = (length: number, size = k): boolean => isFullLength(length, size, hints);
  const sizes = Array.from({ length: k - 1 }, (_, i) => i + 2);
  const mayBeFull = (length: number): boolean => sizes.some((size) => isFull(length, size));
  const width = Math.round(all.length / count);
  const isGrid = count > 1 && all.length === width * count && lengths.every((length) => length === width);
  const hasColumns = isGrid && columns !== undefined && width > 1;
  const hasColumnNames = hasColumns && columns.length > 0;
  const hasLabels = labels !== undefined && !rows.areBlocks;
  const canPart = count > 1 && count <= MAX_SEQUENCES;

  const inRows = count > 1 && width > 1 && most(lengths, (length) => length === width);
  const wordLength =
    inRows && (!groupLength || groupLength === 1 || groupLength === width) ? width : (groupLength ?? 0);
  const words: Layout = { kind: 'words', wordLength, isFull: all.length === wordLength * k ** wordLength };
  const one: Layout = { kind: 'text', isFull: isFull(all.length) };
  const each: Layout = { kind: 'rows', isFull: canPart && lengths.every((length) => isFull(length)) };
  const down: Layout = { kind: 'table', isFull: hasColumns && isFull(count) };
  // There are about kⁿ rows or groups of n symbols, which is too many for one sequence with that n.
  const areWords =
    wordLength > 1 &&
    wordLength === (n ?? likelyN(all.length / wordLength, k)) &&
    all.length > k ** wordLength + wordLength;

  if (hints.by !== undefined) return [each];
  if (hints.kind === 'words') return [{ ...words, wordLength: wordLength > 1 ? wordLength : lengths[0]! }];
  const asked = [one, each, ...(down.isFull ? [down] : [])].find(({ kind }) => kind === hints.kind);
  if (asked) return [asked];
  const cases: [layout: Layout, holds: boolean][] = [
    [down, down.isFull && hasColumnNames],
    [words, areWords && wordLength === width && (words.isFull || !(one.isFull || hasColumnNames))],
    [
      each,
      each.isFull && (hasLabels || (count < FEWEST_WRAPPED && isGrid && !rows.areBlocks && (groupLength ?? 1) === 1)),
    ],
    [down, down.isFull && (hasLabels || width < FEWEST_WRAPPED)],
    [one, (one.isFull || partial) && !hasLabels && !hasColumnNames],
    [
      each,
      each.isFull ||
        (partial && canPart && (hasLabels || (isGrid && width >= SHORTEST_RUN)) && !(hasColumnNames && count > width)),
    ],
    [down, down.isFull],
    [words, areWords && words.isFull],
    [each, canPart && count < FEWEST_WRAPPED && one.isFull && lengths.every(mayBeFull)],
  ];
  const fitting = new Set(cases.filter(([, holds]) => holds).map(([layout]) => layout));
  if (fitting.size > 0) return [...fitting];

  // Some length is wrong, and the verdict will say so.
  if (hasLabels || hasColumnNames) return [hasColumns && count > width ? down : each];
  const areRagged = canPart && !areEven(lengths) && most(lengths, mayBeFull);
  return [areRagged ? each : one];
}

export async function sequencesOf(rows: Rows, { kind, wordLength }: Layout): Promise<Series[]> {
  const { all, count, lengths, labels, columns, interruptions = [] } = rows;
  let next = 0;
  /** The sequence that begins `start` symbols into the file, with the first line that interrupts it as a stray. */
  function interrupted(series: Series, start = 0, step = 1): Series {
    while (next < interruptions.length && interruptions[next]!.offset <= start) next++;
    const { text = '', offset = Infinity } = interruptions[next] ?? {};
    const within = Math.floor((offset - start) / step);
    return within < series.length ? withStray(series, { text, offset: within }) : series;
  }
  if (kind === 'text' || kind === 'words' || count === 1) return [interrupted({ ...all, wordLength })];
  const width = lengths[0]!;
  if ((kind === 'rows' ? count : width) > MAX_SEQUENCES || all.length > MAX_KEPT) {
    const limit = `${amount(MAX_SEQUENCES)} sequences, with ${amount(MAX_KEPT)} symbols between them`;
    throw refusal(`has several sequences, and may have ${limit}. Split it.`);
  }
  const spellings = all.symbols.map(({ spelling }) => spelling);
  const ids = await idsOf(all);
  if (kind === 'table') {
    const column = (i: number): Uint8Array => Uint8Array.from({ length: count }, (_, row) => ids[row * width + i]!);
    return Array.from({ length: width }, (_, i) => interrupted(seriesOf(column(i), spellings, columns?.[i]), 0, width));
  }
  let end = 0;
  return lengths.map((length, i) => {
    const start = (end += length) - length;
    return interrupted(seriesOf(ids.subarray(start, end), spellings, labels?.[i] || undefined), start);
  });
}
