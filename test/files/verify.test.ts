import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, generate, verify, type GenerateOptions, type VerifyOptions } from '../../src/index.js';
import { describeVerification } from '../../src/tools/verify/describe.js';
import { ORDERS, greedyCycle, greedyText, range } from '../support/oracle.js';

const file = (options: GenerateOptions) => Buffer.concat([...generate(options)]);
const say = async (input: string | Uint8Array, options?: VerifyOptions) =>
  describeVerification(await verify(input, options));
const clean = greedyText(4, 3);
const symbols = [...clean];
const wrapped = clean.match(/.{1,20}/g)!;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('a sequence verifies like the clean file when saved', () => {
  it.each(
    Object.entries({
      'with a UTF-8 mark': `\ufeff${clean}`,
      'in UTF-16LE': utf16(`${clean}\r\n`),
      'in UTF-16LE with a mark': utf16(`\ufeff${clean}`),
      'in UTF-16BE': utf16(clean).swap16(),
      'in UTF-16BE with a mark': utf16(`\ufeff${clean}`).swap16(),
      'wrapped, LF': wrapped.join('\n'),
      'wrapped, CRLF': wrapped.join('\r\n'),
      'wrapped, CR': wrapped.join('\r'),
      'in groups': clean.match(/.{1,4}/g)!.join(' '),
      'in groups of three': clean.match(/.{1,3}/g)!.join(' '),
      'under a comment': `# n=4 k=3\n#2\n\n${clean}\n`,
      'under a title': `De Bruijn sequence B(3, 4)\n=======\n${wrapped.join('\n')}`,
      'under a column name': `symbol\n${symbols.join('\n')}`,
      'under a title in a code page': Buffer.from(`Séquence de test\n${clean}`, 'latin1'),
      'under the rows of a spreadsheet': `Export of 2026\n""\nSYMBOL\n(m)\n${symbols.join('\n')}`,
      'with a full-width digit': clean.replace('2', '２'),
      'between a label and a footer': `B(3,4) = ${clean}\nLength: 81\nDone.\n`,
      'under its k and n': `3 4\n${clean}`,
      'in a JSON object with more in it': JSON.stringify({ n: 4, k: 3, sequence: clean }),
      'as a list of words': JSON.stringify(greedyCycle(4, 3).map((w) => w.join(''))),
      'after a label': `Sequence: ${clean}`,
      'with spaces': symbols.join(' '),
      'with tabs': symbols.join('\t'),
      'with semicolons': symbols.join(';'),
      'with dashes': symbols.join('-'),
      'with invisible characters': symbols.join('\u200b\u00a0'),
      'as a JSON list': JSON.stringify(symbols.map(Number), null, 2),
      'as a JSON object': JSON.stringify({ sequence: symbols }, null, 2),
      'as a Python list': `seq = ['${symbols.join("', '")}']`,
      'as Python bytes': `b'${clean}'`,
      'one symbol a line': symbols.join('\n'),
      'one word a line': greedyCycle(4, 3)
        .map((w) => w.join(''))
        .join('\r\n'),
      'one list a line': greedyCycle(4, 3)
        .map((w) => JSON.stringify(w))
        .join('\n'),
      'in linear form': clean + clean.slice(0, 3),
    }),
  )('%s', async (_, saved) => {
    const kinship = { order: 'prefer-max', reversed: false, rotation: 0 };
    expect(await verify(saved)).toMatchObject({ valid: true, n: 4, k: 3, alphabet: ['0', '1', '2'], kinship });
  });

  it('and cut into chunks anywhere', async () => {
    for (const alphabet of ['a👩‍👩‍👧🇳🇱1️⃣', 'up,down,10', '01']) {
      const bytes = Buffer.concat([Buffer.from('# title\n'), file({ n: 3, alphabet, format: 'words' })]);
      const byByte = () => Array.from(bytes, (byte) => Uint8Array.of(byte));
      expect(await verify(byByte, { alphabet })).toMatchObject({ valid: true, n: 3 });
    }
  });
});

it('accepts all that generate writes whole, with or without being told the alphabet', async () => {
  const alphabets = [
    '01',
    '0-2',
    '0-9',
    '0-9a-b',
    '0-9a-z',
    '0-39',
    'ACGT',
    '♠♥♦♣',
    '😀🎉👍🏽',
    '#*',
    '`*_|@',
    '()',
    '-1,1',
    'up,down',
  ];
  for (const alphabet of alphabets) {
    for (const [n, format, direction, order] of [1, 2, 3].flatMap((n) =>
      (['symbols', 'linear', 'words', 'lyndon'] as const).flatMap((format) =>
        (['forward', 'backward'] as const).map((direction, i) => [n, format, direction, ORDERS[(n + i) % 2]] as const),
      ),
    )) {
      if (n === 3 && /0-9a-z|0-39/.test(alphabet)) continue;
      const bytes = file({ n, alphabet, format, direction, order });
      const label = `${alphabet} n=${n} ${format} ${direction}`;
      expect(await verify(bytes, { alphabet }), label).toMatchObject({ valid: true, n, kinship: { rotation: 0 } });
      if (n > 1) expect(await verify(bytes), label).toMatchObject({ valid: true, n, kinship: {} });
    }
  }
});

