// The debuggers' patterns, rebuilt from their definitions, and the ways in which a piece of one gets printed.
import fc from 'fast-check';
import { expect } from 'vitest';
import { crash, type PatternName } from '../../src/index.js';
import { range } from './oracle.js';

const SMALL = 'abcdefghijklmnopqrstuvwxyz';
const CAPITALS = SMALL.toUpperCase();

/** The textbook recursion over Lyndon words, stopped at `length`. */
function leastSequence(alphabet: string, n: number, length: number): string {
  const word = Array<number>(n + 1).fill(0);
  let text = '';
  const extend = (at: number, period: number): void => {
    if (text.length >= length) return;
    if (at > n) return void (n % period === 0 && word.slice(1, period + 1).forEach((i) => (text += alphabet[i])));
    for (let symbol = word[at - period]; symbol < alphabet.length; symbol++) {
      word[at] = symbol;
      extend(at + 1, symbol === word[at - period] ? period : at);
    }
  };
  extend(1, 1);
  return text.slice(0, length);
}

export const LENGTH = 20_280;
export const TEXTS: Record<PatternName, string> = {
  pwntools: leastSequence(SMALL, 4, LENGTH),
  pwntools64: leastSequence(SMALL, 8, LENGTH),
  metasploit: [...CAPITALS].flatMap((a) => [...SMALL].flatMap((b) => range(10).map((c) => a + b + c))).join(''),
  radare2: leastSequence(`${CAPITALS}${SMALL}1234567890`, 3, LENGTH),
  peda: leastSequence('A%sB$nC-(D;)Ea0Fb1Gc2Hd3Ie4Jf5Kg6Lh7Mi8Nj9OkPlQmRoSpTqUrVtWuXvYwZxyz', 3, LENGTH),
};

const littleEndian = (text: string, encoding?: 'utf16le') => Buffer.from(text, encoding).reverse().toString('hex');

/** Each takes the bytes that fill a register. UTF-16 leaves room for only half of them. */
export const SPELLINGS: Record<string, (piece: string) => string> = {
  'hex with 0x': (piece) => `0x${littleEndian(piece)}`,
  'bare hex': (piece) => littleEndian(piece).toUpperCase(),
  'big-endian hex': (piece) => Buffer.from(piece).toString('hex'),
  text: (piece) => piece,
  'backward text': (piece) => [...piece].reverse().join(''),
  'UTF-16': (piece) => `0x${littleEndian(piece.slice(0, piece.length / 2), 'utf16le')}`,
  'a dump': (piece) => `eax=00000000 esi=00401000\neip=${littleEndian(piece)} esp=0019f000`,
};

/** Checks that `crash`, which is not told the pattern, lists the true offset of random values, and only true offsets. */
export async function checkValues(pattern: PatternName, spelling: string, count: number) {
  const size = pattern === 'pwntools64' ? 8 : 4;
  const offsets = fc.sample(fc.noBias(fc.nat(LENGTH - size)), count);
  const wrong = [];
  for (const at of offsets) {
    const value = SPELLINGS[spelling](TEXTS[pattern].slice(at, at + size));
    const { matches } = await crash({ value });
    const listed = matches.flatMap((match) => (match.pattern === pattern ? (match.offsets ?? match.offset) : []));
    const isTrue = ({ pattern, word, offset }: (typeof matches)[0]) =>
      offset + BigInt(word.length) > LENGTH || TEXTS[pattern].startsWith(word, Number(offset));
    if (!listed.includes(BigInt(at)) || !matches.every(isTrue)) wrong.push({ value, at });
  }
  expect(wrong).toEqual([]);
}
