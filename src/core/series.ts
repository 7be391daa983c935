// A series is what passes from the readers of files to the checker: symbols as they are written, in their order.
import { InputError } from './errors.js';
import { isFullLength, type Design } from './length.js';
import { MAX_K } from './word.js';

/** A symbol that occurs more often than this is never taken for a slip. */
const MOST_STRAYS = 2;

/** Gives the byte that stands for a symbol. */
export type Encode = (spelling: string) => number;

/** What is asked of a series. */
export interface Question extends Design {
  readonly n?: number | undefined;
  /** Whether a ring shorter than kⁿ will do. */
  readonly partial?: boolean | undefined;
}

export interface Tally {
  readonly spelling: string;
  /** How often it occurs. Where every symbol occurs thousands of times, only the sum of the counts is exact. */
  readonly count: number;
  /** The offset at which it first occurs. */
  readonly first: number;
}

export interface Series {
  readonly name?: string | undefined;
  readonly length: number;
  /** Its different symbols, in the order of their first appearance. */
  readonly symbols: readonly Tally[];
  /** Set if it is a list of words of this length, one after another. */
  readonly wordLength?: number | undefined;
  /** One pass over its symbols. Each chunk is valid until the next. */
  readonly open: (encode: Encode) => AsyncIterable<Uint8Array>;
}

export const tooManySymbols = (): InputError => new InputError('file', `has more than ${MAX_K} different symbols.`);

/** Anything but a letter or a digit. */
export const isSign = (symbol: string): boolean => !/[\p{L}\p{N}]/u.test(symbol);

const total = (symbols: readonly Tally[]): number => symbols.reduce((sum, { count }) => sum + count, 0);

/**
 * How many symbols a series is meant to have. Rare ones are strays if its length suits the others alone, or if they are
 * of another sort than the rest: a sign among letters, or a letter among numbers. A rare name is always a slip.
 */
export function kOf(symbols: readonly Tally[], { n, partial, ...design }: Question = {}): number {
  const length = total(symbols);
  const all = Math.max(symbols.length, 2);
  const common = symbols.filter(({ count }) => count > MOST_STRAYS || count * 4 * symbols.length > length);
  const k = common.length;
  const suits = (size: number): boolean => isFullLength(size, k, design) || (partial === true && size <= k ** (n ?? 0));
  const areNames = symbols.every(({ spelling }) => /^\p{L}{2}/u.test(spelling));
  if (k > 1 && (areNames || suits(length) || suits(total(common)))) return k;

  const notNumbers = symbols.filter(({ spelling }) => Number.isNaN(Number(spelling)));
  const odd = total(notNumbers) <= MOST_STRAYS ? notNumbers : symbols.filter(({ spelling }) => isSign(spelling));
  const others = symbols.filter((symbol) => !odd.includes(symbol));
  const areRare = total(odd) <= MOST_STRAYS && odd.every((one) => others.every(({ count }) => one.count < count));
  return areRare && others.length > 1 && !isFullLength(length, all) ? others.length : all;
}
