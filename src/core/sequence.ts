import { InputError, checkChoice, checkRange } from './errors.js';
import type { Construction, Cycle } from './orders/construction.js';
import { metasploit } from './orders/metasploit.js';
import { CONSTRUCTIONS, ORDERS, type Order } from './orders/index.js';
import { MAX_SEED } from './orders/tables/dice.js';
import { ring as cutDown } from './orders/ring.js';
import { MAX_K, MAX_N, leastN, sizeOf, type Board } from './word.js';

/** All that can be said to choose one of a board's cycles. */
export interface Choices extends Omit<Cycle, keyof Board> {
  readonly order?: Order | undefined;
  readonly pattern?: 'metasploit' | undefined;
}

/** A kind of sequence has its own choices, and none of the others. */
type Kind<Own extends Choices> = Board & Own & Partial<Record<Exclude<keyof Choices, keyof Own>, undefined>>;

/** A De Bruijn sequence: each word once. */
type Full = Kind<{ readonly order: Order; readonly seed?: bigint | undefined }>;
/** A cycle of a given length with no word twice. */
type Ring = Kind<{ readonly ring: bigint }>;
/** The one debugger's pattern that is no De Bruijn sequence. */
type Metasploit = Kind<{ readonly pattern: 'metasploit' }>;

export type Sequence = Full | Ring | Metasploit;

export const DEFAULT_ORDER: Order = 'prefer-max';

/** The kind of sequence that the choices ask for. Those that do not go together are refused. */
export function sequenceOf({ n, k, order = DEFAULT_ORDER, seed, ring, pattern }: Board & Choices): Sequence {
  if (pattern) return { n, k, pattern };
  checkChoice('order', order, ORDERS);
  if (ring === undefined) return { n, k, order, ...(seed !== undefined && { seed }) };
  if (order !== DEFAULT_ORDER) {
    throw new InputError('order', `a ring has a construction of its own, so it cannot be ${order}.`, {
      order: undefined,
      seed: undefined,
    });
  }
  if (seed !== undefined) throw new InputError('seed', 'a ring is not drawn at random.', { seed: undefined });
  return { n, k, ring };
}

/** What `sequenceOf` takes to give this sequence again. */
export function choicesOf({ order, seed, ring, pattern }: Sequence): Choices {
  return Object.fromEntries(Object.entries({ order, seed, ring, pattern }).filter(([, value]) => value !== undefined));
}

export function constructionOf(sequence: Sequence): Construction {
  if (sequence.order) return CONSTRUCTIONS[sequence.order];
  return sequence.pattern ? metasploit : cutDown;
}

/** The number of symbols round the cycle. */
export function lengthOf(sequence: Sequence): bigint {
  return constructionOf(sequence).lengthOf?.(sequence) ?? sizeOf(sequence);
}

/** `pcr3`, `random (seed 7)` or `ring of 360`. */
export function nameOf(sequence: Sequence): string {
  const name = sequence.order ?? constructionOf(sequence).nameOf!(sequence);
  return sequence.seed === undefined ? name : `${name} (seed ${sequence.seed})`;
}

function checkRing({ n, k, ring }: Ring): void {
  if (ring < 1n) throw new InputError('ring', 'must be at least 1.', { ring: `${k}^${n}` });
  const needed = leastN(ring, k);
  if (needed > MAX_N) throw new InputError('ring', `can be at most ${k}^${MAX_N}.`, { ring: `${k}^${MAX_N}` });
  if (needed > n) {
    const reason = `n=${n}, k=${k} has only ${k}^${n} words. A ring this long needs n=${needed}.`;
    throw new InputError('ring', reason, { n: needed });
  }
}

function checkSeed(sequence: Sequence): void {
  const { order, seed } = sequence;
  const { isSeeded } = constructionOf(sequence);
  if (seed === undefined) {
    if (isSeeded) throw new InputError('seed', 'is needed, to say which random sequence.', { seed: '1' });
    return;
  }
  if (!isSeeded) {
    const fix = order === DEFAULT_ORDER ? { order: 'random' } : { seed: undefined };
    throw new InputError('seed', 'goes only with the order random.', fix);
  }
  if (typeof seed !== 'bigint') throw new InputError('seed', 'must be a bigint, such as 7n.');
  if (seed < 0n || seed > MAX_SEED) {
    throw new InputError('seed', 'must be from 0 to 2^64-1.', { seed: String(BigInt.asUintN(64, seed)) });
  }
}

/** Refuses a sequence that does not exist, or that cannot be made. Stepping allows a larger `maxN` than offsets do. */
export function checkSequence(sequence: Sequence, maxN = MAX_N): void {
  checkRange('k', sequence.k, 2, MAX_K);
  if (sequence.order !== undefined) checkChoice('order', sequence.order, ORDERS);
  if (sequence.ring !== undefined) checkRing(sequence);
  checkRange('n', sequence.n, 1, maxN);
  checkSeed(sequence);
  constructionOf(sequence).check?.(sequence);
}
