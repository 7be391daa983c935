import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, aliceResets, bobRaises, next, previous } from '../../../../src/core/index.js';
import {
  ORDERS,
  allWords,
  boards,
  compare,
  greedyCycle,
  greedySequence,
  lyndonWords,
  range,
  rotations,
  word,
} from '../../../support/oracle.js';

describe('shift rules', () => {
  it.each(ORDERS)('follow the greedy %s cycle on every word of every board up to 5,000 words', (order) => {
    for (const { n, k } of boards(5000)) {
      const cycle = greedyCycle(n, k, order);
      expect(cycle).toHaveLength(k ** n);
      expect(cycle.map((w) => next(w, k, order)).join(' ')).toBe([...cycle.slice(1), cycle[0]].join(' '));
      expect(cycle.map((w) => previous(w, k, order)).join(' ')).toBe([cycle.at(-1), ...cycle.slice(0, -1)].join(' '));
    }
  });

  it('undo each other on long words', () => {
    const cases = fc.integer({ min: 2, max: 256 }).chain((k) => {
      const symbol = fc.oneof(fc.constant(0), fc.constant(k - 1), fc.nat(k - 1));
      return fc.tuple(fc.array(symbol, { minLength: 1, maxLength: 300 }), fc.constant(k), fc.constantFrom(...ORDERS));
    });
    fc.assert(fc.property(cases, ([w, k, order]) => void expect(previous(next(w, k, order), k, order)).toEqual(w)));
  });

  it('take a word of 100,000 symbols', () => {
    const zeros = range(100_000).map(() => 0);
    expect(next(zeros, 256).join()).toBe([...zeros.slice(1), 255].join());
  });

  it.each([
    [[0, 3], 3],
    [[], 2],
    [[0.5], 2],
    [[0], 1],
    [[0], 257],
  ])('refuse %j with k=%d', (w, k) => expect(() => next(w, k)).toThrow(InputError));
});

describe("the paper's claims", () => {
  it('give its example cycle', () => {
    const cycle =
      '002 022 222 221 212 122 220 202 021 211 112 121 210 102 020 201 012 120 200 001 011 111 110 101 010 100 000';
    const words = cycle.split(' ').map(word);
    expect(words.slice(0, -1).map((w) => next(w, 3))).toEqual(words.slice(1));
  });

  it('give its examples of A†', () => {
    expect(['120', '012', '201'].map((w) => aliceResets(word(w), 3))).toEqual([false, false, true]);
  });

  it('A† is its definition by rotations, and B* reduces to it', () => {
    for (const { n, k } of boards(1100)) {
      const defined = (w: number[]) => {
        const moved = rotations(w)[w.findIndex(Boolean)];
        return w[n - 1] !== 0 && rotations(w).every((rotation) => compare(rotation, moved) <= 0);
      };
      const raises = (w: number[]) => w[n - 1] < k - 1 && defined(w.with(-1, w[n - 1] + 1));
      const wrong = allWords(n, k).filter((w) => aliceResets(w, k) !== defined(w) || bobRaises(w, k) !== raises(w));
      expect(wrong).toEqual([]);
    }
  });

  it('Lemma 1: words that differ in one place come in falling order, apart from the 0', () => {
    for (const { n, k } of boards(700)) {
      const cycle = [range(n).map((i) => (i === n - 1 ? k - 1 : 0))];
      while (cycle.length < k ** n) cycle.push([...next(cycle.at(-1)!, k)]);
      for (const place of range(n)) {
        const groups = new Map<string, number[]>();
        for (const w of cycle.filter((w) => w[place] !== 0)) {
          const key = String(w.with(place, -1));
          groups.set(key, [...(groups.get(key) ?? []), w[place]]);
        }
        expect(new Set([...groups.values()].map(String))).toEqual(new Set([String(range(k).slice(1).reverse())]));
      }
    }
  });

  it('the FKM theorem: the Lyndon words, joined, are the prefer-min sequence', () => {
    for (const { n, k } of boards(1100)) expect(lyndonWords(n, k).flat()).toEqual(greedySequence(n, k, 'prefer-min'));
  });
});
