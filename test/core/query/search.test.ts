import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { next, offsetOf, previous, wordAt } from '../../../src/core/query/navigate.js';
import { ORDERS } from '../../../src/core/orders/index.js';
import {
  findPiece,
  isQuickToFind,
  isQuickToRead,
  isQuickToStep,
  neighboursOf,
  symbolsAt,
} from '../../../src/core/query/search.js';
import type { Sequence } from '../../../src/core/sequence.js';
import { finish } from '../../../src/core/work.js';
import { allWords, range } from '../../support/oracle.js';
import { ringOf, sequencesOf, symbolsOf } from '../../support/sequences.js';

const readRound = (cycle: number[], offset: number, count: number) =>
  range(count).map((i) => cycle.at((offset + i) % cycle.length)!);

function firstOffset(cycle: number[], piece: readonly number[]) {
  const at = cycle.findIndex((_, offset) => piece.every((symbol, i) => symbol === cycle[(offset + i) % cycle.length]));
  return at < 0 ? undefined : BigInt(at);
}

const RINGS = [1, 2, 3, 7, 20, 52, 64].flatMap((length) => [ringOf(length, 6, 2), ringOf(length, 4, 3)]);

describe.each([...ORDERS.map((order) => [order, sequencesOf(order, 300)] as const), ['a ring', RINGS] as const])(
  'in %s',
  (_, sequences) => {
    const places = fc.tuple(fc.constantFrom(...sequences), fc.integer({ min: -700, max: 700 }));

    it('a piece of any length is found at its first offset, or not at all', () => {
      const check = fc.property(
        places,
        fc.integer({ min: 1, max: 14 }),
        fc.nat(3),
        ([sequence, offset], length, change) => {
          const cycle = symbolsOf(sequence);
          const piece = readRound(cycle, offset, length);
          expect(finish(symbolsAt(sequence, BigInt(offset), length))).toEqual(piece);
          piece[length - 1] = (piece[length - 1] + change) % sequence.k;
          expect(finish(findPiece(sequence, piece))).toBe(firstOffset(cycle, piece));
        },
      );
      fc.assert(check, { numRuns: 60 });
    });

    it('a word has the neighbours that it has in the cycle', () => {
      const check = fc.property(places, ([sequence, offset]) => {
        const [before, word, after] = [-1, 0, 1].map((i) => readRound(symbolsOf(sequence), offset + i, sequence.n));
        expect(finish(neighboursOf(sequence, word))).toEqual({ previous: before, next: after });
      });
      fc.assert(check, { numRuns: 40 });
    });
  },
);

it('finds every short piece of prefer-max without a walk', () => {
  for (const sequence of sequencesOf('prefer-max', 1100)) {
    const cycle = symbolsOf(sequence);
    const pieces = range(sequence.n - 1).flatMap((i) => allWords(i + 1, sequence.k));
    expect(pieces.filter((piece) => finish(findPiece(sequence, piece)) !== firstOffset(cycle, piece))).toEqual([]);
  }
});

it('gives no neighbours for a word that a ring lacks', () => {
  expect(finish(neighboursOf(ringOf(20, 6, 2), [1, 1, 1, 1, 1, 1]))).toBeUndefined();
});

it.each(ORDERS)("the library's four functions agree in %s", (order) => {
  const seed = order === 'random' ? 9n : undefined;
  const [before, word, after] = [99n, 100n, 101n].map((offset) => wordAt(offset, 9, 2, order, seed));
  expect(offsetOf(word, 2, order, seed)).toBe(100n);
  expect([previous(word, 2, order, seed), next(word, 2, order, seed)]).toEqual([before, after]);
});

it('reports rising fractions on a long walk, and finds a word across chunks', () => {
  for (const sequence of [
    { n: 21, k: 2, order: 'ccr2' },
    { n: 19, k: 2, order: 'random', seed: 3n },
  ] as const) {
    const word = finish(symbolsAt(sequence, 2n ** 18n - 5n, sequence.n));
    expect(finish(findPiece(sequence, word))).toBe(2n ** 18n - 5n);
    const fractions = [
      ...findPiece({ ...sequence, ...(sequence.order === 'random' && { seed: 4n }) }, [...word, ...word, 1]),
    ];
    expect(fractions.length).toBeGreaterThan(5);
    expect(fractions).toEqual(fractions.filter((done) => done >= 0 && done <= 1).toSorted((a, b) => a - b));
  }
});

it('reads near either end of a rule order of any size, and refuses the middle before any work', () => {
  const sequence: Sequence = { n: 200, k: 7, order: 'pcr4' };
  expect(wordAt(-1n, 200, 7, 'pcr4')).toEqual(previous(range(200).fill(0), 7, 'pcr4'));
  expect(() => symbolsAt(sequence, 2n ** 30n + 1n, 1)).toThrow('a walk may pass at most 2^30 symbols');
  expect(() => findPiece(sequence, range(200).fill(0))).toThrow('pcr4 has no fast way to find a word');
});

it('knows what is quick', () => {
  const large: Sequence = { n: 24, k: 2, order: 'pcr3' };
  const word = range(24).fill(0);
  expect([
    isQuickToStep(large),
    isQuickToRead(large, -5n, 24),
    isQuickToFind({ ...large, order: 'prefer-min' }, word),
  ]).toEqual([true, true, true]);
  expect([
    isQuickToFind(large, word),
    isQuickToRead(large, 2n ** 23n, 24),
    isQuickToStep({ ...large, order: 'prefer-same' }),
  ]).toEqual([false, false, false]);
  expect(isQuickToStep(ringOf(360, 9, 2))).toBe(true);
});
