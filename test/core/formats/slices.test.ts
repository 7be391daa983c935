import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FORMATS, render, unitsOf, type Format, type Output, type Range } from '../../../src/core/formats/index.js';
import { ORDERS } from '../../../src/core/orders/index.js';
import { lengthOf } from '../../../src/core/sequence.js';
import { DIRECTIONS, hasBlocks } from '../../../src/core/query/slice.js';
import { colexBlocks, windowValues } from '../../support/definitions.js';
import { lyndonWords, range } from '../../support/oracle.js';
import { ringOf, sequencesOf, symbolsOf } from '../../support/sequences.js';

/** Alphabets of one byte, of three, and of uneven words. */
const SPELLINGS = [
  (symbol: number) => String.fromCharCode(symbol < 26 ? 0x61 + symbol : 0x4e00 + symbol),
  (symbol: number) => String.fromCharCode(0x4e00 + 37 * symbol),
  (symbol: number) => `s${symbol ** 3}`,
];

const SEQUENCES = [
  ...ORDERS.flatMap((order) => sequencesOf(order, 300)),
  ...[1, 2, 5, 11, 37, 100, 128].flatMap((length) => [ringOf(length, 7, 2), ringOf(length, 5, 3)]),
];

function outputsIn(format: Format): fc.Arbitrary<Output> {
  const sequences = SEQUENCES.filter((s) => (format !== 'hex' || s.k === 2) && (format !== 'lyndon' || hasBlocks(s)));
  const parts = fc.record({
    sequence: fc.constantFrom(...sequences),
    spell: fc.constantFrom(...SPELLINGS),
    direction: fc.constantFrom(...DIRECTIONS),
    start: fc.bigInt(0n, 1000n),
    length: fc.bigInt(1n, 700n),
  });
  return parts.map(({ sequence, spell, direction, start, length }) => ({
    ...sequence,
    alphabet: range(sequence.k).map(spell),
    format,
    direction,
    start: start % lengthOf(sequence),
    length: format === 'lookup' ? lengthOf(sequence) : length,
  }));
}

/** The lines of an output, by the definition of its format. */
function linesOf(output: Output): string[] {
  const { n, k, order, alphabet, format, direction } = output;
  const cycle = symbolsOf(output);
  const length = Number(output.length);
  const round = (offset: number) => (offset + n * cycle.length) % cycle.length;
  const places = range(length + (format === 'linear' ? n - 1 : 0)).map((i) =>
    round(Number(output.start) + (direction === 'forward' ? i : length - 1 - i)),
  );
  const symbols = places.map((place) => cycle[place]);
  const spell = (w: number[]) => w.map((symbol) => alphabet[symbol]).join(alphabet[0].length > 1 ? ' ' : '');
  switch (format) {
    case 'symbols':
    case 'linear':
      return [spell(symbols)];
    case 'words':
      return places.map((place) => spell(range(n).map((i) => cycle[round(place - n + 1 + i)])));
    case 'lyndon': {
      const blockOf = (order === 'grandmama' ? colexBlocks : lyndonWords)(n, k).flatMap((w, i) => w.map(() => i));
      const starts = range(length).filter((i) => i === 0 || blockOf[places[i]] !== blockOf[places[i - 1]]);
      return starts.map((start, i) => spell(symbols.slice(start, starts[i + 1])));
    }
    case 'hex': {
      const digits = BigInt(`0b${symbols.join('')}`).toString(16);
      return [`0x${digits.toUpperCase().padStart(Math.ceil(length / 4), '0')}`];
    }
    case 'lookup': {
      const values = windowValues(symbols, n, k);
      return range(k ** n).map((value) => String(values.indexOf(value)));
    }
    case 'csv':
      return ['offset,symbol', ...places.map((place) => `${place},${alphabet[cycle[place]]}`)];
  }
}

const piecesOf = (output: Output, part: Range) =>
  Array.from(render(output, part), ({ bytes, units }) => ({ bytes: bytes.slice(), units }));
const textOf = (pieces: { bytes: Uint8Array }[]) => Buffer.concat(pieces.map(({ bytes }) => bytes)).toString();

describe.each(FORMATS)('%s', (format) => {
  it('is its definition for any slice of any order or ring, in either direction', () => {
    const check = fc.property(outputsIn(format), (output) => {
      expect(textOf(piecesOf(output, {}))).toBe(`${linesOf(output).join('\n')}\n`);
    });
    fc.assert(check, { numRuns: 120 });
  });

  it('can be cut anywhere, into pieces of any size, and still join exactly', () => {
    const check = fc.property(
      outputsIn(format),
      fc.nat(),
      fc.integer({ min: 1, max: 400 }),
      (output, at, pieceSize) => {
        const cut = BigInt(at) % (unitsOf(output) + 1n);
        const before = piecesOf(output, { to: cut, pieceSize });
        const after = piecesOf(output, { from: cut, pieceSize });
        const counts = [before, after].map((pieces) => BigInt(pieces.reduce((sum, { units }) => sum + units, 0)));
        expect(counts).toEqual([cut, unitsOf(output) - cut]);
        expect(textOf([...before, ...after])).toBe(textOf(piecesOf(output, {})));
        // The last piece may have a line end besides.
        expect([...before, ...after].filter(({ bytes, units }) => units > 1 && bytes.length > pieceSize + 3)).toEqual(
          [],
        );
        expect([...before, ...after].filter(({ bytes, units }) => units === 0 && bytes.length > 0)).toEqual([]);
      },
    );
    fc.assert(check, { numRuns: 120 });
  });
});

it.each([
  { order: 'pcr3', start: 3_000_000n },
  { order: 'random', seed: 1n, n: 19, start: 0n },
  { ring: 500_000n, start: 400_000n },
] as const)('yields empty pieces on its way to the start (%#)', (options) => {
  const output: Output = {
    n: 24,
    k: 2,
    alphabet: ['0', '1'],
    format: 'symbols',
    direction: 'forward',
    length: 9n,
    ...options,
  };
  const units = piecesOf(output, {}).map((piece) => piece.units);
  expect(units.lastIndexOf(0)).toBeGreaterThan(5);
  expect(units.at(-1)).toBe(9);
});
