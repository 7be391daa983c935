import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { next, previous } from '../../../src/core/query/navigate.js';
import { CONSTRUCTIONS, ORDERS } from '../../../src/core/orders/index.js';
import { layoutOf } from '../../../src/core/query/slice.js';
import { RULES, colexBlocks, hasNoWordTwice } from '../../support/definitions.js';
import { boards, range } from '../../support/oracle.js';
import { sequencesOf, symbolsOf } from '../../support/sequences.js';

describe('published values', () => {
  it.each([
    ['prefer-min', '0000001000011000101000111001001011001101001111010101110110111111', 'b9a9abd9134a'],
    ['grandmama', '0000001001000101010011010000110010110110001110101110011110111111', '13911dd8b11c'],
    ['pcr3', '0000001111110111100111000110110100110000101110101100101010001001', '6dfe8eaca209'],
    ['pcr4', '0000001111110110100100110111010101100101000101111001110001100001', 'b14fc391a277'],
    ['ccr1', '0000001111110001101110011001010110101001000100111011000010111101', '7a7abad4cf2c'],
    ['ccr2', '0000001111110001001110110011000010111101001010110101000110111001', '937769f9599a'],
    ['ccr3', '0000001001110110001010110101001011110100001100110111001000111111', '3f6599f8c7a3'],
    ['prefer-same', '1111110000001111011100111010000100011000101100100110110101001010', 'e68ef39531a6'],
    ['prefer-opposite', '0101010010110101110100010011011001000011000111001111011111100000', 'adcfe9273ce1'],
  ] as const)("%s equals the output of Sawada's programs at n=6 and n=12", (order, six, hash) => {
    expect(symbolsOf({ n: 6, k: 2, order }).join('')).toBe(six);
    const twelve = symbolsOf({ n: 12, k: 2, order }).join('');
    expect(createHash('sha256').update(twelve).digest('hex').slice(0, 12)).toBe(hash);
  });

  it.each([
    ['grandmama', 5, 2, '00000100101000110101100111011111'],
    ['lfsr', 5, 2, '00000101011101100011111001101001'],
    ['prefer-same', 5, 2, '1111100000111011001101000'],
    ['pcr3', 3, 3, '000111222121101201002102202'],
  ] as const)('%s begins as printed for n=%d, k=%d', (order, n, k, text) => {
    expect(symbolsOf({ n, k, order }).join('').slice(0, text.length)).toBe(text);
  });
});

it.each([
  ['grandmama', '000101110210020121120221222'],
  ['pcr4', '000111222022120121020021101'],
  ['prefer-same', '222000111221100201202121010'],
  ['prefer-opposite', '012010111212220200210221100'],
  ['lfsr', '000111021121010022201221202'],
] as const)('%s keeps its value for n=3, k=3', (order, text) => {
  expect(symbolsOf({ n: 3, k: 3, order }).join('')).toBe(text);
});

describe.each(ORDERS)('%s', (order) => {
  it('is De Bruijn on every board of up to 5,000 words that it allows, and the same backward', () => {
    const sequences = sequencesOf(order, 5000);
    expect(sequences.length).toBeGreaterThanOrEqual(12);
    for (const sequence of sequences) {
      const { n, k } = sequence;
      const symbols = symbolsOf(sequence);
      expect([n, k, symbols.length, hasNoWordTwice(symbols, n, k)]).toEqual([n, k, k ** n, true]);
      expect(symbolsOf(sequence, -1n, undefined, 'backward').reverse().join()).toBe(symbols.join());
    }
  });

  it('says what it is good for in a line that fits a choice', () => {
    expect(CONSTRUCTIONS[order].summary).toMatch(/^.{20,80}$/);
  });
});

describe.each(Object.keys(RULES) as (keyof typeof RULES)[])('the rule of %s', (order) => {
  const ks = order.startsWith('ccr') ? fc.constant(2) : fc.oneof(fc.integer({ min: 2, max: 4 }), fc.constant(256));

  /** Random words are hardly ever joins, so most of these are near a necklace, with a symbol moved to the front. */
  const words = (maxLength: number) =>
    ks.chain((k) => {
      const symbol = fc.oneof(fc.constant(0), fc.constant(k - 1), fc.nat(k - 1));
      const body = fc.array(symbol, { minLength: 1, maxLength, size: 'max' });
      return fc
        .tuple(symbol, fc.nat(12), body, fc.nat(12))
        .map(([first, lead, middle, trail]) => [first, ...range(lead).fill(0), ...middle, ...range(trail).fill(0)])
        .map((w) => ({ w, k }));
    });

  it('is its definition', () => {
    const check = fc.property(words(12), ({ w, k }) => {
      expect(next(w, k, order)).toEqual([...w.slice(1), RULES[order](w[0], w.slice(1), k)]);
    });
    fc.assert(check, { numRuns: 150 });
  });

  it('is undone by previous on long words', () => {
    const check = fc.property(words(1000), ({ w, k }) => {
      expect(previous(next(w, k, order), k, order).join()).toBe(w.join());
    });
    fc.assert(check, { numRuns: 40 });
  });

  it('takes a word of 100,000 symbols', () => {
    const w = range(100_000).fill(0).with(-1, 1);
    expect(next(previous(w, 2, order), 2, order).join()).toBe(w.join());
  });
});

it('grandmama is the necklaces in colex order, each a block', () => {
  for (const { n, k } of boards(1100)) {
    const { symbols, blockEnds } = layoutOf({ n, k, order: 'grandmama' });
    const blocks = blockEnds.map((end, i) => symbols.slice(blockEnds[i - 1] ?? 0, end));
    expect(blocks.join(' ')).toBe(colexBlocks(n, k).join(' '));
  }
});

it.each(['ccr2', 'ccr3'] as const)('%s keeps 0s and 1s within 2n of each other in any stretch', (order) => {
  for (const sequence of sequencesOf(order, 5000)) {
    let lead = 0;
    const leads = symbolsOf(sequence).map((bit) => (lead += 2 * bit - 1));
    expect(Math.max(...leads) - Math.min(...leads)).toBeLessThanOrEqual(2 * sequence.n);
  }
});
