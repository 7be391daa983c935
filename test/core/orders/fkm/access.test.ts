import fc from 'fast-check';
import { expect, it } from 'vitest';
import { indexAt, next, offsetOf, wordAt } from '../../../../src/core/index.js';
import { ORDERS, boards, greedyCycle, word } from '../../../support/oracle.js';

const letters = (text: string) => word(text).map((symbol) => symbol - 10);

it.each(ORDERS)('finds every word of small %s boards, and back', (order) => {
  for (const board of boards(2200)) {
    const { n, k } = board;
    const wrong = greedyCycle(n, k, order).filter((w, index) => {
      const offset = offsetOf(w, k, order);
      return indexAt(offset, board) !== BigInt(index) || String(wordAt(offset, n, k, order)) !== String(w);
    });
    expect(wrong).toEqual([]);
  }
});

it.each([
  [word('0121'), 3, 'prefer-max', 41n],
  [word('0121'), 3, 'prefer-min', 39n],
  [word('0000'), 3, 'prefer-max', 77n],
  [word('010101'), 2, 'prefer-min', 46n],
  [word('100001'), 2, 'prefer-min', 6n],
  [letters('baaa'), 26, 'prefer-min', 4n],
  [letters('baaacaaa'), 26, 'prefer-min', 3515208n],
  [letters('shiftbot'), 26, 'prefer-min', 80685604117n],
  [word('10'.repeat(32)), 2, 'prefer-max', 18446720348559054209n],
  [word('3141592653589793238462643383279502884197'), 10, 'prefer-max', 5348502776288136050721861819897168963108n],
] as const)('gives known value %#', (w, k, order, offset) => {
  expect(offsetOf(w, k, order)).toBe(offset);
  expect(wordAt(offset, w.length, k, order)).toEqual(w);
});

it('makes round trips and agrees with next on large boards, periodic and sparse words included', () => {
  const cases = fc.oneof(fc.constant(2), fc.integer({ min: 2, max: 256 })).chain((k) => {
    const symbol = fc.oneof(fc.constant(0), fc.constant(k - 1), fc.nat(k - 1));
    const pattern = fc.array(symbol, { minLength: 1, maxLength: 256, size: 'max' });
    return fc.tuple(pattern, fc.integer({ min: 1, max: 256 }), fc.constant(k), fc.constantFrom(...ORDERS));
  });
  fc.assert(
    fc.property(cases, ([pattern, n, k, order]) => {
      const w = Array.from({ length: n }, (_, i) => pattern[i % pattern.length]);
      const offset = offsetOf(w, k, order);
      expect(wordAt(offset, n, k, order)).toEqual(w);
      expect(wordAt(offset + 1n, n, k, order)).toEqual(next(w, k, order));
    }),
    { numRuns: 50 },
  );
});

it('refuses n above 256', () => expect(() => wordAt(0n, 257, 2)).toThrow('n: must be a whole number from 1 to 256'));
