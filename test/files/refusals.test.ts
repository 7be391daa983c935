// A file that was not understood gets no verdict.
import { expect, it } from 'vitest';
import { InputError, verify, type VerifyOptions } from '../../src/index.js';

const table = (header: string, ...columns: string[]) =>
  `${header}\n${[...columns[0]].map((_, i) => [i, ...columns.map((column) => column[i].trim())]).join('\n')}`;
const GOOD = '0000100110101111';

it.each([
  ['Good morning, everyone', {}, 'does not look like a sequence'],
  ['The quick brown fox jumps over the lazy dog.\nThen it goes home.', {}, 'does not look like a sequence'],
  ['left\nleft\nright\nrigth\n', {}, 'its symbols hardly recur'],
  ['[0,0,11]', {}, 'its symbols hardly recur'],
  ['1.11101E+15', {}, 'rounded to a number'],
  ['seq\n1,11101E+15\n', {}, 'rounded to a number'],
  ['id,sequence\n1,1.11101E+15\n2,1.00110E+11\n', {}, 'rounded to a number'],
  ['array([0, 0, 0, ..., 1, 1, 1])', {}, 'in place of some symbols'],
  ['0    0\n1    0\n2    1\n    ..\n62   1\n63   1\nLength: 64, dtype: int64', {}, 'in place of some symbols'],
  ['[0, 0, 0, 1, 0, 1', {}, 'never closed'],
  ['{"n": 4, "k": 2}', {}, 'no column that looks like a sequence of symbols, among “n”, “k”'],
  ['s = [0,0,0,1,0,1,1,1] * 2', {}, 'builds its list'],
  ['s = [0]*3 + [1,0,1,1,1]', {}, 'builds its list'],
  ['hello world', { partial: true }, 'does not look like a sequence'],
  ['0x065', { partial: true, n: 4 }, 'Write it in binary'],
  [[...GOOD].map((bit, i) => `4'd${i}: q = 1'b${bit};`).join('\n'), {}, 'does not look like a sequence'],
  [`int f() {\n${'v = (v * 0x077CB531) >> 27;\n'.repeat(5001)}}`, {}, 'more than 5,000 shifted products'],
  ["99999999'h1", {}, 'nearly all of them leading zeros'],
  [`i,s\n${'7,0\n'.repeat(270_001)}`, { kind: 'table' }, 'may have 270,000 rows'],
  ['[]', {}, 'no column that looks like a sequence'],
  ['name,age\nann,3\nbob,5\ncy,9\n', {}, 'no column that looks like a sequence'],
  [table('i,s', '00001 0110101111'), {}, 'no symbol in row 6 of the column “s”'],
  [`${table('i,s', GOOD)}`.replace('5,0', '5,0,x'), {}, 'with 3 cells where most have 2'],
  [table('i,x,y', 'ABABABABABABABAB', GOOD), {}, '“x” is not valid; “y” is valid for n=4, k=2. Give the column option'],
  [table('i,s', GOOD), { column: 'q' }, 'no column “q”. It has “i”, “s”'],
  ['>a\nACGT\n>b\n>c\nACGT', {}, 'no symbols in its record “b”'],
  [GOOD, { kind: 'json' }, 'cannot be read as the kind json'],
  [GOOD, { kind: 'text', column: '1' }, 'column: was given, but the file has no columns'],
  [GOOD, { kind: 'xml' }, 'kind: must be'],
  [`{"a": [${'[0],'.repeat(600_000)}[0]]}`, {}, 'may have 2 MiB at most'],
] as [string, VerifyOptions, string][])('refuses file %#', async (text, options, cause) => {
  const error = await verify(text, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(cause);
});

it('takes the column that is named or numbered', async () => {
  const text = table('i,Left,right', GOOD, '0010001011101110');
  expect(await verify(text)).toMatchObject({
    valid: false,
    sequences: [
      { name: 'Left', valid: true },
      { name: 'right', valid: false },
    ],
  });
  expect(await verify(text, { column: 'RIGHT' })).toMatchObject({ valid: false, column: 'right' });
  expect(await verify(text, { column: '2' })).toMatchObject({ valid: true, column: 'Left' });
  expect(await verify(JSON.stringify({ a: GOOD, b: '0001' }), { column: 'b' })).toMatchObject({ valid: false, n: 2 });
});

it('judges a column called symbol even where another is valid', async () =>
  expect(await verify(table('i,other,symbol', GOOD, '0000100110101110'))).toMatchObject({
    valid: false,
    column: 'symbol',
    leftOut: ['i', 'other'].map((text) => ({ what: 'column', text })),
  }));

const hard = [...GOOD].map((bit) => (bit === '0' ? 'easy' : 'hard')).join('\n');

it.each([
  ['a = [0,0,0,1,0,1,1,1]\nb = [0,0,0,1,0,1,1,0]', 16, 'repeat'],
  ['a = [0,0,0,1,0,1,1,1]\nb = [0,0,0,0,0,0,0,0]', 16, 'repeat'],
  [`a = [${[...GOOD]}]\nb = [${[...GOOD.slice(1)]},2]`, 32, 'stray'],
  [`${GOOD}\nand then 0000100110101110`, 32, 'repeat'],
  ['[0,0,1,1]\n0101', 8, 'repeat'],
  ['00102030\n41121314\n22324334\n', 24, 'length'],
  ['condition\nleft\nleft\nright\nright\nLift\nleft\n', 6, 'stray'],
  ['condition\nmedium\neasy\neasy\nhard\nhard\n', 5, 'stray'],
  [`medium\n${hard}`, 17, 'stray'],
  [`G\n${[...GOOD].map((bit) => 'AC'[Number(bit)]).join('\n')}`, 17, 'stray'],
  [`symbol\nNaN\n${[...GOOD].join('\n')}`, 17, 'stray'],
  ['p,0,1,1\n0,0,1,1\n0,1,1,0\n1,0,0,1', 16, 'stray'],
  ['#DIV/0!,0,1,1\n0,0,1,1\n0,1,1,0', 12, 'stray'],
  ["15'b000100110101111", 15, 'length'],
  ["31'h077CB531", 31, 'length'],
  ['0b000010111', 9, 'length'],
  ['0,0,0,1,0,1,11', 7, 'length'],
  ['BRBRBRRRBBRRRBRRBBBR\nBRBRBRRRBBRRRBRRBBBB', 40, 'length'],
])('drops and splits nothing of %j to make it valid', async (text, length, kind) =>
  expect(await verify(text)).toMatchObject({ valid: false, length, flaw: { kind } }),
);

it('names what it leaves out', async () =>
  expect(await verify(`My wheel\n# second try\n${GOOD}\nDone.\n`)).toMatchObject({
    valid: true,
    leftOut: expect.arrayContaining(['My wheel', '# second try', 'Done.'].map((text) => ({ what: 'text', text }))),
  }));

it.each(['seq = 11100010\n11\n', 'Result: BBBRBRRR BB'])('keeps the short end of %j', async (text) =>
  expect(await verify(text)).toMatchObject({ valid: true, form: 'linear', length: 10 }),
);
