import { InputError, checkChoice, checkRange } from './errors.js';
import { balanced } from './orders/balanced.js';
import type { Construction, Cycle } from './orders/construction.js';
import { design } from './orders/design.js';
import { metasploit } from './orders/metasploit.js';
import { CONSTRUCTIONS, ORDERS, type Order } from './orders/index.js';
import { MAX_SEED } from './orders/tables/dice.js';
import { ring as cutDown } from './orders/ring.js';
import { MAX_K, MAX_N, leastN, sizeOf, type Board } from './word.js';

/** All that can be said to choose one of a board's cycles. */
export interface Choices extends Omit<Cycle, keyof Board> {
  readonly order?: Order | undefined;
  readonly balanced?: boolean | undefined;
  readonly pattern?: 'metasploit' | undefined;
}

/** A kind of sequence has its own choices, and none of the others. */
type Kind<Own extends Choices> = Board & Own & Partial<Record<Exclude<keyof Choices, keyof Own>, undefined>>;

/** A De Bruijn sequence: each word once. */
type Full = Kind<{ readonly order: Order; readonly seed?: bigint | undefined }>;
/** A cycle of a given length with no word twice. */
type Ring = Kind<{ readonly ring: bigint; readonly balanced?: true }>;
/** A trial order: each word, or each alternating one, equally often. */
type Design = Kind<{ readonly times: number; readonly alternating?: true; readonly seed: bigint | undefined }>;
/** The one debugger's pattern that is no De Bruijn sequence. */
type Metasploit = Kind<{ readonly pattern: 'metasploit' }>;

export type Sequence = Full | Ring | Design | Metasploit;

export const DEFAULT_ORDER: Order = 'prefer-max';

/** The seed is last, as it may have been drawn unasked, and an error names the first choice at fault. */
const CHOICES = ['order', 'pattern', 'ring', 'balanced', 'times', 'alternating', 'seed'] as const;

/** The choices that were made. A flag that is false is none. */
export function choicesOf<T extends Partial<Record<keyof Choices, unknown>>>(choices: T): Pick<T, keyof Choices> {
  const made = CHOICES.filter((name) => choices[name] !== undefined && choices[name] !== false);
  return Object.fromEntries(made.map((name) => [name, choices[name]]));
}

/** Refuses the choices that a kind has no use for. The fix drops them all. */
function refuseAny(others: Choices, reason: string): void {
  const names = Object.keys(choicesOf(others));
  if (names[0]) throw new InputError(names[0], reason, Object.fromEntries(names.map((name) => [name, undefined])));
}

/** The kind of sequence that the choices ask for. Those that do not go together are refused. */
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

/** Whether its words of n symbols occur more than once. */
export const recurs = ({ times = 1 }: Sequence): boolean => times > 1;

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
    throw new InputError('seed', 'goes only with the order random, times or alternating.', fix);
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
