import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { at, find, generate } from '../../src/index.js';
import { ORDERS } from '../../src/core/orders/index.js';
import { runLine, viewOf } from '../support/tools.js';

const P = 'alphabet:a-z order:prefer-min';
/** The answer, and under it any Why that is saved. */
async function textOf(options: string, file?: string) {
  const { content, why = '' } = await viewOf(`/find ${options}`, file);
  return `${content}\n${why}`;
}

describe('what people bring', () => {
  it.each([
    [`word:0x6261616762616166 ${P}`, 108961644, /`pattern:pwntools`, `faabgaab` is at offset `120`[^]*n=8/],
    ['word:0x6161616c alphabet:a-z', 442331, /pwntools.* is at offset `44`[^]*prefer-max/],
    [`word:0x000061616161616a n:8 ${P}`, 72, /only the first of its 676 offsets/],
    [`word:0x00616166 n:4 ${P}`, 20, /only the first of its 26 offsets/],
    [`word:0x00616166 ${P}`, 15, /`faa` is at offset `20`, [^]*n=3/],
    [`word:1650549094 n:4 ${P}`, 120, /decimal integer/],
    [`word:62616166 n:4 ${P}`, 120, /hex integer/],
    [`word:66 61 61 62 n:4 ${P}`, 120, /bytes in the order given/],
    [`word:\\x66\\x61\\x61\\x62 n:4 ${P}`, 120, /bytes in the order given/],
    ['word:0x808080f1 alphabet:0x80,0xf1,0xfe n:4 order:prefer-min', 4, /`0xf1 0x80 0x80 0x80`/],
    ['word:0x00000005 k:256 n:4 order:prefer-min', 20, /`5 0 0 0`/],
    ['word:0x41415641 n:3 alphabet:A-Za-z1-90 order:prefer-min', 62, /All 4 symbols of `AVAA` match/],
    ['word:0x61616162 n:4 alphabet:a-z0-9 order:prefer-min', 4, /hex integer/],
    [`word:eip=6161616c n:4 ${P}`, 44, /eip was read as a hex integer/],
    [`word:6161616b 6161616c n:4 ${P}`, 40, /memory dump/],
    ['word:baaa', 571, /`4` in pwntools[^]*add `alphabet:a-z`/],
    ['word:002 k:3', 25, /runs over the end/],
  ])('%s is at %d', async (options, offset, note) => {
    const text = await textOf(options);
    expect(text).toContain(`## Offset \`${offset}\``);
    expect(text).toMatch(note);
  });

  it('a word of digits that is a register value too gets both answers', async () => {
    expect(await textOf('word:62616166')).toMatch(/crash offset `120`[^]*n=8, k=7/);
  });

  it.each([
    ['word:0x61616162 alphabet:a-z0-9', 'could be bytes', { word: 'baaa' }],
    ['word:0x61616162 n:6', 'Give the alphabet', { alphabet: 'a-z', order: 'prefer-min' }],
    ['word:0x61616162 order:prefer-max', 'Give the alphabet', { alphabet: 'a-z', order: 'prefer-max' }],
    ['word:01 column:2', 'none was given', undefined],
    ['word:01 in:a.txt order:pcr3', 'the file holds another', undefined],
  ])('refuses %s, with no fix that changes the question', async (options, cause, fix) => {
    await expect(runLine(`/find ${options}`)).rejects.toMatchObject({ message: expect.stringContaining(cause), fix });
  });
});

// Each row is cyclic_find(register, n=n) in pwntools 4.9, for a register cut from its pattern at random.
it('agrees with pwntools on 350 registers of 32 and 64 bits', async () => {
  const rows = readFileSync(new URL('../fixtures/pwntools/offsets.csv', import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .slice(1);
  expect(rows).toHaveLength(350);
  for (const [word, n, offset] of rows.map((row) => row.split(','))) {
    expect((await find({ word, n: Number(n), alphabet: 'a-z', order: 'prefer-min' })).offset).toBe(BigInt(offset));
    const { elsewhere = [], ...first } = await find({ word });
    expect([first, ...elsewhere]).toContainEqual(expect.objectContaining({ n: Number(n), offset: BigInt(offset) }));
  }
});

it('finds a piece of any length where a search of the text does, in every order and in rings', async () => {
  const orders = fc.constantFrom(...ORDERS).map((order) => ({ order, seed: order === 'random' ? '5' : undefined }));
  const sequences = fc.oneof(orders, fc.record({ ring: fc.bigInt(17n, 32n) }));
  const check = fc.asyncProperty(sequences, fc.stringMatching(/^[01]{1,8}$/), async (sequence, word) => {
    const options = { ...sequence, n: 5, k: 2 };
    const cycle = Buffer.concat([...generate(options)])
      .toString()
      .trim();
    const offset = cycle.repeat(2).indexOf(word.slice(0, 5));
    const found = await find({ ...options, word });
    expect(found.offset).toBe(offset < 0 ? null : BigInt(offset));
    if (offset < 0) return;
    if (word.length > 5) expect(found.follows).toBe(cycle.repeat(2).startsWith(word, offset));
    expect((await at({ ...options, offset })).word).toBe(cycle.repeat(2).slice(offset, offset + 5));
  });
  await fc.assert(check, { numRuns: 400 });
});

it('gives every offset of a piece where words recur, as a search of the text does', async () => {
  const designs = fc.record({
    times: fc.integer({ min: 2, max: 9 }),
    alternating: fc.boolean(),
    seed: fc.bigInt(0n, 99n),
  });
  const check = fc.asyncProperty(designs, fc.stringMatching(/^[012]{2,5}$/), async (design, word) => {
    const options = { ...design, n: 2, k: 3 };
    const cycle = String(Buffer.concat([...generate(options)])).trim();
    const offsets = [...cycle].flatMap((_, i) => (cycle.repeat(2).startsWith(word, i) ? BigInt(i) : []));
    expect(await find({ ...options, word })).toMatchObject({ offsets, offset: offsets[0] ?? null });
  });
  await fc.assert(check, { numRuns: 200 });
});

it('lists the most offsets that a word can have, in a file', async () => {
  const { content, file } = await viewOf('/find word:00 times:100000 seed:1');
  expect(content).toMatch(/\*\*Offsets\*\*[^]*full answer is in the file/);
  expect(new Set(/^offsets: (.*)$/m.exec(String(file!.data))![1].split(', ')).size).toBe(100_000);
});

it.each([
  ['/shift word:01 times:2 seed:1', 'times: a word that recurs has several next words'],
  ['/shift word:011 k:3 alternating:true seed:1', 'word: has a symbol twice in a row'],
])('refuses %s', (line, cause) => expect(runLine(line)).rejects.toThrow(cause));

describe("in the user's own sequence", () => {
  const constant = '0b00000101111101010011011001000111';

  it('reads the file as verify does', async () =>
    expect(await textOf('word:10110 in:file', constant)).toMatch(/Offset `19`[^]*occurs once/));

  it('says where else a word is, and when it is nowhere', async () => {
    expect(await textOf('word:01 in:file', '00010111')).toMatch(/Offset `2`[^]*2 times, also at 4\./);
    expect(await find({ word: '0000', in: '00010111' })).toMatchObject({ offset: null, count: 0 });
  });
});
