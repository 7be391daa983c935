import fc from 'fast-check';
import { expect, it } from 'vitest';
import { generate, verify } from '../../../src/index.js';
import { coverageOf } from '../../../src/core/verify/coverage.js';
import { isFull, startMarks } from '../../../src/core/verify/marks.js';
import { leastDistinctN } from '../../../src/core/verify/window-ids.js';
import { prove } from '../../../src/core/verify/prove.js';
import { GAP, unrolled } from '../../../src/core/verify/symbols.js';
import { greedySequence, greedyText, range } from '../../support/oracle.js';
import { countWindows } from './count.js';

function streamOf(symbols: readonly number[], size: number) {
  async function* open() {
    for (let at = 0; at < symbols.length; at += size) yield Uint8Array.from(symbols.slice(at, at + size));
  }
  return { open, length: symbols.length, hasGaps: symbols.includes(GAP) };
}

it('counts windows as the plain way does, by bits and by names, across gaps and chunks', async () => {
  const symbols = fc.array(fc.constantFrom(0, 0, 0, 0, 1, 1, 1, 2, 2, GAP), {
    minLength: 1,
    maxLength: 60,
    size: 'max',
  });
  const check = fc.asyncProperty(
    symbols,
    fc.constantFrom(1, 2, 3, 7, 11, 32),
    fc.boolean(),
    fc.nat(9),
    async (text, n, isRing, size) => {
      const stream = streamOf(text, size + 1);
      const { count, distinct, repeats, missing } = countWindows(text, n, 3, isRing);
      const coverage = await coverageOf(isRing ? unrolled(stream, n) : stream, { n, k: 3 });
      expect(coverage).toMatchObject({
        count,
        distinct,
        repeats: repeats.slice(0, 5),
        missing: String(3n ** BigInt(n) - BigInt(distinct)),
      });
      if (n <= 7) expect(coverage?.firstMissing).toEqual(missing.slice(0, 5));
    },
  );
  await fc.assert(check, { numRuns: 200 });
});

it('finds the least n that trying each does', async () => {
  const part = fc.array(fc.nat(1), { minLength: 1, maxLength: 14 });
  const check = fc.asyncProperty(
    part,
    fc.nat(2),
    fc.array(fc.nat(1), { maxLength: 3 }),
    fc.boolean(),
    async (unit, more, end, isRing) => {
      const symbols = [...range(more + 1).flatMap(() => unit), ...end];
      const least = range(symbols.length).find((i) => countWindows(symbols, i + 1, 9999, isRing).repeats.length === 0);
      expect(await leastDistinctN(Uint8Array.from(symbols), isRing)).toBe(least === undefined ? undefined : least + 1);
    },
  );
  await fc.assert(check, { numRuns: 300 });
});

it('proves in one pass just what counting windows does', async () => {
  const edit = fc.option(fc.tuple(fc.nat(), fc.nat()));
  const check = fc.asyncProperty(
    fc.nat(242),
    edit,
    fc.constantFrom(0, 4),
    fc.boolean(),
    fc.nat(99),
    async (turn, swap, extra, isOurs, size) => {
      const base = greedySequence(5, 3).map((symbol) => (isOurs ? symbol : [1, 0, 2][symbol]));
      const symbols = range(243 + extra).map((i) => base[(i + turn) % 243]);
      if (swap) symbols[swap[0] % symbols.length] = symbols[swap[1] % symbols.length];
      const isValid = countWindows(symbols, 5, 3, extra === 0).distinct === 243;
      const proof = await prove(streamOf(symbols, size + 1), { n: 5, k: 3 });
      expect(proof !== undefined).toBe(isValid);
    },
  );
  await fc.assert(check, { numRuns: 300 });
});

it('marks a table of several regions', async () => {
  const board = { n: 7, k: 9 };
  const symbols = Buffer.concat([...generate({ ...board, format: 'linear' })])
    .subarray(0, -1)
    .map((digit) => digit - 0x30);
  for (const cut of [0, 1]) {
    const marks = startMarks(board);
    marks.add(symbols.subarray(0, symbols.length - cut));
    expect(isFull(await marks.finish(), 9 ** 7)).toBe(cut === 0);
  }
});

it.each([
  ['an m-sequence in linear form', '10000100101100111110001101110101000', { kind: 'lacks-one', isRing: false }],
  ['the output of an XNOR register', '0111101101001100000111001000101', { kind: 'lacks-one', word: [1, 1, 1, 1, 1] }],
  ['an m-sequence three times', '100010011010111'.repeat(3), { kind: 'repeated', period: 15, n: 4 }],
  ['a cycle twice', greedyText(4, 2).repeat(2), { kind: 'repeated', period: 16, n: 4 }],
  [
    'RNA that covers both strands as a ring',
    'AAACAAGAAUACCACGACUCAGCAUCCCGCCU',
    { kind: 'double-stranded', isRing: true, isOnce: true },
  ],
])('recognises %s', async (_, text, trait) =>
  expect(await verify(text)).toMatchObject({ valid: false, traits: [trait] }),
);

it('says that a ring which goes round twice has no n', async () =>
  expect((await verify(greedyText(3, 2).repeat(2))).leastN).toEqual({ ring: null, straight: 9 }));

it.each([6, 10, 19, 36, 100, 360])('accepts a ring of %i as partial, at the least n with room', async (ring) => {
  const text = Buffer.concat([...generate({ ring: BigInt(ring) })]);
  expect(await verify(text, { partial: true })).toMatchObject({
    valid: true,
    n: Math.ceil(Math.log2(ring)),
    length: ring,
  });
  expect((await verify(text)).valid).toBe(false);
});
