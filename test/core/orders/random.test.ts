import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { hasNoWordTwice } from '../../support/definitions.js';
import { range } from '../../support/oracle.js';
import { symbolsOf } from '../../support/sequences.js';

interface Pinned {
  n: number;
  k: number;
  seed: string;
  begins: string;
  sha256: string;
}

const draw = (n: number, k: number, seed: number | string) => symbolsOf({ n, k, order: 'random', seed: BigInt(seed) });

it.each([
  [4, 2, 16, 100],
  [2, 3, 24, 100],
  [5, 2, 2048, 12],
])('at n=%d, k=%d reaches all %d sequences evenly', (n, k, kinds, each) => {
  const counts = new Map<string, number>();
  for (const seed of range(kinds * each)) {
    const text = draw(n, k, seed).join('');
    counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  expect([...counts.keys()].filter((text) => hasNoWordTwice([...text].map(Number), n, k))).toHaveLength(kinds);
  // Pearson's statistic has a mean of kinds - 1, and twice that as its variance.
  const statistic = [...counts.values()].reduce((sum, count) => sum + (count - each) ** 2 / each, 0);
  expect(Math.abs(statistic - (kinds - 1))).toBeLessThan(3.5 * Math.sqrt(2 * (kinds - 1)));
});

const pinned = JSON.parse(
  readFileSync(new URL('../../fixtures/random-v1/seeds.json', import.meta.url), 'utf8'),
) as Pinned[];

it.each(pinned)('gives the released sequence for n=$n, k=$k, seed $seed', ({ n, k, seed, begins, sha256 }) => {
  const symbols = draw(n, k, seed);
  expect(symbols.slice(0, 32).join(' ')).toBe(begins);
  expect(createHash('sha256').update(Uint8Array.from(symbols)).digest('hex')).toBe(sha256);
});