it.each([
  [{ n: 2, k: 256 }],
  [{ n: 1, k: 40, format: 'words' }],
  [{ n: 18, format: 'lyndon' }],
  [{ n: 14, format: 'words', direction: 'backward' }],
] as const)('infers everything about %j', async (options) => {
  expect(await verify(file(options))).toMatchObject({ valid: true, n: options.n, inferred: ['n', 'k', 'alphabet'] });
});

it.each([
  [clean, 'It is prefer-max.'],
  [greedyText(4, 3, 'prefer-min'), 'It is prefer-min.'],
  [clean.slice(7) + clean.slice(0, 7), 'It is a rotation of prefer-max, starting at its offset 7.'],
  [symbols.toReversed().join(''), 'It is the reversal of prefer-max.'],
  [
    [...(clean.slice(-5) + clean.slice(0, -5))].reverse().join(''),
    'rotation of the reversal of prefer-max, starting at its offset 5.',
  ],
  [clean.replace(/[01]/g, (s) => String(1 - Number(s))), 'It is another sequence'],
])('names valid sequence %#', async (text, kind) => expect(await say(text)).toContain(kind));

it.each([
  ['00010110', {}, 'Not valid for n=3, k=2: the word 000 repeats, at offsets 0 and 7, and 111 is missing.'],
  ['0001011101', {}, 'the word 101 repeats, at offsets 3 and 7, and 100 is missing'],
  [clean.slice(1), {}, 'the length is 80, and 81 (or 84 in linear form) was expected'],
  [clean, { n: 3 }, 'the length is 81, and 27'],
  ['00012111', { k: 2 }, '2 at offset 4 is not in the alphabet'],
  [`${greedyText(6, 2)}x`, {}, 'n=6, k=2: x at offset 64 is not in the alphabet'],
  [
    greedyCycle(4, 2)
      .with(5, [0, 0, 0, 0])
      .map((w) => w.join(''))
      .join('\n'),
    {},
    'word 6 of the list is not the word before it shifted by one symbol.\nRead a list of 16 words',
  ],
  [
    `NaN,${String(file({ n: 2, alphabet: '0-11' }))
      .slice(3)
      .replaceAll(' ', ',')}`,
    {},
    'NaN at offset 0 is not in the alphabet',
  ],
  ['Sequence: 0000000011111111\nLength: 16\n', {}, 'Not valid for n=4, k=2'],
  ['Result: 0000110110101111\nOK\n', {}, 'Not valid for n=4, k=2'],
  ['0000', {}, 'the word 00 repeats'],
])('explains invalid file %#', async (text, options, cause) => expect(await say(text, options)).toContain(cause));

it.each([
  ['', 'holds no symbols'],
  ['None\n', 'its symbols hardly recur'],
  ['n=3 k=2\n', 'it is mostly text such as “n=3 k=2”'],
  ['0000100110101111\0\n', 'U+0000'],
  ['symbol\n', 'its symbols hardly recur'],
  [Buffer.from('PK\x03\x04abc'), 'ZIP archive'],
  [Buffer.from('♠♥♠♠♥♥').with(4, 0xff), 'is not plain text'],
  [
    range(300)
      .map((i) => String.fromCodePoint(0x4e00 + i))
      .join(''),
    'more than 256 different symbols',
  ],
])('refuses unreadable file %#', async (input, cause) => expect(verify(input)).rejects.toThrow(cause));

it("orders numbers as numbers, also as NumPy's savetxt writes them", async () => {
  const saved = [...greedyText(4, 3, 'prefer-min')].map((symbol) => `${symbol}.000000000000000000e+00\n`).join('');
  expect(await say(saved)).toContain('n=4, k=3. It is prefer-min.');
  expect(await say('[False, False, False, True, False, True, True, True]')).toContain('It is prefer-min.');
});

it('agrees with counting the windows, on damaged sequences', async () => {
  const check = fc.asyncProperty(fc.nat(80), fc.nat(80), async (i, j) => {
    const text = symbols.with(i, symbols[j]).with(j, symbols[i]).join('');
    const windows = range(81).map((at) => (text + text).slice(at, at + 4));
    const second = windows.findIndex((w, at) => windows.indexOf(w) < at);
    const result = await verify(text);
    expect(result).toMatchObject(
      second < 0 ? { valid: true } : { flaw: { offsets: [windows.indexOf(windows[second]), second] } },
    );
    if (!result.valid && result.flaw.kind === 'repeat') expect(windows).not.toContain(result.flaw.missing.join(''));
  });
  await fc.assert(check);
});

it('no file makes it crash or hang', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'0011ab \n\r,-#=["\u200d\u0301♠😀'), maxLength: 40 });
  const files = fc.oneof(
    text,
    fc.uint8Array(),
    text.map((unit) => unit.repeat(300)),
  );
  const check = fc.asyncProperty(
    files,
    fc.constantFrom({}, { k: 3 }, { n: 32 }, { alphabet: '01' }),
    async (input, options) => {
      const outcome = await say(input, options).catch((error) => error);
      expect(outcome instanceof InputError || /^(Valid|Not valid)/.test(outcome), String(outcome)).toBe(true);
    },
  );
  await fc.assert(check, { numRuns: 200 });
});
