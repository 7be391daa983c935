import { formatWord, symbolFinder, type Alphabet } from '../alphabet.js';
import { InputError } from '../errors.js';
import type { Word } from '../word.js';
import { QUOTES, narrow, tidy } from './text.js';
import { givenAlphabet, type Symbols } from './word.js';

const REGISTER = new RegExp(`^[${QUOTES}]*0x((?:[0-9a-f]{2}){2,256})[${QUOTES}]*$`, 'i');

/**
 * Reads a value such as 0x61616162, as a debugger shows a register that a cyclic pattern overwrote. Returns its
 * bytes in little-endian order, as pwntools takes them, or nothing if the text is an ordinary word.
 */
export function parseRegister(text: string, symbols: Symbols): { word: Word; alphabet: Alphabet } | undefined {
  const typed = narrow(tidy(text, 'word'));
  const digits = REGISTER.exec(typed)?.[1];
  if (digits === undefined) return undefined;
  const alphabet = givenAlphabet(symbols);
  if (!alphabet) {
    if (symbols.k === 16 || (symbols.k ?? 0) > parseInt('x', 36)) return undefined;
    const fix = { k: undefined, n: 4, alphabet: 'a-z', order: 'prefer-min' };
    throw new InputError('word', 'looks like bytes in hex. Give the alphabet that they are from.', fix);
  }
  const bytes = digits
    .replace(/^(00)+(?=..)/, '')
    .match(/../g)!
    .reverse();
  const word = bytes.map((byte) => alphabet.indexOf(String.fromCharCode(parseInt(byte, 16))));
  const find = symbolFinder(alphabet);
  const isAlsoWord = Array.from(`0x${digits}`).every((char) => find(char) !== undefined);
  const stray = word.indexOf(-1);
  if (stray >= 0) {
    if (isAlsoWord) return undefined;
    throw new InputError('word', `the byte 0x${bytes[stray]} at place ${bytes.length - stray} is not in the alphabet.`);
  }
  if (!isAlsoWord) return { word, alphabet };
  const reason =
    'could be bytes in hex, or symbols of this alphabet. Type the bytes as text, or put a space after the 0.';
  throw new InputError('word', reason, { word: formatWord(word, alphabet) });
}
