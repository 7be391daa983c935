import { expect, it } from 'vitest';
import { readOutput } from '../../src/core/parse/options.js';
import { MIB, laneOf, maxLength, partLimit, plainLimit } from '../../src/jobs/limits.js';

it.each([12_000, 10 * MIB, 25 * MIB, 500 * MIB])('with an upload limit of %i, every file fits', (uploadLimit) => {
  const uplink = { uploadLimit, isMember: true };
  const most = Math.min(uploadLimit, 10 * MIB);
  expect(partLimit(uplink)).toBeLessThan(most);
  expect(partLimit(uplink)).toBeGreaterThan(0.9 * most);
  expect(plainLimit(uplink)).toBe(Math.min(uploadLimit, 24 * MIB));
});

it.each([
  [{ n: 20 }, 'small'],
  [{ n: 21 }, 'large'],
  [{ n: 18, format: 'words' }, 'large'],
  [{ n: 24, start: '8000000', length: '10' }, 'small'],
  // These orders have to walk to the start, or build a table first.
  [{ n: 24, order: 'pcr3', length: '10' }, 'small'],
  [{ n: 24, order: 'pcr3', start: '8000000', length: '10' }, 'large'],
  [{ n: 24, order: 'random', seed: '1', length: '10' }, 'large'],
] as const)('/generate %j goes in the %s lane', (options, lane) => {
  expect(laneOf({ kind: 'generate', ...readOutput(options) })).toBe(lane);
});

it('the largest linear output leaves room for the n-1 symbols that it repeats', () => {
  const most = (format: 'symbols' | 'linear') =>
    maxLength(readOutput({ n: 30, format }), 64, { uploadLimit: 10 * MIB, isMember: true });
  expect([most('symbols'), most('linear')]).toEqual([2n ** 29n, 2n ** 29n - 29n]);
});
