import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  InputError,
  defaultAlphabet,
  formatWord,
  parseAlphabet,
  parseNumber,
  parseWord,
} from '../../../src/core/index.js';
import { formatAlphabet } from '../../../src/core/parse/alphabet.js';
import { readOffset } from '../../../src/core/parse/options.js';
import { readTyped } from '../../../src/core/parse/register.js';
import { word } from '../../support/oracle.js';

const awkward = fc.constantFrom(
  ...'01a9zZ -–,;[]()"\'`“”_*|@#^.ex\\\n\u200b\u200d\ufe0f\u0301１♠',
  '👍🏽',
  '🇳🇱',
  '👩‍👩‍👧',
  '\ud83d',
  '**',
);
const anyText = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: awkward, maxLength: 12 }));

describe('words', () => {
  it.each([
    ...[
      '0121',
      ' 0121 ',
      '0 1 2 1',
      '0,1,2,1',
      '0-1-2-1',
      '0 - 1 - 2 - 1',
      '[0, 1, 2, 1]',
      "('0', '1', '2', '1')",
      '0;1;2;1;',
    ],
    ...[
      '`0121`',
      '```0121```',
      '"0121"',
      "'0121'",
      '“0121”',
      '«0121»',
      '０１２１',
      '０，１，２，１',
      '0\u00a01\u00a02\u00a01',
    ],
    ...['01\u200b21', '\ufeff0121\u200d', '\u202a0121\u202c', '01 21', '012 1', '01_21'],
  ])('%j with k:3 is 0121', (text) => expect(parseWord(text, { k: 3 }).word).toEqual(word('0121')));

  it.each([
    ['0110 1001', { k: 2 }, '01101001'],
    ['0110 1001 11', {}, '0110100111'],
    ['A3B', { k: 12 }, 'a3b'],
    ['a3b', { k: 12 }, 'a3b'],
    ["b'baaa'", { alphabet: 'a-z' }, '1000'],
    ['0b0110', { k: 2 }, '0110'],
    ['0xff', { k: 16 }, 'ff'],
    ['0b01', { k: 12 }, '0b01'],
    ['10 3 11', { k: 12 }, 'a3b'],
    ['10,3,11', {}, 'a3b'],
    ['a3 b0', { k: 12 }, 'a3b0'],
    ['10', { k: 12 }, '10'],
    ['10', { k: 40 }, 'a'],
    ['0121', { k: 256 }, '0121'],
    ['gattaca', { alphabet: 'ACGT' }, '2033010'],
    ['♣️ ♠️', { alphabet: '♠♥♦♣' }, '30'],
    ['Tails, heads', { alphabet: 'heads tails' }, '10'],
    ['`*_|@`', { alphabet: '`*_|@' }, '012340'],
    ['-1 1 -1', { alphabet: '-1, 1' }, '010'],
  ])('%j with %j is %s', (text, symbols, expected) => expect(parseWord(text, symbols).word).toEqual(word(expected)));

  it('take k from their largest symbol, and at least 2', () => {
    expect(parseWord('0121')).toMatchObject({ k: 3, inferred: true });
    expect(parseWord('000').k).toBe(2);
  });

  it.each([
    ['10 13', { k: 12 }, '“13” at place 2 is not a symbol'],
    ['0,1,12', { k: 3 }, '“12” at place 3 is not a symbol'],
    ['10,11', { k: 2 }, '“10” at place 1'],
    ['0131', { k: 3 }, 'word: “3” at place 3 is not a symbol when k is 3. k:4 would allow it.'],
    ['0,-1,2', { k: 3 }, '“-1” at place 2'],
    ['0.5', {}, '“.” at place 2'],
    ['0,,1', {}, 'two commas'],
    ['0b0110', {}, 'could be a prefix'],
    ['01 101', { k: 2 }, 'Groups of symbols must be of equal size'],
    ['10 11', {}, 'could be 2 numbers or groups'],
    ['300', { k: 256 }, '“300” at place 1'],
    ['gattaca', { alphabet: 'ACGTa' }, '“g” at place 1 is not in the alphabet'],
    ['01', { k: 3, alphabet: '01' }, 'k: is 3, but the alphabet has 2 symbols'],
    ['\u200b', {}, 'is empty'],
    ['[]', {}, 'has no symbols'],
    ['0'.repeat(4001), {}, 'the most is 4000'],
  ])('refuse case %# and name the cause', (text, symbols, cause) =>
    expect(() => parseWord(text, symbols)).toThrow(cause),
  );
});

