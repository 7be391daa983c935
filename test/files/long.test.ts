// Files that are longer than the readers' view of them, and the fast paths that they take.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LINE_END, OTHER, SPACE, asciiTranslator } from '../../src/files/text/ascii.js';
import { generate, verify, type GenerateOptions } from '../../src/index.js';
import { rowsOf } from './savings.js';

const digits = Buffer.concat([...generate({ n: 11, k: 3, order: 'random', seed: 1n })])
  .toString()
  .trim();
const wrapped = digits.replace(/.{61}/g, '$&\r\n');

/** A source that reuses one buffer, as the shell's does. */
function sourceOf(text: string) {
  const bytes = Buffer.from(text);
  return function* () {
    const buffer = new Uint8Array(10_007);
    for (let at = 0; at < bytes.length; at += buffer.length) {
      const size = bytes.copy(buffer, 0, at);
      yield buffer.subarray(0, size);
    }
  };
}

it.each(
  Object.entries({
    joined: digits,
    'wrapped, between a title and a footer': `Séquence 1\r\n${wrapped}\r\nDone.\r\n`,
    'the end of a sentence': `The sequence is ${digits}\n`,
    linear: digits + digits.slice(0, 10),
    'in suits': digits.replace(/./g, (digit) => '♠♥♦'[Number(digit)]),
    'a JSON list': `[${[...digits].join(', ')}]`,
    'in groups': rowsOf([...digits], 10)
      .map((group) => group.join(''))
      .join(' '),
  }),
)('reads a long file that is %s', async (_, text) =>
  expect(await verify(sourceOf(text))).toMatchObject({ valid: true, n: 11, k: 3, kinship: undefined }),
);

it.each([
  [
    'a wrong symbol',
    digits.slice(0, 100_000) + ((Number(digits[100_000]) + 1) % 3) + digits.slice(100_001),
    { kind: 'repeat' },
  ],
  ['a stray', `${digits.slice(0, 100_000)}x${digits.slice(100_001)}`, { kind: 'stray', offset: 100_000 }],
  ['a new digit', `${digits.slice(0, 100_000)}7${digits.slice(100_001)}`, { kind: 'stray', offset: 100_000 }],
  ['a symbol too few', digits.slice(0, 100_000) + digits.slice(100_001), { kind: 'length' }],
  ['a symbol too many', `${digits}0`, { kind: 'length' }],
])('finds %s far from both ends', async (_, text, flaw) =>
  expect(await verify(text)).toMatchObject({ valid: false, n: 11, flaw }),
);

it.each([100, 100_000, digits.length - 100])('leaves out a comment and a title at offset %i', async (at) => {
  const [before, after] = [digits.slice(0, at), digits.slice(at)];
  for (const text of [`${before} # a remark\nPart two\n${after}`, `${before}\n// 12\nPart two\n${after}`])
    expect(await verify(sourceOf(text))).toMatchObject({ valid: true, n: 11, leftOutCount: 2 });
});

it('leaves out the numbers of lines, even those that are spelt with its symbols', async () => {
  const text = rowsOf([...digits], 1000).map((row, i) => `${i.toString(3)}) ${row.join('')}`);
  expect(await verify(text.join('\n'), { kind: 'text' })).toMatchObject({ valid: true, n: 11 });
});

it('finds the kind of a file under more comments than its sample holds', async () => {
  const text = `${'# a long header\n'.repeat(9000)}i,symbol\n0,0\n1,0\n2,1\n3,1\n`;
  expect(await verify(text)).toMatchObject({ valid: true, kind: 'table', leftOutCount: 9001 });
});

it('keeps the rows of a table whose symbol first occurs after those that are sampled', async () => {
  const rows = Array.from({ length: 1000 }, (_, i) => `T${i},${'ABCDEFGHIJ'[Math.floor(i / 100)]}\n`);
  expect(await verify(`name,cue\n${rows.join('')}`)).toMatchObject({ valid: false, k: 10, length: 1000 });
});

it('reads a long line of items or of joined emoji, wherever its blocks end', async () => {
  for (const alphabet of [
    ['10', '-1', 'up'],
    ['👩‍👩‍👧', '🇳🇱', '1️⃣'],
    ['🇳🇱', '🇱🇻', '🇻🇳'],
  ]) {
    const text = Buffer.concat([...generate({ n: 10, alphabet })]);
    expect(await verify(text, { alphabet })).toMatchObject({ valid: true, n: 10 });
  }
});

describe('a file that is too long to keep in memory', () => {
  const write = (options: GenerateOptions) => String(Buffer.concat([...generate(options)])).trim();
  const known = write({ n: 7, alphabet: 'a-h' });
  const other = write({ n: 7, alphabet: 'a-h', order: 'pcr4', start: 9n });
  const corrupt = (text: string) => text.slice(0, -1) + (text.endsWith('a') ? 'b' : 'a');

  it.each(
    Object.entries({
      'one of ours': [known, true],
      'rotated, and in linear form': [other + other.slice(0, 6), true],
      'corrupt at its end': [corrupt(other), false],
      'a symbol short': [known.slice(0, -1), false],
      'followed by a stray': [`${other}x`, false],
      'corrupt after a letter in the other case': [
        corrupt(known.slice(0, 99_999) + known[99_999].toUpperCase() + known.slice(100_000)),
        false,
      ],
      'two records': [`>a\n${known.slice(0, -99)}\n>b\n${known.slice(-99)}`, false],
    } as const),
  )('is judged rightly if it is %s', async (_, [text, valid]) =>
    expect(await verify(sourceOf(text))).toMatchObject({ valid }),
  );
});

it('reports progress that never falls', async () => {
  const fractions: number[] = [];
  await verify(sourceOf(`${digits}0`), { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeGreaterThan(0.5);
  expect(fractions.at(-1)).toBeLessThanOrEqual(1);
});

it('translates ASCII as a loop over its characters does, for two files at once', () => {
  const blocks = fc.array(fc.string({ unit: fc.constantFrom(...'0001112a0001112a \n\nx'), size: 'medium' }));
  fc.assert(
    fc.property(blocks, (texts) => {
      const tables = ['012a', 'a210'].map((symbols) => {
        const codeOf = (one: string) => ({ ' ': SPACE, '\n': LINE_END, x: OTHER })[one] ?? symbols.indexOf(one);
        return { codeOf, translate: asciiTranslator(codeOf) };
      });
      for (const text of texts) {
        const lines = text.replaceAll(' ', '').split('\n');
        for (const { codeOf, translate } of [...tables, tables[1]]) {
          const codes = Uint8Array.from(lines.join(''), codeOf);
          const lineEnds = Int32Array.from(lines.slice(1), (_, i) => lines.slice(0, i + 1).join('').length);
          expect(translate(Buffer.from(text))).toEqual(text.includes('x') ? undefined : { codes, lineEnds });
        }
      }
    }),
  );
});
