import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { readSequence, type SequenceOptions } from '../../../src/core/parse/options.js';
import { range } from '../../support/oracle.js';
import { symbolsOf, wordCounts } from '../../support/sequences.js';

const draw = (options: SequenceOptions, seed: number) => symbolsOf(readSequence({ ...options, seed: BigInt(seed) }));

const SHAPES = [1, 2, 3, 5].flatMap((n) =>
  [2, 3, 4].flatMap((k) =>
    [1, 2, 3].flatMap((times) => [false, true].map((alternating) => ({ n, k, times, alternating }))),
  ),
);

it('has each word exactly `times` times, and with alternating only those with no equal neighbours', () => {
  // The last three have more exits from a vertex than a byte can count, or just as many.
  const wide = [
    { n: 2, k: 3, times: 200, alternating: true },
    { n: 1, k: 256, times: 2, alternating: false },
    { n: 2, k: 4, times: 64, alternating: false },
  ];
  for (const [seed, shape] of [...SHAPES, ...wide].entries()) {
    const { n, k, times, alternating } = shape;
    if (alternating && n === 1) continue;
    const symbols = draw(shape, seed);
    const counts = wordCounts(symbols, n);
    expect(counts.size, JSON.stringify(shape)).toBe(alternating ? k * (k - 1) ** (n - 1) : k ** n);
    expect(new Set(counts.values())).toEqual(new Set([times]));
    expect(Math.max(...symbols)).toBe(k - 1);
    if (alternating) expect(symbols.filter((symbol, i) => symbol === symbols.at(i - 1))).toEqual([]);
  }
});

// The numbers of cycles are the published ones. Each can start at any place, but 00110011 has only four that differ.
it.each([
  [{ n: 2, k: 3, alternating: true }, 3, 3 * 6, 100],
  [{ n: 2, k: 4, alternating: true }, 256, 256 * 12, 12],
  [{ n: 2, k: 2, times: 2 }, 5, 4 * 8 + 4, 100],
])('%j reaches all %d cycles evenly, from every start', (options, cycles, kinds, each) => {
  const counts = new Map<string, number>();
  for (const seed of range(kinds * each)) {
    const text = draw(options, seed).join('');
    counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  const leastRotation = (text: string) =>
    range(text.length)
      .map((i) => text.slice(i) + text.slice(0, i))
      .sort()[0];
  expect([new Set([...counts.keys()].map(leastRotation)).size, counts.size]).toEqual([cycles, kinds]);
  // Pearson's statistic has a mean of kinds - 1, and twice that as its variance.
  const statistic = [...counts.values()].reduce((sum, count) => sum + (count - each) ** 2 / each, 0);
  expect(Math.abs(statistic - (kinds - 1))).toBeLessThan(3.5 * Math.sqrt(2 * (kinds - 1)));
});

it('keeps what a seed gives, which people have written down', () => {
  const texts = SHAPES.filter(({ n }) => n > 1).map((shape) => draw(shape, 17).join(''));
  expect(createHash('sha256').update(texts.join()).digest('hex').slice(0, 16)).toBe('23336d56581148c4');
});
