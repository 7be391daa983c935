import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readSequence } from '../../../src/core/parse/options.js';
import { range } from '../../support/oracle.js';
import { symbolsOf, wordCounts } from '../../support/sequences.js';

const ringOf = (length: number, k: number) => symbolsOf(readSequence({ ring: BigInt(length), k, balanced: true }));

function expectBalanced(length: number, k: number): void {
  const symbols = ringOf(length, k);
  expect([symbols.length, symbols.every((symbol) => symbol < k)]).toEqual([length, true]);
  for (let m = 1; k ** (m - 1) <= length; m++) {
    const counts = [...wordCounts(symbols, m).values()];
    const isEven = counts.every((count) => Math.abs(count - length / k ** m) < 1);
    expect([counts.length, isEven], `${length} symbols, k=${k}, m=${m}`).toEqual([Math.min(length, k ** m), true]);
  }
}

it.each([2, 3, 4, 6])('every length up to 220 is as even as it can be for k=%d', (k) => {
  for (const length of range(220)) expectBalanced(length + 1, k);
});

it('and so are longer rings, for any k', () => {
  const ks = fc.oneof(fc.integer({ min: 2, max: 12 }), fc.integer({ min: 2, max: 256 }));
  fc.assert(fc.property(fc.integer({ min: 1, max: 5000 }), ks, expectBalanced), { numRuns: 40 });
  // Here a vertex has all 256 exits.
  expectBalanced(256 ** 2 - 1, 256);
});

it('keeps the rings that people have stacked or printed', () => {
  const texts = [2, 3, 4].flatMap((k) => [52, 100, 360].map((length) => ringOf(length, k).join('')));
  expect(createHash('sha256').update(texts.join()).digest('hex').slice(0, 16)).toBe('d03779cbbc341c4f');
});
