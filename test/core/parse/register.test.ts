import { expect, it } from 'vitest';
import { formatWord } from '../../../src/core/index.js';
import { readTyped } from '../../../src/core/parse/register.js';

function read(text: string, alphabet: string, n?: number) {
  const typed = readTyped(text, { alphabet }, n);
  return formatWord(typed.word, typed.alphabet);
}

it.each([
  '0x62616166',
  '0X62616166',
  '`0x62616166`',
  '0x0000000062616166',
  '0x6261_6166',
  '0x62616166ULL',
  '00000000`62616166',
  '62616166',
  '62616166h',
  '1650549094',
  '66 61 61 62',
  '66:61:61:62',
  '0x66, 0x61, 0x61, 0x62',
  '{0x66, 0x61, 0x61, 0x62}',
  '[102, 97, 97, 98]',
  '\\x66\\x61\\x61\\x62',
  '"\\x66\\x61\\x61\\x62"',
  "b'faab\\x00\\x00'",
  "b'faab'",
  'faab',
])('%s is faab', (text) => expect(read(text, 'a-z')).toBe('faab'));

it.each(['0x808080f1', '0xf1 0x80 0x80 0x80', '\\xf1\\x80\\x80\\x80', 'f1 80 80 80'])(
  '%s is read in a byte alphabet',
  (text) => expect(read(text, '0x80,0xf1,0xfe')).toBe('0xf1 0x80 0x80 0x80'),
);

it.each(['0x00000005', '0x005', '\\x05\\x00\\x00\\x00', '5 0 0 0'])('%s keeps its zeros where 0 is a symbol', (text) =>
  expect(readTyped(text, { k: 256 }, 4).word).toEqual([5, 0, 0, 0]),
);

it('takes the part of a register that was overwritten, and says how much was not', () => {
  expect(readTyped('0x00007fff61616162', { alphabet: 'a-z' }, 4)).toMatchObject({
    word: [1, 0, 0, 0],
    register: { leftOut: 2 },
  });
});

it('leaves a word a word', () => {
  expect(readTyped('0x1122', { k: 36 }).word).toEqual([0, 33, 1, 1, 2, 2]);
  expect(readTyped('61616162', { alphabet: 'a-z0-9' }).register).toBeUndefined();
});

it.each([
  ['0x61614162', 'a-z', '0x41 at place 3'],
  ['\\x61\\x41', 'a-z', '0x41 at place 2'],
  ['0x61616162', 'a-z0-9', 'could be bytes (a hex integer: “baaa”), or symbols'],
  ['66 67 68', 'A-Za-z', 'a hex list: “fgh”), or bytes (a decimal list: “BCD”)'],
  ['3031', 'ab', '“3” at place 1'],
])('refuses %s in %s', (text, alphabet, cause) => expect(() => read(text, alphabet)).toThrow(cause));
