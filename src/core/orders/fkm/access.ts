// Random access to prefer-max. It is not in the paper: see docs/mathematics.md for the counting argument and its sources.
import { checkRange } from '../../errors.js';
import { blocksFrom, isNecklace, periodOf } from './necklace.js';
import { next } from './rules.js';
import { MAX_N, checkWord, sizeOf, wrap, type Board, type Word } from '../../word.js';

/** As in Newton's method, the symbols that are known predict about as many again. A guess adds this share of them. */
const GROWTH = 0.75;

interface Tally {
  /** The words whose every rotation is smaller than the prenecklace: the symbols after its block. */
  readonly below: bigint;
  /** B(m): the words of m symbols that split into pieces which each follow the prenecklace and then fall below it. */
  readonly splits: readonly bigint[];
}

/** Counts for the prenecklace that is `prefix` followed by zeros. */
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
  // A necklace starts where its block does, except 0…0, which ends there.
  const span = necklace[0] === 0 ? n : periodOf(necklace);
  const size = sizeOf({ n, k });
  return wrap(size - tally(necklace, n).below - BigInt(span + steps), size);
}

/** The paper's i in wᵢ, for the word at `offset`: wᵢ ends in symbol i. */
export function indexAt(offset: bigint, board: Board): bigint {
  return wrap(offset + BigInt(board.n - 1), sizeOf(board));
}

/**
 * Extends `prefix` to `length` symbols as if `below` were linear in them. That can only undercount, so the guess is
 * never too small, and it is right if its exact count is still within `target`.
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

/** The prefer-max necklace whose block holds `offset`, and how far into the block it lies. */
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

/** The word that starts at `offset`. Offsets wrap round, so -1 is the last. */
export function wordAt(offset: bigint, n: number, k: number): Word {
  const { necklace, skip } = locate(offset, { n, k });
  const blocks = blocksFrom(necklace, k);
  const symbols: number[] = [];
  while (symbols.length < skip + n) symbols.push(...blocks.next().value);
  return symbols.slice(skip, skip + n);
}
