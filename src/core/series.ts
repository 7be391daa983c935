// A series is a run of symbols read from a file, in order and as they are written there. The file readers produce
// series, and core/verify checks them.
import { InputError } from './errors.js';
import { isFullLength, type Design } from './length.js';
import { MAX_K } from './word.js';

/**
 * A symbol that occurs more often than this is never treated as a stray, meaning a typo that is not in the intended
 * alphabet.
 */
export const MOST_STRAYS = 2;

/** Maps a symbol's text to the byte that represents it. */
export type Encode = (spelling: string) => number;

/** The conditions that the user wants a series checked against. */
export interface Question extends Design {
  readonly n?: number | undefined;
  /** Whether to accept a ring, which is shorter than kⁿ and so lacks some words. */
  readonly partial?: boolean | undefined;
}

export interface Tally {
  readonly spelling: string;
  /**
   * How often the symbol occurs. If every symbol occurs thousands of times, the counts may be approximate, though their
   * sum is exact.
   */
  readonly count: number;
  /** The offset of the symbol's first occurrence. */
  readonly first: number;
}

export interface Series {
  readonly name?: string | undefined;
  readonly length: number;
  /** The distinct symbols of the series, in the order of their first appearance. */
  readonly symbols: readonly Tally[];
  /** If the file lists words one after another instead of a plain sequence, the length of each word. */
  readonly wordLength?: number | undefined;
  /**
   * Reads through the series once, with each symbol converted by `encode`. A chunk's buffer may be reused for the next.
   */
  readonly open: (encode: Encode) => AsyncIterable<Uint8Array>;
}

export const tooManySymbols = (): InputError => new InputError('file', `has more than ${MAX_K} different symbols.`);

/** Whether a symbol has no letter or digit in it, as punctuation does. */
export const isSign = (symbol: string): boolean => !/[\p{L}\p{N}]/u.test(symbol);

const total = (symbols: readonly Tally[]): number => symbols.reduce((sum, { count }) => sum + count, 0);

/**
 * Infers k, the size of the alphabet that a series was meant to have. Rare symbols are left out as typos if the length
 * fits a full sequence without them, or if they are unlike the rest, as punctuation is among letters or a letter among
 * numbers. Where the symbols are names, such as "left" and "right", a rare one is always a typo.
 */
export function kOf(symbols: readonly Tally[], { n, partial, ...design }: Question = {}): number {
  const length = total(symbols);
  const all = Math.max(symbols.length, 2);
  const common = symbols.filter(({ count }) => count > MOST_STRAYS || count * 4 * symbols.length > length);
  const k = common.length;
  const suits = (size: number): boolean => isFullLength(size, k, design) || (partial === true && size <= k ** (n ?? 0));
  const areNames = symbols.every(({ spelling }) => /^\p{L}{2}/u.test(spelling));
  // With n above 1, each symbol of a full sequence occurs twice at least, however short the sequence is.
  const recurring = symbols.filter(({ count }) => count > 1);
  const isFull = (size: number, symbolCount: number): boolean => isFullLength(size, symbolCount, { n, ...design });
  const areFewSingle = recurring.length > 1 && length - total(recurring) <= MOST_STRAYS && recurring.length < k;
  if (
    areFewSingle &&
    !partial &&
    !isFull(length, k) &&
    [length, total(recurring)].some((size) => isFull(size, recurring.length))
  )
    return recurring.length;
  if (k > 1 && (areNames || suits(length) || suits(total(common)))) return k;

  const notNumbers = symbols.filter(({ spelling }) => Number.isNaN(Number(spelling)));
  const odd = total(notNumbers) <= MOST_STRAYS ? notNumbers : symbols.filter(({ spelling }) => isSign(spelling));
  const others = symbols.filter((symbol) => !odd.includes(symbol));
  const areRare = total(odd) <= MOST_STRAYS && odd.every((one) => others.every(({ count }) => one.count < count));
  return areRare && others.length > 1 && !isFullLength(length, all) ? others.length : all;
}
