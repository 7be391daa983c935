// Trial orders and balanced rings, which are checked by counting how often each word occurs.
import { InputError } from '../errors.js';
import { cycleLength, isDesign, type Design } from '../length.js';
import { leastN, type Board, type Word } from '../word.js';
import { pause } from '../work.js';
import { readRing, unrolled, type SymbolStream } from './symbols.js';

/** The most words that can be counted. Each takes a counter of four bytes. */
const MAX_COUNTED = 2 ** 24;

export type DesignFlaw =
  /** The symbol at this offset is followed by itself. */
  | { readonly kind: 'neighbours'; readonly word: Word; readonly offset: number }
  /** This occurrence of the word is one more than `times` allows. */
  | { readonly kind: 'too-often'; readonly word: Word; readonly offset: number };

/** Says that a sequence is a valid trial order for this n, `times` and `alternating`. */
export interface DesignTrait extends Design {
  readonly kind: 'design';
  readonly n: number;
  readonly isRing: boolean;
}

/** The first flaw of a sequence of the right length. If no word occurs too often, none can occur too seldom. */
export async function designFlaw(
  sequence: SymbolStream,
  board: Board & Design,
  isRing: boolean,
): Promise<DesignFlaw | undefined> {
  const { n, k, times = 1, alternating } = board;
  const words = cycleLength(board) / times;
  if (words > MAX_COUNTED)
    throw new InputError(
      'file',
      `has more than 2^${Math.log2(MAX_COUNTED)} different words, which is too many to count.`,
    );
  const counts = new Uint32Array(words);
  // A word's counter is indexed by its last symbol and by the n-1 differences between neighbours, modulo k. An
  // alternating order has no difference of 0, and so needs fewer counters.
  const choices = alternating ? k - 1 : k;
  const paths = (words / k) | 0;
  // The differences so far as one number, the last symbol, and how many symbols have been read.
  const state = { steps: 0, last: -1, read: 0 };

  /** Counts the words that end in a chunk, and stops at the first flaw. */
  function count(chunk: Uint8Array): DesignFlaw['kind'] | undefined {
    let { steps, last, read } = state;
    let flaw: DesignFlaw['kind'] | undefined;
    for (let i = 0; i < chunk.length && !flaw; i++) {
      const symbol = chunk[i]!;
      const difference = symbol - last - 1;
      if (read++ > 0) steps = (Math.imul(steps, choices) + difference + ((difference >> 31) & k)) % paths;
      if (alternating && symbol === last) flaw = 'neighbours';
      else if (read >= n && ++counts[steps * k + symbol]! > times) flaw = 'too-often';
      last = symbol;
    }
    Object.assign(state, { steps, last, read });
    return flaw;
  }

  for await (const chunk of (isRing ? unrolled(sequence, n) : sequence).open()) {
    const kind = count(chunk);
    const { last, read } = state;
    if (kind === 'neighbours') return { kind, word: [last, last], offset: read - 2 };
    if (kind) return { kind, word: [...(await readRing(sequence, read - n, n))], offset: read - n };
  }
  return undefined;
}

/** Finds the largest n for which a sequence is a valid trial order, if there is one. */
export async function designOf(sequence: SymbolStream, k: number): Promise<DesignTrait | undefined> {
  const { length } = sequence;
  for (let n = leastN(length, 2); n > 1; n--) {
    for (const alternating of k > 2 ? [true, false] : [false]) {
      for (const isRing of [true, false]) {
        const times = (length - (isRing ? 0 : n - 1)) / cycleLength({ n, k, alternating });
        const design = { n, times, alternating };
        if (!Number.isInteger(times) || times < 1 || !isDesign(design)) continue;
        if (!(await designFlaw(sequence, { ...design, k }, isRing))) return { kind: 'design', ...design, isRing };
      }
    }
  }
  return undefined;
}

/** Whether the words of every length occur as evenly as they can: no count is two above another. */
export async function isBalanced(ring: Uint8Array, k: number): Promise<boolean> {
  const { length } = ring;
  const values = new Uint32Array(length);
  for (let m = 1; m <= leastN(length, k) && k ** m <= MAX_COUNTED; m++) {
    await pause();
    const counts = new Uint32Array(k ** m);
    values.forEach((value, i) => counts[(values[i] = value * k + ring[(i + m - 1) % length]!)]!++);
    const least = Math.floor(length / k ** m);
    if (counts.some((count) => count < least || count > Math.ceil(length / k ** m))) return false;
  }
  return k ** leastN(length, k) <= MAX_COUNTED;
}
