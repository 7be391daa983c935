import { checkRange } from './errors.js';

/** A word: n symbols, each a number from 0 to k-1. */
export type Word = readonly number[];

/** The two greedy orders that the game and its shift rules are about. */
export type Preference = 'prefer-max' | 'prefer-min';

/** A word length n and an alphabet size k, which together allow kⁿ words. */
export interface Board {
  readonly n: number;
  readonly k: number;
}

/** The largest alphabet, chosen so that a symbol fits in one byte. */
export const MAX_K = 256;
/** The largest n for any operation that needs an offset, since computing one takes n² steps on big integers. */
export const MAX_N = 256;

/** kⁿ: the number of words on a board, and the length of its sequences. */
export function sizeOf({ n, k }: Board): bigint {
  return BigInt(k) ** BigInt(n);
}

/** The largest n whose board has at most `words` words. */
export const largestN = (words: number, k: number): number => Math.floor(Math.log2(words) / Math.log2(k));

/** The least n whose board has at least `words` words. */
export function leastN(words: bigint | number, k: number): number {
  let n = 1;
  for (let size = BigInt(k); size < words; size *= BigInt(k)) n++;
  return n;
}

/** `offset` modulo `size`, from 0 to `size` - 1 even if `offset` is negative. */
export function wrap(offset: bigint, size: bigint): bigint {
  return ((offset % size) + size) % size;
}

/** A word as one number in base k. */
export const valueOfWord = (word: Word, k: number): bigint =>
  word.reduce((value, symbol) => value * BigInt(k) + BigInt(symbol), 0n);

export function wordOfValue(value: bigint | number, { n, k }: Board): Word {
  const word: number[] = [];
  for (let rest = BigInt(value); word.length < n; rest /= BigInt(k)) word.push(Number(rest % BigInt(k)));
  return word.reverse();
}

/**
 * Converts a word of `order` to the matching word of prefer-max, or back. For prefer-min that replaces each symbol s by
 * k-1-s, which the paper calls `neg`. For prefer-max it changes nothing.
 */
export function mirror(word: Word, k: number, order: Preference): Word {
  return order === 'prefer-max' ? word : word.map((symbol) => k - 1 - symbol);
}

export function checkWord(word: Word, k: number): void {
  checkRange('k', k, 2, MAX_K);
  checkRange('n', word.length, 1, Infinity);
  const stray = word.findIndex((symbol) => symbol !== (symbol & 0xff) || symbol >= k);
  if (stray >= 0) checkRange('symbol', word[stray]!, 0, k - 1);
}
