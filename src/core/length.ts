// What a sequence's length says of n.
import { leastN, type Board } from './word.js';

/** A sequence may be too long by this share, or by one symbol, and still be taken for a spoilt full one. */
const SURPLUS = 0.05;

/** What a trial order asks of its words. A De Bruijn sequence asks neither. */
export interface Design {
  /** Each word occurs exactly this often. */
  readonly times?: number | undefined;
  /** No symbol follows itself, so that only the words without equal neighbours occur. */
  readonly alternating?: boolean | undefined;
}

export const isDesign = ({ times = 1, alternating }: Design): boolean => times > 1 || alternating === true;

/** How many symbols go round a full cycle. It is exact below 2⁵³. */
export function cycleLength({ n, k, times = 1, alternating }: Board & Design): number {
  return times * k * (alternating ? k - 1 : k) ** (n - 1);
}

export const isLinearLength = (length: number, board: Board & Design): boolean =>
  board.n > 1 && length === cycleLength(board) + board.n - 1;

/** The n whose cyclic or linear length is nearest to `length`. */
export function nearestN(length: number, k: number, design: Design = {}): number {
  const miss = (n: number): number =>
    Math.min(...[0, n - 1].map((more) => Math.abs(Math.log((cycleLength({ ...design, n, k }) + more) / length))));
  let n = design.alternating ? 2 : 1;
  // Two symbols can alternate in one way only, whatever n is.
  while (miss(n + 1) < miss(n) && !(design.alternating && k === 2)) n++;
  return n;
}

/** Whether a sequence could be this long, in cyclic or linear form. Any n above 1 will do, unless one is given. */
export function isFullLength(length: number, k: number, design: Design & { n?: number | undefined } = {}): boolean {
  const { times, alternating, n = Math.max(nearestN(length, k, design), 2) } = design;
  const board = { n, k, times, alternating };
  return length === cycleLength(board) || isLinearLength(length, board);
}

/** The nearest n for a sequence that is full or a little too long, and otherwise the least with room for it. */
export function likelyN(length: number, k: number): number {
  const n = nearestN(length, k);
  const surplus = length - (k ** n + n - 1);
  return surplus <= Math.max(1, SURPLUS * k ** n) ? n : leastN(length, k);
}

/** About how often so many random symbols would be valid. Of the k^(kⁿ) strings of full length, k!^(kⁿ⁻¹) are. */
export function chanceOfValid(length: number, board: Board & Design): number {
  const { k } = board;
  const perSymbol = Array.from({ length: k }, (_, i) => Math.log((i + 1) / k)).reduce((a, b) => a + b) / k;
  return Math.exp(perSymbol * length * Math.min(length / cycleLength(board), 1));
}
