// How rows of symbols make sequences: joined into one, each on its own, down the columns, or as a list of words.
// Only the lengths count. Where they allow several layouts, all are returned, the usual one first.
import { distanceFromFull, isFullLength, likelyN } from '../core/length.js';
import { kOf, type Series } from '../core/series.js';
import type { Hints, Rows } from './reading.js';
import { tooManySequences } from './refusals.js';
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

/** What the lengths of some rows allow. */
interface Situation {
  /** The four layouts: joined into one sequence, each row by itself, down the columns, and as a list of words. */
  readonly one: Layout;
  readonly each: Layout;
  readonly down: Layout;
  readonly words: Layout;
  readonly count: number;
  /** The length of an average row. */
  readonly width: number;
  readonly partial: boolean;
  readonly canSplit: boolean;
  /** Whether the rows are more than a file may have, each of a full length, and far from one if joined. */
  readonly areTooMany: boolean;
  /** Whether all the rows have one length. */
  readonly isGrid: boolean;
  readonly hasColumns: boolean;
  readonly hasColumnNames: boolean;
  /** Whether the rows have labels of their own, as people have and blocks have not. */
  readonly hasLabels: boolean;
  /** Whether the rows are blocks, or are written in groups, as `0110 1001` is. Either suggests one sequence. */
  readonly areParts: boolean;
  /** Whether there are about kⁿ rows or groups of n symbols, which is too many for one sequence with that n. */
  readonly areWords: boolean;
  /** How many rows have a full length for k symbols or fewer. */
  readonly countFull: () => number;
}

function situationOf(rows: Rows, hints: Hints): Situation {
  const { all, count, lengths, labels, columns, groupLength } = rows;
  const k = hints.alphabet?.length ?? hints.k ?? kOf(all.symbols, hints);
  const isFull = (length: number, size = k): boolean => isFullLength(length, size, hints);
  const sizes = Array.from({ length: k - 1 }, (_, i) => i + 2);
  const width = Math.round(all.length / count);
  const isGrid = count > 1 && all.length === width * count && lengths.every((length) => length === width);
  const hasColumns = isGrid && columns !== undefined && width > 1;
  const canSplit = count > 1 && count <= MAX_SEQUENCES;
  const inRows = count > 1 && width > 1 && most(lengths, (length) => length === width);
  const wordLength =
    inRows && (!groupLength || groupLength === 1 || groupLength === width) ? width : (groupLength ?? 0);
  return {
    one: { kind: 'text', isFull: isFull(all.length) },
    each: { kind: 'rows', isFull: canSplit && lengths.every((length) => isFull(length)) },
    down: { kind: 'table', isFull: hasColumns && isFull(count) },
    words: { kind: 'words', wordLength, isFull: all.length === wordLength * k ** wordLength },
    count,
    width,
    partial: hints.partial ?? false,
    canSplit,
    areTooMany: count > MAX_SEQUENCES && isGrid && isFull(width) && distanceFromFull(all.length, k, hints) > width,
    isGrid,
    hasColumns,
    hasColumnNames: hasColumns && columns.length > 0,
    hasLabels: labels !== undefined && !rows.areBlocks,
    areParts: rows.areBlocks === true || (groupLength ?? 1) > 1,
    areWords:
      wordLength > 1 &&
      wordLength === (hints.n ?? likelyN(all.length / wordLength, k)) &&
      all.length > k ** wordLength + wordLength,
    countFull: () => lengths.filter((length) => sizes.some((size) => isFull(length, size))).length,
  };
}

interface Case {
  readonly layout: 'one' | 'each' | 'down' | 'words';
  readonly when: (situation: Situation) => boolean;
}

/** The first case that holds gives the usual layout, and the others that hold give its rivals. */
const CASES: Readonly<Record<string, Case>> = {
  /** 16 rows under the header `p1,p2`. */
  namedColumns: { layout: 'down', when: ({ down, hasColumnNames }) => down.isFull && hasColumnNames },
  /** 16 lines of 4 bits. A word or two may be missing. */
  wordsOnLines: {
    layout: 'words',
    when: ({ words, one, areWords, width, hasColumnNames }) =>
      areWords && words.wordLength === width && (words.isFull || !(one.isFull || hasColumnNames)),
  },
  /** `alice: 00010111` and `bob: 0011`. */
  labelledRows: { layout: 'each', when: ({ each, hasLabels }) => each.isFull && hasLabels },
  /** Two or three lines of 8 bits. */
  fewFullRows: {
    layout: 'each',
    when: ({ each, count, isGrid, areParts }) => each.isFull && count < FEWEST_WRAPPED && isGrid && !areParts,
  },
  /** 16 lines such as `0,1`, or such as `first: 0,1,1,0`. */
  fewFullColumns: {
    layout: 'down',
    when: ({ down, hasLabels, width }) => down.isFull && (hasLabels || width < FEWEST_WRAPPED),
  },
  /** 64 bits on lines of any length. */
  wrapped: {
    layout: 'one',
    when: ({ one, partial, hasLabels, hasColumnNames }) => (one.isFull || partial) && !hasLabels && !hasColumnNames,
  },
  /** Five lines of 16 bits. */
  fullRows: { layout: 'each', when: ({ each }) => each.isFull },
  /** With `partial`: `left: 0001011` and `right: 0011101`, or three lines of 12 bits. */
  rings: {
    layout: 'each',
    when: ({ partial, canSplit, hasLabels, isGrid, hasColumnNames, count, width }) =>
      partial && canSplit && (hasLabels || (isGrid && width >= SHORTEST_RUN)) && !(hasColumnNames && count > width),
  },
  /** 16 lines such as `0,1,1,0,1`. */
  fullColumns: { layout: 'down', when: ({ down }) => down.isFull },
  /** `000 001 010 101 …`, several words to a line. */
  wordsInGroups: { layout: 'words', when: ({ words, areWords }) => areWords && words.isFull },
  /** `00010111` above `aaababbb`, which together could also be one sequence of four symbols. */
  rowsWithOwnAlphabets: {
    layout: 'each',
    when: ({ one, canSplit, count, countFull }) =>
      canSplit && count < FEWEST_WRAPPED && one.isFull && countFull() === count,
  },
};

/** The layout of rows that fit no case. Some length is wrong, and the verdict will say so. */
function nearestLayout(situation: Situation, lengths: readonly number[]): Layout {
  const { one, each, down, count, width, hasLabels, hasColumns, hasColumnNames, canSplit, countFull } = situation;
  if (hasLabels || hasColumnNames) return hasColumns && count > width ? down : each;
  if (situation.areTooMany) return each;
  return canSplit && !areEven(lengths) && 2 * countFull() > count ? each : one;
}

export function layoutsOf(rows: Rows, hints: Hints): Layout[] {
  const situation = situationOf(rows, hints);
  const { one, each, down, words } = situation;
  if (hints.by !== undefined) return [each];
  if (hints.kind === 'words')
    return [{ ...words, wordLength: words.wordLength! > 1 ? words.wordLength! : rows.lengths[0]! }];
  const asked = [one, each, ...(down.isFull ? [down] : [])].find(({ kind }) => kind === hints.kind);
  if (asked) return [asked];
  const fitting = Object.values(CASES).flatMap(({ layout, when }) => (when(situation) ? situation[layout] : []));
  return fitting.length > 0 ? [...new Set(fitting)] : [nearestLayout(situation, rows.lengths)];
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
  if ((kind === 'rows' ? count : width) > MAX_SEQUENCES || all.length > MAX_KEPT) throw tooManySequences();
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
