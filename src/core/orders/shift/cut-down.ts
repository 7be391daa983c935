// Which rotation classes a ring is made of (Cameron, Gündoğan and Sawada). A word's weight is the sum of its symbols.
// Classes are taken by rising weight and then rising period, until they hold enough words. The surplus is cut out as
// one or two short cycles.
import type { Board, Word } from '../../word.js';
import type { Work } from '../../work.js';

export interface Plan extends Board {
  /** The weight and period of the last class taken, and how many such classes are taken. */
  readonly weight: number;
  readonly period: number;
  readonly classes: number;
  /** The words that would begin a cycle that is cut out. */
  readonly cuts: readonly Word[];
}

function binomial(top: number, bottom: number): bigint {
  let product = 1n;
  for (let i = 1; i <= bottom; i++) product = (product * BigInt(top - bottom + i)) / BigInt(i);
  return product;
}

/** How many words weigh at most `weight`, by inclusion and exclusion of the symbols that would exceed k-1. */
function* countUpTo(weight: number, { n, k }: Board): Work<bigint> {
  let count = 0n;
  for (let over = 0; over <= n && over * k <= weight; over++) {
    const term = binomial(n, over) * binomial(weight - over * k + n, n);
    count += over % 2 === 0 ? term : -term;
    yield 0;
  }
  return count;
}

/** The least weight up to which there are `length` words. */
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

/** A cycle of size 1 needs no word: it is 0…0, which comes last and is simply not reached. */
function cutsFor(surplus: number, n: number): Word[] {
  const half = Math.ceil(n / 2);
  const sizes = [Math.min(surplus, half), surplus - half].filter((size) => size > 1);
  return sizes.map((size) => Array.from({ length: n }, (_, i) => ((n - 1 - i) % size === 0 ? 1 : 0)));
}

/** The plan for a ring that needs words of n symbols, as it is longer than kⁿ⁻¹. */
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
