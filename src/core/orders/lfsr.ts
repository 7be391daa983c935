// The order `lfsr`. A linear feedback shift register visits every word except 0…0. Inserting one more 0 before its
// first word, 0…01, adds that word too.
import { InputError } from '../errors.js';
import { largestN, type Board, type Word } from '../word.js';
import { ready, type Work } from '../work.js';
import type { Construction, Span } from './construction.js';
import { bitAt, byLeaps, linearLeapsBy } from './shift/bits.js';
import { MAX_PRIME, stepsTo } from './algebra/logarithm.js';
import { trailingZeros } from './shift/pcr.js';
import { registerOf, wordAfter } from './algebra/polynomial.js';
import { isPrime, powerMod, primesOfPeriod } from './algebra/primes.js';
import { openingOffset, runOf, stepBy, type Rule } from './shift/rule.js';

/**
 * kⁿ may have at most this many bits. Finding the register's polynomial needs the prime factors of kⁿ-1, which are
 * quick to find up to that size.
 */
const MAX_BITS = 64;

const hasOddParity = (bits: number): boolean => bits !== 0 && !hasOddParity(bits & (bits - 1));

export const lfsrRule: Rule = {
  shift({ n, k }, direction) {
    const { taps } = registerOf({ n, k });
    const inner = taps.slice(0, -1);
    const outer = taps.at(-1)!.weight;
    const inverse = Number(powerMod(BigInt(outer), BigInt(k - 2), BigInt(k)));
    /** After n-1 zeros, swaps the symbols 0 and 1. That is what inserts the word 0…0 into the register's cycle. */
    const insertZeroWord = (symbols: Uint8Array, tail: number, last: number): number =>
      last <= 1 && trailingZeros(symbols, tail, tail + n - 1) === n - 1 ? 1 - last : last;
    return (symbols, tail, lost) => {
      let sum = 0;
      for (const { lag, weight } of inner) sum += weight * symbols[tail + n - 1 - lag]!;
      if (direction === 'forward') return insertZeroWord(symbols, tail, (sum + outer * lost) % k);
      return ((insertZeroWord(symbols, tail, lost) + k - (sum % k)) * inverse) % k;
    };
  },
  fastRun: byLeaps((n) => {
    const inner = registerOf({ n, k: 2 }).taps.slice(0, -1);
    const mask = inner.reduce((bits, { lag }) => bits | bitAt(n - 1 - lag), 0);
    return linearLeapsBy((tail) => hasOddParity(tail & mask), n);
  }),
};

function openingWord(span: Span): Word {
  const offset = openingOffset(span);
  return offset === 0n ? new Array<number>(span.n).fill(0) : wordAfter(offset - 1n, registerOf(span));
}

function* offsetOf(word: Word, board: Board, primes: readonly bigint[]): Work<bigint> {
  if (word.every((symbol) => symbol === 0)) return 0n;
  return 1n + (yield* stepsTo(word, registerOf(board), primes));
}

export const lfsr: Construction = {
  summary: 'prime k; noise-like, from a feedback shift register, for hardware',
  check({ n, k }) {
    if (!isPrime(BigInt(k))) {
      const reason = `lfsr needs a prime number of symbols, not ${k}. pcr3 is a shift rule for any k.`;
      throw new InputError('order', reason, { order: 'pcr3' });
    }
    const most = largestN(2 ** MAX_BITS, k);
    if (n <= most) return;
    const reason = `lfsr can find its polynomial for up to 2^${MAX_BITS} words. With k=${k}, n can be at most ${most}.`;
    throw new InputError('n', reason, { n: most });
  },
  setupSteps: ({ n, k }) => (n * Math.log2(k)) ** 4,
  open: (span, codes, size) => ready(runOf(lfsrRule, span, span.count)(openingWord(span), span.direction, codes, size)),
  findWord(word, board) {
    const primes = primesOfPeriod(board.n, board.k);
    return primes.every((prime) => prime <= MAX_PRIME) ? offsetOf(word, board, primes) : undefined;
  },
  step: (word, k, direction) => stepBy(lfsrRule, word, k, direction),
};
