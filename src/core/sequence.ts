import { InputError, checkChoice, checkRange } from './errors.js';
import type { Construction, Cycle } from './orders/construction.js';
import { CONSTRUCTIONS, ORDERS, type Order } from './orders/index.js';
import { MAX_SEED } from './orders/tables/dice.js';
import { ring as cutDown } from './orders/ring.js';
import { MAX_K, MAX_N, leastN, sizeOf } from './word.js';

/** One De Bruijn sequence, or a ring. A ring has a construction of its own, and leaves `order` at its default. */
export interface Sequence extends Cycle {
  readonly order: Order;
}

export const DEFAULT_ORDER: Order = 'prefer-max';

export function constructionOf({ order, ring }: Sequence): Construction {
  return ring === undefined ? CONSTRUCTIONS[order] : cutDown;
}

/** The number of symbols round the cycle. */
export function lengthOf(sequence: Cycle): bigint {
  return sequence.ring ?? sizeOf(sequence);
}

/** `pcr3`, `random (seed 7)` or `ring of 360`. */
export function nameOf({ order, seed, ring }: Sequence): string {
  if (ring !== undefined) return `ring of ${ring}`;
  return seed === undefined ? order : `${order} (seed ${seed})`;
}

function checkRing({ n, k, order }: Sequence, ring: bigint): void {
  if (order !== DEFAULT_ORDER) {
    throw new InputError('order', `a ring has a construction of its own, so it cannot be ${order}.`, {
      order: undefined,
      seed: undefined,
    });
  }
  if (ring < 1n) throw new InputError('ring', 'must be at least 1.', { ring: `${k}^${n}` });
  const needed = leastN(ring, k);
  if (needed > MAX_N) throw new InputError('ring', `can be at most ${k}^${MAX_N}.`, { ring: `${k}^${MAX_N}` });
  if (needed > n) {
    const reason = `n=${n}, k=${k} has only ${k}^${n} words. A ring this long needs n=${needed}.`;
    throw new InputError('ring', reason, { n: needed });
  }
}

function checkSeed(sequence: Sequence): void {
  const { order, seed, ring } = sequence;
  const { isSeeded } = constructionOf(sequence);
  if (seed === undefined) {
    if (isSeeded) throw new InputError('seed', `is needed, to say which ${order} sequence.`, { seed: '1' });
    return;
  }
  if (!isSeeded) {
    const fix = ring === undefined && order === DEFAULT_ORDER ? { order: 'random' } : { seed: undefined };
    throw new InputError('seed', 'goes only with the order random.', fix);
  }
  if (typeof seed !== 'bigint') throw new InputError('seed', 'must be a bigint, such as 7n.');
  if (seed < 0n || seed > MAX_SEED) {
    throw new InputError('seed', 'must be from 0 to 2^64-1.', { seed: String(BigInt.asUintN(64, seed)) });
  }
}

/** Refuses a sequence that does not exist, or that cannot be made. Stepping allows a larger `maxN` than offsets do. */
export function checkSequence(sequence: Sequence, maxN = MAX_N): void {
  const { n, k, order, ring } = sequence;
  checkRange('k', k, 2, MAX_K);
  checkChoice('order', order, ORDERS);
  if (ring !== undefined) checkRing(sequence, ring);
  checkRange('n', n, 1, maxN);
  checkSeed(sequence);
  constructionOf(sequence).check?.(sequence);
}
