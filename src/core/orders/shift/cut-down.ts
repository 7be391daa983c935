// Chooses the words of a ring, or cut-down De Bruijn sequence (Cameron, Gündoğan and Sawada). A class is a word with
// all its rotations, and its weight is the sum of the word's symbols. Classes are taken in order of weight and then of
// period, until they hold enough words. Any surplus words are cut out as one or two short cycles.
import type { Board, Word } from '../../word.js';
import type { Work } from '../../work.js';

export interface Plan extends Board {
  /**
   * `weight` and `period` are those of the last class that the ring takes. `classes` is how many classes with that
   * weight and period it takes.
   */
  readonly weight: number;
  readonly period: number;
  readonly classes: number;
  /** The first word of each short cycle that is cut out of the ring to remove surplus words. */
  readonly cuts: readonly Word[];
}

function binomial(top: number, bottom: number): bigint {
  let product = 1n;
  for (let i = 1; i <= bottom; i++) product = (product * BigInt(top - bottom + i)) / BigInt(i);
  return product;
}

/**
 * Counts the words whose symbols sum to at most `weight`. It uses inclusion-exclusion over the places whose symbol
 * would exceed k-1.
 */
function* countUpTo(weight: number, { n, k }: Board): Work<bigint> {
  let count = 0n;
  for (let over = 0; over <= n && over * k <= weight; over++) {
    const term = binomial(n, over) * binomial(weight - over * k + n, n);
    count += over % 2 === 0 ? term : -term;
    yield 0;
  }
  return count;
}

/** The least weight w for which at least `length` words have a sum of at most w, found by binary search. */
function* lastWeight(length: bigint, board: Board): Work<number> {
  let low = 0;
  let high = board.n * (board.k - 1);
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((yield* countUpTo(middle, board)) >= length) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * The first words of the short cycles whose removal takes `surplus` words out of the ring. A cycle of size 1 needs no
 * entry: it is 0…0, which comes last, so the ring just ends before it.
 */
function cutsFor(surplus: number, n: number): Word[] {
  const half = Math.ceil(n / 2);
  const sizes = [Math.min(surplus, half), surplus - half].filter((size) => size > 1);
  return sizes.map((size) => Array.from({ length: n }, (_, i) => ((n - 1 - i) % size === 0 ? 1 : 0)));
}

/** Plans a ring of `length` symbols. n must be the least word length that fits, so that kⁿ⁻¹ < length ≤ kⁿ. */
export function* planRing(length: bigint, { n, k }: Board): Work<Plan> {
  const weight = yield* lastWeight(length, { n, k });
  let missing = length - (yield* countUpTo(weight - 1, { n, k }));
  const byPeriod = new Map<number, bigint>();
  for (let period = 1; ; period++) {
    if (n % period !== 0 || (weight * period) % n !== 0) continue;
    const block = { n: period, k };
    const blockWeight = (weight * period) / n;
    let words = (yield* countUpTo(blockWeight, block)) - (yield* countUpTo(blockWeight - 1, block));
    for (const [shorter, count] of byPeriod) if (period % shorter === 0) words -= count;
    if (words >= missing) {
      const classes = (missing + BigInt(period - 1)) / BigInt(period);
      const cuts = cutsFor(Number(classes * BigInt(period) - missing), n);
      return { n, k, weight, period, classes: Number(classes), cuts };
    }
    byPeriod.set(period, words);
    missing -= words;
  }
}
