// Cells can often be arranged in several ways: this column or that, each row a sequence or all joined. The one that
// is nearest to a De Bruijn sequence is taken to be meant, and is then judged like any other.
import { likelyN } from '../../core/verify/length.js';
import { jointN } from '../../core/verify/together.js';
import { MAX_K } from '../../core/word.js';
import { MAX_SEQUENCES, type Cells } from './cells.js';
import { plainNumber } from '../numbers.js';
import type { Hints } from '../reading.js';
import { cached } from '../text/scan.js';

/** A fitness that shuffled symbols seldom reach, and a sequence with a slip in it mostly does. */
export const NEAR = 0.75;

const MOST_STRAYS = 2;
/** Scales the fitness of cells that suit another n than was given. */
const OTHER_N = 0.5;

/** Numbers the different symbols, or gives nothing if they are too many. */
function numbered(sequences: readonly Cells[]): { k: number; ids: Uint8Array[] } | undefined {
  const symbols = new Map<string, number>();
  const idOf = cached((cell) => {
    const symbol = plainNumber(cell);
    if (!symbols.has(symbol)) symbols.set(symbol, symbols.size);
    return symbols.get(symbol)!;
  });
  const ids = sequences.map((cells) => new Uint8Array(cells.length));
  for (const [i, cells] of sequences.entries()) {
    const row = ids[i]!;
    for (let at = 0; at < row.length; at++) if ((row[at] = idOf(cells[at]!)) >= MAX_K) return undefined;
  }
  return symbols.size < 2 ? undefined : { k: symbols.size, ids };
}

/** Leaves out one or two symbols that occur once, which would otherwise be taken for part of the alphabet. */
function withoutStrays(ids: Uint8Array, k: number): { k: number; ids: Uint8Array } | undefined {
  const common = [...Array(k).keys()].filter((id) => ids.indexOf(id) !== ids.lastIndexOf(id));
  if (common.length < 2 || common.length === k || k - common.length > MOST_STRAYS) return undefined;
  const renumbered = Array.from({ length: k }, (_, id) => common.indexOf(id));
  return { k: common.length, ids: ids.filter((id) => renumbered[id]! >= 0).map((id) => renumbered[id]!) };
}

/** The windows that differ, as a share of the windows or of the words, whichever are more. */
function fitOf(sequences: readonly Uint8Array[], n: number, k: number, areRings: boolean): number {
  const size = k ** n;
  const total = sequences.reduce((sum, { length }) => sum + length, 0);
  if (size > MAX_K * total) return 0;
  const seen = new Uint8Array(Math.ceil(size / 8));
  let count = 0;
  let distinct = 0;
  for (const ids of sequences) {
    const end = areRings && ids.length !== size + n - 1 ? ids.length + n - 1 : ids.length;
    for (let i = 0, value = 0; i < end; i++) {
      value = (value * k + ids[i % ids.length]!) % size;
      if (i < n - 1) continue;
      count++;
      if (!(seen[value >>> 3]! & (1 << (value & 7)))) distinct++;
      seen[value >>> 3]! |= 1 << (value & 7);
    }
  }
  return distinct / Math.max(count, size);
}

/**
 * How near some cells are to a De Bruijn sequence, from 0 to 1. Shuffled symbols come to about two thirds, and cells
 * that hardly recur, such as an index or a row of names, to nothing. It ranks arrangements, and is never a verdict.
 */
export function fitness(cells: Cells, hints: Hints): number {
  const { k, ids } = numbered([cells]) ?? {};
  if (!k || !ids) return 0;
  const fitFor = (symbols: Uint8Array, size: number): number => {
    const n = likelyN(symbols.length, size);
    if (n === 1) return hints.n === 1 ? fitOf([symbols], 1, size, true) : 0;
    const own = fitOf([symbols], n, size, true);
    return (hints.n ?? n) === n ? own : Math.max(own * OTHER_N, fitOf([symbols], hints.n!, size, true));
  };
  const fit = fitFor(ids[0]!, k);
  const common = fit < 1 ? withoutStrays(ids[0]!, k) : undefined;
  return Math.max(fit, common ? (fitFor(common.ids, common.k) * common.ids.length) / cells.length : 0);
}

/** The same for several sequences: on average, or as the pieces of one design. */
export function jointFitness(sequences: readonly Cells[], hints: Hints): number {
  const { k, ids } = (sequences.length <= MAX_SEQUENCES && numbered(sequences)) || {};
  if (!k || !ids) return 0;
  const each = sequences.reduce((sum, cells) => sum + fitness(cells, hints), 0) / sequences.length;
  const n =
    hints.n ??
    jointN(
      ids.map(({ length }) => length),
      k,
    );
  // Pieces hardly longer than a word are more likely a list of words, or a sequence cut into groups.
  const arePieces = n > 1 && sequences.every(({ length }) => length >= 2 * n);
  return Math.max(each, arePieces ? fitOf(ids, n, k, false) : 0);
}
