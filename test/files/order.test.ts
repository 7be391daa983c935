// What is read from a file follows from its syntax and its shape, never from the order of its symbols.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readFile } from '../../src/files/index.js';
import { greedySequence } from '../support/oracle.js';
import { SAVINGS, rowsOf } from './savings.js';

const BOARDS = [
  [3, 2],
  [4, 2],
  [2, 3],
  [3, 3],
  [3, 4],
  [2, 12],
];

async function readingOf(text: string) {
  const readings = await readFile(text, {});
  return readings.map(({ origin, sequences }) => ({ ...origin, lengths: sequences.map(({ length }) => length) }));
}

function rearrangements(symbols: number[], k: number) {
  const places = fc.shuffledSubarray([...symbols.keys()], { minLength: symbols.length });
  return [
    symbols.toSorted((a, b) => a - b),
    symbols.toSorted((a, b) => b - a),
    symbols.map((_, i) => i % k),
    ...fc.sample(places, 2).map((order) => order.map((i) => symbols[i])),
    ...fc.sample(fc.nat(symbols.length - 1), 2).map((i) => symbols.with(i, (symbols[i] + 1) % k)),
  ];
}

it.each([
  [2, 2, 2],
  [3, 2, 4],
  [2, 3, 3],
  [2, 4, 4],
  [2, 5, 5],
])('takes no row of a small grid for a header, and no column for labels, at n=%i, k=%i', async (n, k, width) => {
  for (const spell of [String, (symbol: number) => 'red green blue cyan pink'.split(' ')[symbol]]) {
    const grid = (symbols: number[]) => rowsOf(symbols.map(spell), width);
    for (const symbols of rearrangements(greedySequence(n, k), k).slice(0, -2)) {
      for (const text of [grid(symbols).join('\n'), JSON.stringify(grid(symbols))]) {
        const [{ leftOut, lengths }] = await readingOf(text);
        expect([leftOut, lengths.reduce((a, b) => a + b)], text).toEqual([[], k ** n]);
      }
    }
  }
});

describe('sorted, striped, shuffled and flipped symbols are read as the valid ones are, when saved as', () => {
  it.each(Object.entries(SAVINGS))('%s', async (_, save) => {
    for (const [n, k] of BOARDS) {
      const symbols = greedySequence(n, k);
      const expected = await readingOf(save(symbols));
      expect(expected, save(symbols)).toMatchObject([{ lengths: [k ** n] }]);
      for (const text of rearrangements(symbols, k).map((other) => save(other)))
        expect(await readingOf(text), text).toEqual(expected);
    }
  });
});
