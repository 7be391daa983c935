// What a sequence is to the rest of the program: n, k and the options that select one cycle. This file checks those,
// and finds the construction that makes the cycle.
import { InputError, checkChoice, checkRange } from './errors.js';
import { balanced } from './orders/balanced.js';
import type { Construction, Cycle } from './orders/construction.js';
import { design } from './orders/design.js';
import { metasploit } from './orders/metasploit.js';
import { CONSTRUCTIONS, ORDERS, type Order } from './orders/index.js';
import { MAX_SEED } from './orders/tables/dice.js';
import { ring as cutDown } from './orders/ring.js';
import { MAX_K, MAX_N, leastN, sizeOf, type Board } from './word.js';

/** All the options, besides n and k, that select a cycle. */
export interface Choices extends Omit<Cycle, keyof Board> {
  readonly order?: Order | undefined;
  readonly balanced?: boolean | undefined;
  readonly pattern?: 'metasploit' | undefined;
}

/** One kind of sequence: it has the options in `Own`, and all other options must be undefined. */
type Kind<Own extends Choices> = Board & Own & Partial<Record<Exclude<keyof Choices, keyof Own>, undefined>>;

/** A De Bruijn sequence: each word once. */
type Full = Kind<{ readonly order: Order; readonly seed?: bigint | undefined }>;
/** A cycle of a given length with no word twice. */
type Ring = Kind<{ readonly ring: bigint; readonly balanced?: true }>;
/**
 * A trial order for experiments: every word occurs `times` times. With `alternating`, only words with no symbol twice
 * in a row occur.
 */
type Design = Kind<{ readonly times: number; readonly alternating?: true; readonly seed: bigint | undefined }>;
/** Metasploit's crash pattern, which is the only supported pattern that is not a De Bruijn sequence. */
type Metasploit = Kind<{ readonly pattern: 'metasploit' }>;

export type Sequence = Full | Ring | Design | Metasploit;

export const DEFAULT_ORDER: Order = 'prefer-max';

/**
 * An error names the first conflicting option in this list. The seed is last because the program may have drawn it
 * without the user asking.
 */
const CHOICES = ['order', 'pattern', 'ring', 'balanced', 'times', 'alternating', 'seed'] as const;

/** Picks out the options that select a cycle and were actually given. A flag that is false counts as not given. */
export function choicesOf<T extends Partial<Record<keyof Choices, unknown>>>(choices: T): Pick<T, keyof Choices> {
  const made = CHOICES.filter((name) => choices[name] !== undefined && choices[name] !== false);
  return Object.fromEntries(made.map((name) => [name, choices[name]]));
}

/** Throws an `InputError` if any of `others` was given. Its suggested fix is to leave them all out. */
function refuseAny(others: Choices, reason: string): void {
  const names = Object.keys(choicesOf(others));
  if (names[0]) throw new InputError(names[0], reason, Object.fromEntries(names.map((name) => [name, undefined])));
}

/** Works out which kind of sequence the options ask for. Throws an `InputError` for options that cannot be combined. */
export function sequenceOf({ n, k, ...choices }: Board & Choices): Sequence {
  const { order, seed, ring, balanced, times, alternating, pattern } = choices;
  if (pattern) return { n, k, pattern };
  if (order !== undefined) checkChoice('order', order, ORDERS);
  if (ring !== undefined) {
    const others = { order: order === DEFAULT_ORDER ? undefined : order, times, alternating, seed };
    refuseAny(others, 'does not go with ring, which has a construction of its own and is not drawn at random.');
    return { n, k, ring, ...(balanced && { balanced }) };
  }
  refuseAny({ balanced }, 'goes only with ring. A whole sequence is balanced already.');
  if (times === undefined && !alternating)
    return { n, k, order: order ?? DEFAULT_ORDER, ...(seed !== undefined && { seed }) };
  refuseAny(
    { order: order === 'random' ? undefined : order },
    'does not go with times or alternating, which are drawn at random.',
  );
  return { n, k, times: times ?? 1, ...(alternating && { alternating }), seed };
}

export function constructionOf(sequence: Sequence): Construction {
  if (sequence.order) return CONSTRUCTIONS[sequence.order];
  if (sequence.ring !== undefined) return sequence.balanced ? balanced : cutDown;
  return sequence.pattern ? metasploit : design;
}

/** Whether each word of n symbols occurs more than once in the sequence, as in a trial order with `times` above 1. */
export const recurs = ({ times = 1 }: Sequence): boolean => times > 1;

/** The length of the cycle, in symbols. */
export function lengthOf(sequence: Sequence): bigint {
  return constructionOf(sequence).lengthOf?.(sequence) ?? sizeOf(sequence);
}

/** A sequence's name for display, such as `pcr3`, `random (seed 7)` or `ring of 360`. */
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
    throw new InputError('seed', 'goes only with the order random, times or alternating.', fix);
  }
  if (typeof seed !== 'bigint') throw new InputError('seed', 'must be a bigint, such as 7n.');
  if (seed < 0n || seed > MAX_SEED) {
    throw new InputError('seed', 'must be from 0 to 2^64-1.', { seed: String(BigInt.asUintN(64, seed)) });
  }
}

/**
 * Throws an `InputError` if the sequence does not exist or is too large to make. Callers that only step from word to
 * word pass a larger `maxN`, as they need no offsets.
 */
export function checkSequence(sequence: Sequence, maxN = MAX_N): void {
  checkRange('k', sequence.k, 2, MAX_K);
  if (sequence.order !== undefined) checkChoice('order', sequence.order, ORDERS);
  if (sequence.ring !== undefined) checkRing(sequence);
  checkRange('n', sequence.n, 1, maxN);
  checkSeed(sequence);
  constructionOf(sequence).check?.(sequence);
}
