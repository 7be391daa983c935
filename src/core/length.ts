// What a sequence's length says of n.
import { leastN, type Board } from './word.js';

/** A sequence may be too long by this share, or by one symbol, and still be taken for a spoilt full one. */
const SURPLUS = 0.05;

export const isLinearLength = (length: number, { n, k }: Board): boolean => n > 1 && length === k ** n + n - 1;

/** The n whose cyclic or linear length is nearest to `length`. */
export function nearestN(length: number, k: number): number {
  const miss = (n: number): number =>
    Math.min(...[k ** n, k ** n + n - 1].map((size) => Math.abs(Math.log(size / length))));
  let n = 1;
  while (miss(n + 1) < miss(n)) n++;
  return n;
}

/** Whether a sequence could be this long, in cyclic or linear form. Any n above 1 will do, unless one is given. */
export function isFullLength(length: number, k: number, n = Math.max(nearestN(length, k), 2)): boolean {
  return length === k ** n || isLinearLength(length, { n, k });
}

/** The nearest n for a sequence that is full or a little too long, and otherwise the least with room for it. */
export function likelyN(length: number, k: number): number {
  const n = nearestN(length, k);
  const surplus = length - (k ** n + n - 1);
  return surplus <= Math.max(1, SURPLUS * k ** n) ? n : leastN(length, k);
}
