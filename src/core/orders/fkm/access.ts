// Converts between words and offsets in the prefer-max sequence without generating it. docs/mathematics.md has the
// counting argument and its sources, and necklace.ts defines the terms.
import { checkRange } from '../../errors.js';
import { blocksFrom, isNecklace, periodOf } from './necklace.js';
import { next } from './rules.js';
import { MAX_N, checkWord, sizeOf, wrap, type Board, type Word } from '../../word.js';

/**
 * When `locate` guesses a necklace, each guess extends the known prefix by this fraction of its length. As in Newton's
 * method, the known symbols predict about as many again.
 */
const GROWTH = 0.75;

interface Tally {
  /**
   * How many words have only rotations smaller than the prenecklace. That is also how many symbols of the sequence come
   * after the prenecklace's block.
   */
  readonly below: bigint;
  /**
   * Entry m is B(m) of docs/mathematics.md: how many words of m symbols split into pieces that each match the start of
   * the prenecklace and end with a smaller symbol.
   */
  readonly splits: readonly bigint[];
}

/** Computes the counts of a `Tally` for the prenecklace that is `prefix` padded with zeros to n symbols. */
function tally(prefix: Word, n: number): Tally {
  const terms = prefix.flatMap((symbol, j) => (symbol ? [{ length: j + 1, weight: BigInt(symbol) }] : []));
  const splits = [1n];
  for (let m = 1; m < n; m++) {
    let sum = 0n;
    for (const { length, weight } of terms) {
      if (length > m) break;
      sum += weight * splits[m - length]!;
    }
    splits.push(sum);
  }
  const below = terms.reduce((sum, { length, weight }) => sum + BigInt(length) * weight * splits[n - length]!, 0n);
  return { below, splits };
}

/** The 0-based place where `word` starts in the sequence, read cyclically. */
export function offsetOf(word: Word, k: number): bigint {
  const n = word.length;
  checkRange('n', n, 1, MAX_N);
  checkWord(word, k);
  let necklace = word;
  let steps = 0;
  for (; !isNecklace(necklace); steps++) necklace = next(necklace, k);
  // A necklace starts at the same offset as its block. The exception is 0…0, which ends where its block does.
  const span = necklace[0] === 0 ? n : periodOf(necklace);
  const size = sizeOf({ n, k });
  return wrap(size - tally(necklace, n).below - BigInt(span + steps), size);
}

/**
 * Converts a word's offset (where it starts) to its index (where its last symbol is). The paper calls the word with
 * index i wᵢ.
 */
export function indexAt(offset: bigint, board: Board): bigint {
  return wrap(offset + BigInt(board.n - 1), sizeOf(board));
}

/**
 * Guesses the next symbols of a necklace: extends `prefix` to `length` symbols, assuming that the count `below` is
 * linear in them. The assumption can only undercount, so the guess is never too small, and it is right if its exact
 * count does not exceed `target`.
 */
function guess(prefix: Word, { below, splits }: Tally, target: bigint, length: number, ceiling: number): Word {
  const n = splits.length;
  const word = [...prefix];
  let room = target - below;
  let period = periodOf(word);
  for (let j = word.length; j < length; j++) {
    const slope = BigInt(n) * splits[n - j - 1]!;
    const periodic = word[j - period] ?? ceiling;
    const most = Math.min(periodic, j === prefix.length ? ceiling : periodic);
    const symbol = slope * BigInt(most) <= room ? most : Number(room / slope);
    if (symbol < periodic) period = j + 1;
    room -= slope * BigInt(symbol);
    word.push(symbol);
  }
  return word;
}

/**
 * Finds the necklace whose block of the prefer-max sequence contains `offset`. `skip` is how many symbols into that
 * block the offset lies.
 */
export function locate(offset: bigint, board: Board): { necklace: Word; skip: number } {
  const { n, k } = board;
  const size = sizeOf(board);
  const target = size - 1n - wrap(offset, size);
  let prefix: Word = [];
  let counts = tally(prefix, n);
  for (let stride = 1, ceiling = k - 1; prefix.length < n;) {
    const word = guess(prefix, counts, target, Math.min(prefix.length + stride, n), ceiling);
    const exact = tally(word, n);
    const added = word.length - prefix.length;
    if (exact.below <= target) {
      prefix = word;
      counts = exact;
      stride = Math.ceil(word.length * GROWTH);
      ceiling = k - 1;
    } else if (added > 1) {
      stride = added >> 1;
    } else {
      ceiling = word.at(-1)! - 1;
    }
  }
  return { necklace: prefix, skip: periodOf(prefix) - 1 - Number(target - counts.below) };
}

/** The word that starts at `offset` in the prefer-max sequence. Offsets wrap round, so -1 is the last. */
export function wordAt(offset: bigint, n: number, k: number): Word {
  const { necklace, skip } = locate(offset, { n, k });
  const blocks = blocksFrom(necklace, k);
  const symbols: number[] = [];
  while (symbols.length < skip + n) symbols.push(...blocks.next().value);
  return symbols.slice(skip, skip + n);
}
