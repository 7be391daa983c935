// Parses what a user searches a sequence for: a word, or the bytes that a cyclic pattern left in a register.
import { MAX_LETTERED_K, defaultAlphabet, formatWord, isDefault, type Alphabet } from '../alphabet.js';
import { InputError, attempt, quote } from '../errors.js';
import type { Word } from '../word.js';
import { bytesIn, type Bytes } from './bytes.js';
import { spellByte } from './ranges.js';
import { givenAlphabet, parseWord, type ParsedWord, type Symbols } from './word.js';

/** How a word was typed, if it was typed as bytes. */
export interface Register extends Pick<Bytes, 'form' | 'name'> {
  /** How many high bytes were left out, because the pattern did not overwrite them. */
  readonly leftOut: number;
}

export interface Typed extends ParsedWord {
  /** Set if the word was typed as bytes. */
  readonly register?: Register;
}

/** NUL, LF and CR, which end the input that a program copies. */
const TERMINATORS = [0x00, 0x0a, 0x0d];
/** A piece that one of those cuts short must still have this many bytes. */
const MIN_BEFORE_TERMINATOR = 2;
const BYTE_SYMBOL = /^(?:0x|\\x)([\da-f]{2})$/i;

const isInteger = ({ form }: Pick<Bytes, 'form'>): boolean => form.endsWith('integer');

/** Whether a big-endian machine would have the word's symbols in the opposite order, and that is another word. */
export const hasByteOrder = (register: Register, word: Word): boolean =>
  isInteger(register) && register.leftOut === 0 && String(word) !== String(word.toReversed());

/** The byte that each symbol stands for: its value if the symbols are numbers or bytes, or else its character code. */
function bytesOf(alphabet: Alphabet): number[] {
  if (alphabet.length > MAX_LETTERED_K && isDefault(alphabet)) return [...alphabet.keys()];
  return alphabet.map((symbol) =>
    symbol.length === 1 ? symbol.charCodeAt(0) : parseInt(BYTE_SYMBOL.exec(symbol)?.[1] ?? '', 16),
  );
}

/**
 * The symbol of each byte, or -1 for a byte that is not in the alphabet. High zero bytes are dropped as padding. But if
 * zero is a symbol they are kept, and an integer is padded to n bytes.
 */
function symbolsOf(bytes: Bytes, alphabet: Alphabet, n = 0): Word {
  const codes = bytesOf(alphabet);
  const values = [...bytes.values];
  if (codes.includes(0)) while (isInteger(bytes) && values.length < n) values.push(0);
  else while (values.length > 1 && values.at(-1) === 0) values.pop();
  return values.map((value) => codes.indexOf(value));
}

/**
 * Converts bytes to a word, or returns undefined if they are not in the alphabet. If n is given and the bytes are marked,
 * the start of them is enough: at least n bytes, or those before a NUL or a line end.
 */
export function wordOfBytes(bytes: Bytes, alphabet: Alphabet, n?: number): Typed | undefined {
  const symbols = symbolsOf(bytes, alphabet, n);
  const stray = symbols.indexOf(-1);
  const isEnough =
    n !== undefined && (stray >= n || (stray >= MIN_BEFORE_TERMINATOR && TERMINATORS.includes(bytes.values[stray]!)));
  if (stray >= 0 && !(bytes.isMarked && isEnough)) return undefined;
  const word = stray < 0 ? symbols : symbols.slice(0, stray);
  const register = { form: bytes.form, leftOut: symbols.length - word.length, ...(bytes.name && { name: bytes.name }) };
  return { word, k: alphabet.length, alphabet, inferred: false, register };
}

function strayByteError(bytes: Bytes, alphabet: Alphabet): InputError {
  const at = symbolsOf(bytes, alphabet).indexOf(-1);
  const place = isInteger(bytes) ? bytes.values.length - at : at + 1;
  return new InputError('word', `the byte ${spellByte(bytes.values[at]!)} at place ${place} is not in the alphabet.`);
}

function ambiguityError(first: Typed, second: Typed): InputError {
  const [one, other] = [first, second].map(({ word, alphabet, register }) =>
    register
      ? `bytes (${register.name ?? `a ${register.form}`}: ${quote(formatWord(word, alphabet))})`
      : 'symbols of this alphabet',
  );
  const advice = second.register
    ? 'Type the one that you mean as text.'
    : 'Type the bytes as text, or put a space after the first symbol.';
  const fix = second.register ? undefined : { word: formatWord(first.word, first.alphabet) };
  return new InputError('word', `could be ${one}, or ${other}. ${advice}`, fix);
}

/**
 * Reads the text as a word or, failing that, as bytes. Text that is marked as bytes and is also a word is refused as
 * ambiguous, unless n is given and the word does not have that length.
 */
export function readTyped(
  text: string,
  symbols: Symbols,
  n?: number,
  readings: readonly Bytes[] = bytesIn(text),
): Typed {
  const { k = 0 } = symbols;
  const alphabet = givenAlphabet(symbols) ?? (k > MAX_LETTERED_K ? defaultAlphabet(k) : undefined);
  if (!alphabet) return parseWord(text, symbols);
  const marked = readings.find(({ isMarked }) => isMarked);
  const [first, second] = readings.flatMap((bytes) => wordOfBytes(bytes, alphabet, n) ?? []);
  const plain = attempt(() => parseWord(text, symbols));
  if (!(plain instanceof InputError)) {
    if (!marked || !first || String(first.word) === String(plain.word)) return plain;
    if (n === undefined || plain.word.length === n) throw ambiguityError(first, plain);
    return first;
  }
  if (first && second) throw ambiguityError(first, second);
  if (first) return first;
  throw marked ? strayByteError(marked, alphabet) : plain;
}
