// What a sequence's length says of n.
import type { Board } from '../word.js';

/** A sequence may be too long by this share, or by one symbol, and still be taken for a spoilt full one. */
const SURPLUS = 0.05;

export const isLinearLength = (length: number, { n, k }: Board): boolean => n > 1 && length === k ** n + n - 1;

export const isFullLength = (length: number, board: Board): boolean =>
  length === board.k ** board.n || isLinearLength(length, board);

/** The least n that has a word for each of `length` windows. */
export function roomyN(length: number, k: number): number {
  let n = 1;
  while (k ** n < length) n++;
  return n;
}

/** The n whose cyclic or linear length is nearest to `length`. */
export function nearestN(length: number, k: number): number {
  const miss = (n: number): number =>
    Math.min(...[k ** n, k ** n + n - 1].map((size) => Math.abs(Math.log(size / length))));
  let n = 1;
  while (miss(n + 1) < miss(n)) n++;
  return n;
}

/** The nearest n for a sequence that is full or a little too long, and otherwise the least with room for it. */
export function likelyN(length: number, k: number): number {
  const n = nearestN(length, k);
  const surplus = length - (k ** n + n - 1);
  return surplus <= Math.max(1, SURPLUS * k ** n) ? n : n + 1;
}
