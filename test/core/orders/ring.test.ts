import { expect, it } from 'vitest';
import { hasNoWordTwice } from '../../support/definitions.js';
import { range } from '../../support/oracle.js';
import { ringOf, symbolsOf } from '../../support/sequences.js';

it('equals the rings printed by debruijnsequence.org', () => {
  expect(symbolsOf(ringOf(52, 6, 2)).join('')).toBe('0000011110011100011011010011000010111010110010100010');
  expect(symbolsOf(ringOf(241, 5, 3)).join('')).toBe(
    '0000222202221022200221202211022100220002122021210212002112021110211002100020220202102020020100200001222012210122001212012110121001200011220112101120011120111122221222112211121221212112111110111001100010220102101020010120201201011020110101001',
  );
});

it.each([
  [10, 2],
  [6, 3],
  [4, 4],
  [4, 5],
  [3, 10],
  [2, 26],
])('has no word twice at every length for n=%d, k=%d', (n, k) => {
  const lengths = range(k ** n).map((i) => i + 1);
  const wrong = lengths.filter((length) => {
    const symbols = symbolsOf(ringOf(length, n, k));
    // Words of the least length that fits are distinct too, and so are all longer ones.
    const least = range(n + 1).find((m) => m > 0 && k ** m >= length)!;
    return symbols.length !== length || !hasNoWordTwice(symbols, least, k);
  });
  expect(wrong).toEqual([]);
});

it.each([131_072, 150_001])('reads a ring of %d symbols from anywhere, both ways and round its end', (length) => {
  const ring = ringOf(length, 11, 3);
  const symbols = symbolsOf(ring);
  expect(hasNoWordTwice(symbols, 11, 3)).toBe(true);
  for (const first of [0, 65_535, 65_536, length - 1]) {
    const along = (stride: number) => range(70_000).map((i) => symbols[(first + stride * i + length) % length]);
    expect(symbolsOf(ring, BigInt(first), 70_000n).join('')).toBe(along(1).join(''));
    expect(symbolsOf(ring, BigInt(first), 70_000n, 'backward').join('')).toBe(along(-1).join(''));
  }
});

it('begins a ring of 10^30 symbols', () => {
  const symbols = symbolsOf({ ...ringOf(1, 100, 2), ring: 10n ** 30n }, 0n, 3000n).join('');
  expect(new Set(range(2900).map((at) => symbols.slice(at, at + 100))).size).toBe(2900);
});
