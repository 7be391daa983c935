import { expect, it } from 'vitest';
import { InputError, attempt } from '../../../src/core/errors.js';
import { next } from '../../../src/core/query/navigate.js';
import { readOutput, readSequence, type GenerateOptions } from '../../../src/core/parse/options.js';
import { lengthOf, nameOf } from '../../../src/core/sequence.js';

it.each<[GenerateOptions, string, string]>([
  [{ n: 4, k: 3, order: 'ccr1' }, 'order', 'two symbols'],
  [{ n: 4, k: 4, order: 'lfsr' }, 'order', 'prime number'],
  [{ n: 65, order: 'lfsr' }, 'n', 'at most 64'],
  [{ n: 25, order: 'random', seed: '1' }, 'n', 'at most 24'],
  [{ n: 6, k: 26, order: 'prefer-same' }, 'n', 'at most 5'],
  [{ n: 4, order: 'random' }, 'seed', 'is needed'],
  [{ n: 4, seed: '7' }, 'seed', 'only with the order random'],
  [{ n: 4, order: 'pcr3', seed: '7' }, 'seed', 'only with the order random'],
  [{ ring: '10', seed: '7' }, 'seed', 'not drawn at random'],
  [{ n: 4, order: 'random', seed: '2^64' }, 'seed', 'from 0 to 2^64-1'],
  [{ n: 4, order: 'random', seed: '-1' }, 'seed', 'from 0 to 2^64-1'],
  [{ ring: '10', order: 'random', seed: '7' }, 'order', 'construction of its own'],
  [{ n: 4, ring: '10', times: 2, seed: '7' }, 'times', 'does not go with ring'],
  [{ n: 4, ring: '10', alternating: true }, 'alternating', 'does not go with ring'],
  [{ n: 4, balanced: true }, 'balanced', 'only with ring'],
  [{ ring: '2**24+1', balanced: true }, 'ring', 'may hold 2^24'],
  [{ n: 4, times: 2 }, 'seed', 'is needed'],
  [{ n: 4, times: 2, order: 'prefer-max', seed: '7' }, 'order', 'drawn at random'],
  [{ n: 1, alternating: true, seed: '7' }, 'n', 'at least 2'],
  [{ n: 23, times: 3, seed: '7' }, 'times', 'at most 2'],
  [{ n: 30, k: 3, alternating: true, seed: '7' }, 'n', 'may hold 2^24'],
  [{ n: 2, times: 2, seed: '7', format: 'lookup' }, 'format', 'a word has several'],
  [{ pattern: 'peda', alternating: true }, 'alternating', 'a fixed sequence'],
  [{ n: 8, ring: '360' }, 'ring', 'needs n=9'],
  [{ n: 8, ring: '0' }, 'ring', 'at least 1'],
  [{ ring: '0' }, 'ring', 'at least 1'],
  [{ ring: '10^100' }, 'ring', 'at most 2^256'],
  [{ ring: '360', start: '360' }, 'start', 'from 0 to 359'],
  [{ ring: '360', format: 'lyndon' }, 'format', 'this sequence is not made of Lyndon blocks'],
  [{ ring: '10^12', direction: 'backward' }, 'start', 'at most 2^30'],
  [{ ring: '10^12', format: 'words' }, 'start', 'at most 2^30'],
  [{ n: 60, order: 'pcr3', start: '10^12' }, 'start', 'at most 2^30'],
  [{ n: 4, order: 'pcr3', format: 'lyndon' }, 'format', 'prefer-max, prefer-min, grandmama'],
  [{ n: 4, k: 3, format: 'hex' }, 'format', 'needs k=2'],
  [{ n: 25, format: 'lookup' }, 'n', 'at most 24'],
  [{ ring: '10^8', format: 'lookup' }, 'n', 'at most 24'],
  [{ n: 5, format: 'lookup', length: '7' }, 'length', 'takes no length'],
])('refuses %j, and its fix works', (options, option, reason) => {
  const error = attempt(() => readOutput(options)) as InputError;
  expect(error).toBeInstanceOf(InputError);
  expect([error.option, error.message]).toEqual([option, expect.stringContaining(reason)]);
  expect(() => readOutput({ ...options, ...error.fix })).not.toThrow();
});

it('gives a ring the least n that fits, and never calls it prefer-max', () => {
  const rings = ['1', '256', '257', '360'].map((ring) => readSequence({ ring }));
  expect(rings.map(({ n }) => n)).toEqual([1, 8, 9, 9]);
  expect([nameOf(rings[3]), lengthOf(rings[3])]).toEqual(['ring of 360', 360n]);
  expect(readOutput({ ring: 360n, start: '-1' })).toMatchObject({ start: 359n, length: 360n });
});

it('needs n for anything but a ring', () => expect(() => readSequence({})).toThrow('n: is needed'));

it('draws no seed for the library', () => expect(() => next([0, 1], 2, 'random')).toThrow('seed: is needed'));
