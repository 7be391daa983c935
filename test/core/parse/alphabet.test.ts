import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatWord, parseAlphabet, parseWord } from '../../../src/core/index.js';
import { formatAlphabet, parseStoredAlphabet } from '../../../src/core/parse/alphabet.js';

const PRINTABLE = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i));

function waysToType(text: string) {
  try {
    parseAlphabet(text);
  } catch (error) {
    const ways = (error as Error).message.matchAll(/For (\d+) symbols, type (\[.*?"\])/g);
    return Array.from(ways, ([, count, list]) => [Number(count), parseAlphabet(list).length]);
  }
}

describe('an alphabet that could be read two ways is refused, with how to type each', () => {
  it.each([
    ['abc,.!?', [7, 2]],
    ['abc .!?', [7, 2]],
    ['a-z, .!?', [31, 27]],
    ['a-z,.', [28, 27]],
    ['ACGT,', [5]],
    ['!-~', [94, 3]],
    [' -~', [95, 2]],
    ['a-z!-/', [41, 29]],
    ['♔-♙', [6, 3]],
  ])('%s', (text, sizes) => expect(waysToType(text)).toEqual(sizes.map((size) => [size, size])));
});

it.each([
  ['up,down', 2],
  ['+1,-2', 2],
  ['+,-', 2],
  ['C#,Db', 2],
  ['<-,->', 2],
  ['a-z,_', 27],
  ['a-z,0-9', 36],
  ['+-0', 3],
  ['<->', 3],
  ['+-*/', 4],
  ['! - ~', 3],
  ['0x80,0xf1,0xfe', 3],
  ['0x00-0xff', 256],
  ['["a-z", ",", " "]', 28],
  ['[" -~"]', 95],
])('%s leaves no doubt, and has %d symbols', (text, size) => expect(parseAlphabet(text)).toHaveLength(size));

it('any printable characters can be an alphabet, and its words be typed', () => {
  const alphabets = fc.shuffledSubarray(PRINTABLE, { minLength: 2 });
  const small = fc.shuffledSubarray([...' ,-"\\[]!~az.'], { minLength: 2 });
  const check = fc.property(fc.oneof(alphabets, small), fc.array(fc.nat(), { minLength: 1 }), (alphabet, picks) => {
    const word = picks.map((pick) => pick % alphabet.length);
    expect(parseAlphabet(formatAlphabet(alphabet))).toEqual(alphabet);
    expect(parseWord(formatWord(word, alphabet), { alphabet }).word).toEqual(word);
  });
  fc.assert(check, { numRuns: 400 });
});

it('quotes keep the spaces at the ends of a word', () => {
  expect(parseWord('" a "', { alphabet: '["a", " "]' }).word).toEqual([1, 0, 1]);
});

it('an alphabet on an old button means what it did', () => {
  expect(['!-~', 'abc .!?'].map(parseStoredAlphabet)).toEqual([
    ['!', '-', '~'],
    ['abc', '.!?'],
  ]);
});

it('bytes in hex are never taken for the symbols 0, x and more', () => {
  expect(parseWord('0x05 0x00 0xff', { k: 256 }).word).toEqual([5, 0, 255]);
  expect(() => parseWord('0x00000005', { k: 256 })).toThrow('bytes in hex');
});
