import { expect, it } from 'vitest';
import { verify } from '../../src/index.js';

it.each([
  ['0x077CB531', 5],
  ['0X77cb531;', 5],
  ['0x077C B531', 5],
  ['0x077C_B531u32', 5],
  ["0x077C'B531", 5],
  ['#define DEBRUIJN 0x077CB531U', 5],
  ['r = table[((v & -v) * 0x077CB531U) >> 27]; // 0x1F at most', 5],
  ["localparam [31:0] DB = 32'h077C_B531;", 5],
  ['x"077CB531"', 5],
  ['077CB531h', 5],
  ['077CB531', 5],
  ['125613361', 5],
  ['125_613_361', 5],
  ['0b111011111001011010100110001', 5],
  ['{0x07, 0x7C, 0xB5, 0x31}', 5],
  ['const uint64_t debruijn64 = 0x03f79d71b4cb0a89ULL; /* magic */', 6],
  ['UINT64_C(0x0218A392CD3D5DBF)', 6],
  ['static final long MAGIC = 285870213051386505L;', 6],
  ["16'b0000_1001_1010_1111", 4],
  ['0b0000 1001 1010 1111', 4],
  ["8'd23", 3],
  ['0x17', 3],
])('%s has the bits of a sequence with n=%i', async (text, n) =>
  expect(await verify(text)).toMatchObject({ valid: true, n, k: 2, length: 2 ** n }),
);

it.each([
  ['0x077CB532', {}],
  ['0x77CB532', {}],
  ['125613362', {}],
  ['125613362', { n: 5, k: 2 }],
  ['125613362', { kind: 'integer' }],
] as const)('%s with %j is a spoilt constant', async (text, options) =>
  expect(await verify(text, options)).toMatchObject({
    valid: false,
    n: 5,
    flaw: { kind: 'repeat', offsets: [12, 26] },
  }),
);

it('takes a short decimal for bits only when asked', async () => {
  await expect(verify('2479')).rejects.toThrow('does not look like a sequence');
  expect(await verify('2479', { n: 4 })).toMatchObject({ valid: true, kinship: { order: 'prefer-min' } });
});

it('asks whether the zeros of a wide register belong to the sequence', async () => {
  await expect(verify('0x00000000077CB531')).rejects.toMatchObject({ fix: { n: 5 } });
  expect(await verify('0x00000000077CB531', { n: 5 })).toMatchObject({ valid: true, length: 32 });
  expect(await verify('0x00000000077CB531', { n: 6 })).toMatchObject({ valid: false, length: 64 });
});

it('reads digits in base k, and spells them in the alphabet', async () => {
  expect(await verify(`0x${parseInt('0010203112132233', 4).toString(16)}`, { k: 4 })).toMatchObject({
    valid: true,
    n: 2,
  });
  expect(await verify('0x17', { alphabet: 'RB' })).toMatchObject({ valid: true, alphabet: ['R', 'B'] });
});

it('judges each of several constants', async () =>
  expect((await verify('good = 0x077CB531\nbad = 0x077CB530\n')).sequences).toMatchObject([
    { name: 'good', valid: true },
    { name: 'bad', valid: false },
  ]));

it('does not take a seed in a title for the sequence', async () =>
  expect(await verify('seed 0x077CB531\n00010110')).toMatchObject({ valid: false, n: 3, kind: 'text' }));

it('says when it adds leading zeros', async () => {
  expect((await verify('0b10111')).note).toContain('taken to have 3 leading zeros');
  expect((await verify('0b00010111')).note).not.toContain('leading');
});

it("reads an assembler's binary suffix as no symbol", async () => {
  for (const text of ['00010111b', 'seq db 0001_0111b'])
    expect(await verify(text)).toMatchObject({ valid: true, n: 3, k: 2 });
});
