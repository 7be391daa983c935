import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeReading } from '../../src/tools/verify/describe-reading.js';
import { findInFile } from '../../src/tools/verify/find.js';
import { greedyText, range, word } from '../support/oracle.js';

it('finds every occurrence that searching the doubled text does', async () => {
  const digits = (minLength: number, maxLength: number) =>
    fc.string({ unit: fc.constantFrom('0', '1'), minLength, maxLength });
  const check = fc.asyncProperty(digits(20, 31), digits(1, 7), async (text, piece) => {
    const offsets = range(text.length).filter((at) => (text + text).startsWith(piece, at));
    const { count, first, next } = await findInFile(text, piece, { alphabet: '01', n: 6 });
    expect([count, first?.offset, next.map(({ offset }) => offset)]).toEqual([
      offsets.length,
      offsets[0],
      offsets.slice(1, 6),
    ]);
  });
  await fc.assert(check);
});

it('says that a word wraps, and gives the symbols on either side', async () =>
  expect((await findInFile('0000100110101111', '1100')).first).toMatchObject({
    offset: 14,
    wraps: true,
    before: word('101011'),
    after: word('001001'),
  }));

it('counts a word of the linear form once', async () =>
  expect(await findInFile('0001011100', '00')).toMatchObject({
    count: 2,
    first: { offset: 0 },
    next: [{ offset: 1 }],
  }));

it('gives the index on the ring, and not on the linear form', async () =>
  expect((await findInFile('0001011100', '100')).first).toMatchObject({ offset: 7, index: 1 }));

it('reads a register against a pattern', async () =>
  expect(await findInFile('aaaabaaacaaadaaaeaaafaaagaaa', '0x61616164')).toMatchObject({
    isBytes: true,
    first: { offset: 12 },
  }));

it('takes a 0b prefix for bits', async () => expect((await findInFile('0x077CB531', '0b11111')).first?.offset).toBe(9));

it('names the record that holds the word', async () => {
  const search = await findInFile('>one\nAACAGATCC\n>two\nCGCTGGTTA\n', 'ggt');
  expect(search.first).toMatchObject({ offset: 4, sequence: { number: 2, name: 'two' } });
  expect(describeReading(search)[0]).toContain('Read 18 symbols in 2 sequences from named records');
});

it('gives an absent word as a value, and refuses one in another alphabet', async () => {
  expect(await findInFile('0000100110101111', '00000')).toMatchObject({ count: 0, first: undefined, next: [] });
  await expect(findInFile('0000100110101111', '012')).rejects.toThrow('not in the alphabet');
});

it('searches across the chunks of a long file', async () => {
  const text = greedyText(4, 3).repeat(1000) + '2222222';
  expect(await findInFile(text, '22222222222')).toMatchObject({ count: 1, first: { offset: 81_000, wraps: true } });
});