describe('alphabets', () => {
  it.each([
    ['01', '0 1'],
    ['ACGT', 'A C G T'],
    ['"HT"', 'H T'],
    ['♠♥♦♣', '♠ ♥ ♦ ♣'],
    ['👍🏽👩‍👩‍👧🇳🇱1️⃣', '👍🏽 👩‍👩‍👧 🇳🇱 1️⃣'],
    ['a-c', 'a b c'],
    ['A-Ba-b0-1', 'A B a b 0 1'],
    ['a-c, 0-1', 'a b c 0 1'],
    ['9-11', '9 10 11'],
    ['x, y z', 'x y z'],
    ["['up', 'down']", 'up down'],
    ['`*_|@', '` * _ | @'],
    ['+-*', '+ - *'],
    ['[a-c]', 'a b c'],
    ['A-C-G-T', 'A C G T'],
    ['dna', 'A C G T'],
  ])('%s is %s', (text, symbols) => expect(parseAlphabet(text)).toEqual(symbols.split(' ')));

  it.each([
    ['ABCA', '“A” at place 4 repeats the symbol at place 1'],
    ['♠♠️', 'repeats'],
    ['A', 'at least two'],
    ['a - z', 'looks like a range'],
    ['a to z', 'looks like a range'],
    ['0,1,...,9', 'looks like a range'],
    ['lowercase', 'The names that I know'],
    ['z-a', 'does not run upward'],
    ['A-z', 'different kinds'],
    ['一-龥', 'more than 256'],
    ['0-999999999', 'more than 256'],
    ['\u0301a', 'cannot be written'],
  ])('refuse %s', (text, cause) => expect(() => parseAlphabet(text)).toThrow(cause));
});

describe('big numbers', () => {
  it.each([
    '1000000',
    '1,000,000',
    '1 000 000',
    '1\u202f000\u202f000',
    '1_000_000',
    "1'000'000",
    '1.000.000',
    '10,00,000',
    '1e6',
    '0.1E7',
    '10^6',
    '10⁶',
    '`10 ** 6`',
    '１０＾６',
    '2*10^6-1000000',
  ])('%s is a million', (text) => expect(parseNumber(text)).toBe(1_000_000n));

  it.each([
    ['2**20', 1n << 20n],
    ['0x100000', 1n << 20n],
    ['2^64-1', (1n << 64n) - 1n],
    ['-2^3+1', -7n],
    ['−1', -1n],
  ])('%s is %d', (text, value) => expect(parseNumber(text)).toBe(value));

  it.each([
    ['1.000', 'ambiguous'],
    ['9^999999999', 'too large'],
    ['1e999999999', 'too large'],
    [`1^${'9'.repeat(400)}`, 'too large'],
    ['9'.repeat(1001), 'too large'],
    ['1,5', 'not a whole number'],
    ['1.25e1', 'not a whole number'],
    ['1 2', 'not a whole number'],
    ['""', 'not a whole number'],
  ])('refuse case %#', (text, cause) => expect(() => parseNumber(text)).toThrow(cause));

  it('count from the end when negative, and stay inside the sequence', () => {
    expect(readOffset('-1', { n: 4, k: 3, order: 'prefer-max' }, 'offset')).toBe(80n);
    expect(() => readOffset('81', { n: 4, k: 3, order: 'prefer-max' }, 'offset')).toThrow('offsets run from 0 to 80');
  });
});

function attempt<T>(read: () => T) {
  try {
    return read();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return undefined;
  }
}

describe('printing then reading is the identity', () => {
  const symbols = fc.array(fc.nat(), { minLength: 1, maxLength: 12 });

  it('for words in the default alphabets', () => {
    const check = fc.property(fc.integer({ min: 2, max: 256 }), symbols, (k, picks) => {
      const w = picks.map((pick) => pick % k);
      expect(parseWord(formatWord(w, defaultAlphabet(k)), { k }).word).toEqual(w);
    });
    fc.assert(check, { numRuns: 1000 });
  });

  it('for any alphabet that can be typed, and its words', () => {
    const check = fc.property(anyText, symbols, (text, picks) => {
      const alphabet = attempt(() => parseAlphabet(text));
      if (!alphabet) return;
      const w = picks.map((pick) => pick % alphabet.length);
      expect(parseAlphabet(formatAlphabet(alphabet))).toEqual(alphabet);
      expect(parseWord(formatWord(w, alphabet), { alphabet }).word).toEqual(w);
    });
    fc.assert(check, { numRuns: 2000 });
  });

  it('for numbers', () => {
    const check = fc.property(fc.bigInt(), (value) => {
      expect([String(value), value.toLocaleString('en-US')].map((text) => parseNumber(text))).toEqual([value, value]);
    });
    fc.assert(check);
  });
});

it('no string makes a reader crash or hang', () => {
  const long = fc.tuple(anyText, anyText).map(([unit, end]) => unit.repeat(6000).slice(0, 6000) + end);
  const check = fc.property(fc.oneof({ arbitrary: anyText, weight: 10 }, { arbitrary: long, weight: 1 }), (text) => {
    attempt(() => parseWord(text));
    attempt(() => parseWord(text, { k: 12 }));
    attempt(() => parseWord(text, { alphabet: '♠`a-c' }));
    attempt(() => readTyped(text, { alphabet: 'a-z' }));
    attempt(() => parseAlphabet(text));
    attempt(() => parseNumber(text));
  });
  fc.assert(check, { numRuns: 500 });
});
