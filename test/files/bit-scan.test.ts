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
  ['macro-scan.h', true, '0x06EB14F9 suits only the lowest-bit form. No table was found to check.'],
  ['folded-scan.c', true, 'Not checked: FOLDED, which is shifted by 26, where a plain scan of 32 bits shifts by 27.'],
  ['wide-scan.rs', true, 'The table PLACE fits 0x01FDF3C74E1BB668C17AE58AD5284C91 in the highest-bit form.'],
  ['wide-scan-swapped.rs', false, 'entry 0 is 65 and should be 0; entry 1 is 0 and should be 65.'],
])('%s is valid: %s', async (name, valid, fact) => {
  const result = await verify(read(name));
  expect(result).toMatchObject({ valid, k: 2, kind: 'integer', sequenceCount: 1 });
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
  [
    'C with a named shift',
    false,
    (t) =>
      `#define BITS 32\nconst int at[] = {${t}};\nint f(unsigned v) { return at[(0x07DCC5A9u) * (v - (v >> 1)) >> (BITS - 5)]; }`,
  ],
  [
    'C macros',
    false,
    (t) =>
      `const int at[] = {${t}};\n#define SLOT(x) ((x) * 0x07DCC5A9u >> (8 * sizeof(x) - 5))\n${'int g(void);\n'.repeat(9)}#define F(x) at[SLOT(x & -x)]`,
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

it('checks a constant of 128 bits that C builds from two halves', async () => {
  const bits = 0x01fdf3c74e1bb668c17ae58ad5284c91n.toString(2).padStart(128, '0').padEnd(134, '0');
  const table: number[] = [];
  for (const i of range(128)) table[parseInt(bits.slice(i, i + 7), 2)] = i;
  const write = () => `const u128 M = ((unsigned __int128)0x01FDF3C74E1BB668ULL << 64) | 0xC17AE58AD5284C91ULL;
    const char at[] = {${table}};\nint f(u128 v) { return at[(v & -v) * M >> 121]; }`;
  expect(await verify(write())).toMatchObject({ valid: true, n: 7, scans: [{ table: 'at', form: 'lowest' }] });
  table[100]++;
  expect(await verify(write())).toMatchObject({ valid: false, scans: [{ wrong: [{ entry: 100 }] }] });
});

const PLAIN = `int at[] = {${tableFor(0x07dcc5a9, false)}};\nint f(unsigned v) { return at[(v & -v) * 0x07DCC5A9 >> 27]; }\n`;
const MASKS = 'int g(unsigned v) { return v & 0xffff0000 ? v & 0xff00ff00 : v & 0x0f0f0f0f; }\n';
const PLACES = range(64).map((i) => (i * 5) % 64);
const LOOKALIKES = [
  [
    '0x783A9B23',
    'int h(u64 *p) {\nu64 b = *p ^ (*p - 1);\nu32 c = b ^ b >> 32;\n*p &= *p - 1;\nreturn t[c * 0x783a9b23 >> 26];\n}',
  ],
  ['0x6EB14F9', `int h(u32 x) {\n${FILL}x *= 0x06EB14F9;\nreturn t[x >> 26];\n}`],
  ['0x77CB531', `int t[] = {${tableFor(0x077cb531, false)}};\nint h(u32 one) { return t[one * 0x077CB531 >> 26]; }`],
  ['ELSEWHERE', 'int h(u64 v) { return t[(v & -v) * ELSEWHERE >> 58]; }'],
];

it.each([
  ...LOOKALIKES,
  ['kDeBruijn', 'const u64 kDeBruijn = 0x03F79D71B4CB0A89;'],
  ['byRest', `int byRest[] = {${PLACES}};\nint h(u64 v) { return byRest[(v & -v) % 67]; }`],
  ['0x77CB532', 'int h(u32 v) { return at[(v & -v) * 0x077CB532U / 134217728]; }'],
  ['WIDE', `const u256 WIDE = 0x${'0081828384858687'.repeat(4)};\nint h(u256 v) { return t[(v & -v) * WIDE >> 248]; }`],
  ['SHIFT', 'int h(u32 v) { return at[(v & -v) * 0x07DCC5A9 >> SHIFT]; }'],
])('names %s as not checked', async (name, code) => {
  const result = await verify(PLAIN + MASKS + code);
  expect(result).toMatchObject({ valid: true, sequenceCount: 1 });
  expect(result.uncheckedScans?.[0].name).toBe(name);
  expect(verifyView(result).content).toContain(`Not checked: \`${name}\``);
});

it.each(LOOKALIKES)('judges no masks in code whose only scan, by %s, cannot be checked', (name, code) =>
  expect(verify(MASKS + code)).rejects.toThrow(`none that I can check: “${name}”`),
);

it.each([
  'return at[(((v & -v) * 0x07DCC5A9UL) & 0xFFFFFFFF) >> 27];',
  'return at[(((v & -v) * 0x07DCC5A9) & 0xF8000000) >>> 27];',
  'return at[(((v & -v) * 0x07DCC5A9) & MASK32) >> 27];',
  'return at[(((v & -v) * 0x07DCC5A9) >>> 0) >>> 27];',
  'return at[(((v ^ (v - 1)) & v) * 0x07DCC5A9) >> 27];',
  'return at[((((v ^ (v - 1)) >> 1) + 1) * 0x07DCC5A9) >> 27];',
  'constexpr auto magic {UINT32_C(0x07DCC5A9)}; return at[((v & -v) * magic) >> 27];',
  'MAGIC = np.uint32(0x07DCC5A9)\nreturn at[(v & -v) * MAGIC >> np.uint32(27)]',
  'u32 p = (v & -v) * 0x07DCC5A9; assert(v); calls++; return at[p >> 27];',
])('checks the table of “%s”', async (body) => {
  const table = tableFor(0x07dcc5a9, false);
  const source = (entries: number[]) => `#define MASK32 0xFFFFFFFF\nint at[] = {${entries}};\nint f(u32 v) { ${body} }`;
  expect(await verify(source(table))).toMatchObject({ valid: true, scans: [{ constant: '0x07DCC5A9', table: 'at' }] });
  expect(await verify(source(table.toReversed()))).toMatchObject({ valid: false, flaw: { kind: 'bit-scan' } });
});

it('checks a scan of 16 bits whose table is declared elsewhere', async () => {
  const scan = (constant: string) => `${PLAIN}int h(u16 v) { return other[(u16)((v & -v) * ${constant}) >> 12]; }`;
  expect(await verify(scan('0x09AF'))).toMatchObject({ valid: true, scans: [{}, { lacksTable: true }] });
  expect(await verify(scan('0x09AE'))).toMatchObject({ valid: false, sequenceCount: 2 });
});

it('does not give a hash the table of the function beside it', async () =>
  expect(await verify(`${PLAIN}u32 hash(u32 k) { return (k * 2654435761u) >> 27; }`)).toMatchObject({
    valid: true,
    sequenceCount: 1,
  }));

it('takes no hash, count of bits or fixed-point product for a scan', async () => {
  const others = `int count(u32 v) { return (v & 0x0F0F0F0F) * 0x01010101 >> 24; }
    int hash(u32 v) { return buckets[v * 0x9E3779B1 >> (32 - 5)]; }
    int scale(int a, int b) { return (a & -8) * b >> FRACTION; }`;
  const { scans, uncheckedScans } = await verify(PLAIN + MASKS + others);
  expect([scans?.length, uncheckedScans]).toEqual([1, undefined]);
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

it('reads an array of an odd length that stands beside a constant', async () =>
  expect(await verify('int n = 1;\nint seq[] = {0, 1, 2, 3, 4, 5, 6, 7, 8};', { n: 1 })).toMatchObject({
    valid: true,
    k: 9,
  }));
