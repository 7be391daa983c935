import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { checkScan } from '../../src/core/bit-scan.js';
import { verifyView } from '../../src/discord/answers/verify.js';
import { verify } from '../../src/index.js';
import { describeVerification } from '../../src/tools/verify/describe.js';
import { range } from '../support/oracle.js';

const read = (name: string) => readFileSync(new URL(`../fixtures/cases/${name}`, import.meta.url));

/** The table that 32-bit arithmetic needs. */
function tableFor(constant: number, isHighest: boolean) {
  const table: number[] = [];
  for (const i of range(32)) table[Math.imul(isHighest ? -1 >>> (31 - i) : 1 << i, constant) >>> 27] = i;
  return table;
}

it.each([
  ['whole-file.c', true, 'The table where fits 0x051AE4FB in the lowest-bit form.'],
  ['log2-good.c', true, 'The table top fits 0x07C4CADD in the highest-bit form.'],
  ['byte-table.c', true, "in the lowest-bit form, and has each bit's byte."],
  ['table-swapped.c', false, 'entry 3 is 20 and should be 8; entry 9 is 8 and should be 20.'],
  ['log2-unfit.c', false, 'only 24 different indexes in the highest-bit form that the code uses.'],
])('%s is valid: %s', async (name, valid, fact) => {
  const result = await verify(read(name));
  expect(result).toMatchObject({ valid, n: 5, k: 2, kind: 'integer' });
  expect(describeVerification(result)).toContain(fact);
});

const NOISE =
  '// 0x12345678, in a comment\nh = (h ^ (h >> 15)) * 0x9E3779B1;\nh ^= h >> 27;\nsizes = [1, 2, 3, 4, 5, 6, 7, 8];\n';
const FILL = [1, 2, 4, 8, 16].map((by) => `v |= v >> ${by};\n`).join('');
const SOURCES: [language: string, isHighest: boolean, write: (table: string) => string][] = [
  [
    'C',
    false,
    (t) =>
      `#define M UINT32_C(0x07DCC5A9)\nstatic const int at[] = {${t}};\nint f(uint32_t v) { return at[((v & (~v + 1)) * M) >> 27]; }`,
  ],
  [
    'C++',
    true,
    (t) =>
      `constexpr std::array<int, 32> kAt = {${t}};\nint f(uint32_t v) {\n  return kAt[(0x07DC'C5A9u * (v ^ (v - 1))) >> 27];\n}`,
  ],
  [
    'Go',
    false,
    (t) =>
      `const magic = 0x07DCC5A9\nvar at = [32]byte{\n${t},\n}\nfunc f(v uint32) int {\n\treturn int(at[(v&-v)*magic>>(32-5)])\n}`,
  ],
  [
    'Rust',
    true,
    (t) =>
      `const AT: [u8; 32] = [${t}];\nfn f(mut v: u32) -> u8 {\n${FILL}AT[(v.wrapping_mul(0x07DC_C5A9u32) >> 27) as usize]\n}`,
  ],
  [
    'Java',
    false,
    (t) =>
      `class A {\n  static final int[] AT = new int[] {${t}};\n  int f(int one) { return AT[one * 131909033 >>> 27]; }\n}`,
  ],
  [
    'C#',
    true,
    (t) =>
      `int F(uint v) {\n${FILL}uint i = (v * 0x07dcc5a9u) >> 27;\nreturn At[i];\n}\nstatic ReadOnlySpan<byte> At => [${t}];`,
  ],
  ['no code', false, (t) => `const uint32_t magic = 0x07DCC5A9;\nconst int at[32] = {${t}};`],
];

it.each(SOURCES)('names just the entries that were changed in %s', async (language, isHighest, write) => {
  const right = tableFor(0x07dcc5a9, isHighest);
  const check = fc.asyncProperty(fc.uniqueArray(fc.nat(31), { maxLength: 4 }), async (changed) => {
    const table = right.map((value, entry) => (changed.includes(entry) ? (value + 7) % 32 : value));
    const { valid, scans } = await verify((language === 'no code' ? '' : NOISE) + write(table.join(', ')));
    const wrong = changed
      .toSorted((a, b) => a - b)
      .map((entry) => ({ entry, value: table[entry], right: right[entry] }));
    expect(scans).toMatchObject([{ constant: '0x07DCC5A9', form: isHighest ? 'highest' : 'lowest', wrong }]);
    expect(valid).toBe(changed.length === 0);
  });
  await fc.assert(check, { numRuns: 12, examples: [[[]]] });
});

it('says which forms a constant alone suits, and gives their tables', async () => {
  expect((await verify('0x04653ADF')).scans).toMatchObject([{ suits: ['lowest'] }]);
  const needs = { lowest: tableFor(0x07dcc5a9, false), highest: tableFor(0x07dcc5a9, true) };
  expect((await verify('0x07DCC5A9')).scans).toMatchObject([{ suits: ['lowest', 'highest'], needs }]);
  expect(await verify('0xFB9AC520')).toMatchObject({ valid: true, scans: [{ suits: [] }] });
});

it('finds that 256 of the 2,048 constants with five leading zeros suit the highest-bit form', () => {
  const rings: string[] = [];
  (function grow(bits: string) {
    if (bits.length === 36) rings.push(bits.slice(0, 32));
    else for (const bit of '01') if (!bits.includes(bits.slice(-4) + bit)) grow(bits + bit);
  })('00000');
  const suited = rings.map((ring) => checkScan({ constant: BigInt(`0b${ring}`), bits: 32 }).suits.join());
  expect([suited.length, suited.filter((forms) => forms === 'lowest,highest').length]).toEqual([2048, 256]);
});

it('fits many wrong tables into a message', async () => {
  const scan = (i: number) =>
    `int t${i}[] = {${range(64)}};\nint f(long v) { return t${i}[(v & -v) * 0x03F79D71B4CB0A89 >> 58]; }\n`;
  const { content } = verifyView(await verify(range(5).map(scan).join('')));
  expect(content).toMatch(/Not valid[^]*does not fit[^]*more than fits here/);
  expect(content.length).toBeLessThan(1900);
});

it('takes no expression and no function for an array', () =>
  expect(verify('int mix(int h, int a, int b, int c) {\nh = (h ^ (h >> 15)) * a;\nreturn h;\n}')).rejects.toThrow(
    'is source code with no bit scan',
  ));
