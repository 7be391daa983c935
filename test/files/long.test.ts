// Files that are longer than the readers' view of them, and the fast paths that they take.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SPACE, asciiTranslator } from '../../src/files/text/ascii.js';
import { generate, verify } from '../../src/index.js';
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
  ['a symbol too few', digits.slice(0, 100_000) + digits.slice(100_001), { kind: 'length' }],
  ['a symbol too many', `${digits}0`, { kind: 'length' }],
])('finds %s far from both ends', async (_, text, flaw) =>
  expect(await verify(text)).toMatchObject({ valid: false, n: 11, flaw }),
);

it('reports progress that never falls', async () => {
  const fractions: number[] = [];
  await verify(sourceOf(`${digits}0`), { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeGreaterThan(0.5);
  expect(fractions.at(-1)).toBeLessThanOrEqual(1);
});

it('translates ASCII as a loop over its characters does, for two files at once', () => {
  const chunks = fc.array(fc.string({ unit: fc.constantFrom(...'0001112a \n'), minLength: 1, maxLength: 60 }));
  fc.assert(
    fc.property(chunks, (texts) => {
      const tables = ['012a', 'a210'].map((symbols) => {
        const codeOf = (character: string) => (symbols.includes(character) ? symbols.indexOf(character) : SPACE);
        return { codeOf, translate: asciiTranslator(codeOf) };
      });
      for (const text of texts) {
        for (const { codeOf, translate } of [...tables, tables[1]]) {
          const expected = [...`1${text.slice(0, -1)}`].map(codeOf).filter((code) => code !== SPACE);
          expect([...translate(0x31, Buffer.from(text))!]).toEqual(expected);
        }
      }
    }),
  );
});

it('makes no pass to a file’s end if its source can give that', async () => {
  const bytes = Buffer.from(`${wrapped}\nDone.\n`);
  let whole = 0;
  function* open() {
    for (let at = 0; at < bytes.length; at += 10_000) yield bytes.subarray(at, at + 10_000);
    whole++;
  }
  const readEnd = (end: Uint8Array) => bytes.copy(end, 0, bytes.length - end.length) && bytes.length;
  expect(await verify(Object.assign(open, { readEnd }), { kind: 'text' })).toMatchObject({ valid: true, n: 11 });
  expect(whole).toBe(0);
});
