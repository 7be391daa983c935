import fc from 'fast-check';
import { expect, it } from 'vitest';
import { next, offsetOf, previous, wordAt } from '../../../src/core/query/navigate.js';
import { registerOf } from '../../../src/core/orders/algebra/polynomial.js';
import { isPrime, primesOfPeriod } from '../../../src/core/orders/algebra/primes.js';
import { lfsrSequence } from '../../support/definitions.js';
import { range } from '../../support/oracle.js';
import { sequencesOf, symbolsOf } from '../../support/sequences.js';

it('runs the least polynomial that has the full period', () => {
  for (const sequence of sequencesOf('lfsr', 1400)) {
    expect(symbolsOf(sequence).join()).toBe(lfsrSequence(sequence.n, sequence.k).join());
  }
});

it.each([
  [8, [2, 3, 4, 8]],
  [31, [3, 31]],
  [32, [1, 2, 3, 5, 7, 32]],
  [64, [1, 3, 4, 64]],
])('has the known binary taps at n=%d', (n, lags) => {
  expect(registerOf({ n, k: 2 }).taps.map((tap) => tap.lag)).toEqual(lags);
});

it('knows primes, and the factors of long periods', () => {
  const byDivision = (value: number) => value > 1 && range(value).every((d) => d < 2 || value % d !== 0);
  expect(range(1700).filter((value) => isPrime(BigInt(value)))).toEqual(range(1700).filter(byDivision));
  // A strong pseudoprime to every prime base up to 31.
  expect(isPrime(3825123056546413051n)).toBe(false);
  expect(new Set(primesOfPeriod(59, 2))).toEqual(new Set([179951n, 3203431780337n]));
  expect(new Set(primesOfPeriod(64, 2))).toEqual(new Set([3n, 5n, 17n, 257n, 641n, 65537n, 6700417n]));
});

it('jumps to any offset of the largest boards, where its rule agrees both ways', () => {
  const board = fc.constantFrom([64, 2], [61, 2], [40, 3], [27, 5], [8, 251]);
  const offset = fc.oneof(fc.bigInt(-3n, 3n), fc.bigInt(0n, 2n ** 64n));
  const check = fc.property(board, offset, ([n, k], offset) => {
    const [before, after] = [offset, offset + 1n].map((at) => wordAt(at, n, k, 'lfsr'));
    expect(next(before, k, 'lfsr')).toEqual(after);
    expect(previous(after, k, 'lfsr')).toEqual(before);
  });
  fc.assert(check, { numRuns: 60 });
});

it.each([
  [32, 2],
  [64, 2],
  [40, 3],
  [6, 251],
])('finds a word at n=%d, k=%d without a walk', (n, k) => {
  for (const offset of [0n, 1n, BigInt(k) ** BigInt(n) - 1n, 3_141_592_653n]) {
    expect(offsetOf(wordAt(offset, n, k, 'lfsr'), k, 'lfsr')).toBe(offset);
  }
});

it('refuses to find a word where the period has too large a prime factor', () => {
  expect(() => offsetOf(range(61).fill(1), 2, 'lfsr')).toThrow('no fast way to find a word at n=61');
});
