// Ranges of symbols, such as a-z, 1-12 and 0x00-0xff.
import { graphemes } from '../alphabet.js';
import { InputError, quote } from '../errors.js';
import { MAX_K } from '../word.js';

const RANGE_CLASSES = [/^\p{Nd}$/u, /^\p{Ll}$/u, /^\p{Lu}$/u, /^\p{Lo}$/u];
export const LETTER_RANGES = /^(?:[\p{L}\p{Nd}][-–][\p{L}\p{Nd}])+$/u;
const NUMBER_RANGE = /^(0|[1-9]\d{0,8})[-–]([1-9]\d{1,8})$/;
const BYTE_RANGE = /^(0x[\da-f]{2})[-–](0x[\da-f]{2})$/i;

export const isRange = (text: string): boolean =>
  [LETTER_RANGES, NUMBER_RANGE, BYTE_RANGE].some((form) => form.test(text));

export const spellByte = (byte: number): string => `0x${byte.toString(16).padStart(2, '0')}`;

function span(range: string, first: number, last: number, spell: (value: number) => string): string[] {
  const what = `the range ${quote(range)}`;
  if (last <= first) throw new InputError('alphabet', `${what} does not run upward. List its symbols instead.`);
  if (last - first >= MAX_K) throw new InputError('alphabet', `${what} has more than ${MAX_K} symbols.`);
  return Array.from({ length: last - first + 1 }, (_, i) => spell(first + i));
}

/** The characters from one to another, in Unicode's order. */
export function between(first: string, last: string): string[] {
  return span(`${first}-${last}`, first.codePointAt(0)!, last.codePointAt(0)!, String.fromCodePoint);
}

/** Splits text into symbols, and expands each range: a dash between two letters, digits, numbers or bytes. */
export function expand(text: string): string[] {
  const numbers = NUMBER_RANGE.exec(text);
  if (numbers) return span(text, Number(numbers[1]), Number(numbers[2]), String);
  const bytes = BYTE_RANGE.exec(text);
  if (bytes) return span(text, Number(bytes[1]), Number(bytes[2]), spellByte);
  const chars = graphemes(text);
  const symbols: string[] = [];
  for (let i = 0; i < chars.length && symbols.length <= MAX_K; i++) {
    const range = chars.slice(i, i + 3);
    if (range.length < 3 || !LETTER_RANGES.test(range.join(''))) {
      symbols.push(chars[i]!);
      continue;
    }
    const [first, , last] = range as [string, string, string];
    if (!RANGE_CLASSES.some((kind) => kind.test(first) && kind.test(last))) {
      const reason = 'is not a range: its ends are of different kinds. Ranges look like A-Za-z0-9.';
      throw new InputError('alphabet', `${quote(range.join(''))} ${reason}`);
    }
    symbols.push(...between(first, last));
    i += 2;
  }
  return symbols;
}
