// Helpers that make long text and large numbers fit in a sentence.
import { graphemes } from '../alphabet.js';

/** Cuts the middle out of text that is over `most` UTF-16 units, and never through a character. */
export function shorten(text: string, most: number): string {
  if (text.length <= most) return text;
  const half = (most - 1) >> 1;
  const take = (chars: string[]): string[] => {
    let size = 0;
    return chars.filter((char) => (size += char.length) <= half);
  };
  const chars = graphemes(text);
  return `${take(chars).join('')}…${take(chars.reverse()).reverse().join('')}`;
}

/** A large whole number by its first three digits, as in 1.23×10^45. */
export function scientific(value: number | bigint): string {
  const digits = BigInt(value).toString();
  return `${digits[0]}.${digits.slice(1, 3)}×10^${digits.length - 1}`;
}

/** Formats a count with thousands separators or, above 21 digits, rounded in scientific notation. */
export function amount(value: number | bigint): string {
  const digits = BigInt(value).toString();
  // `toLocaleString` would take 20 ms to load its tables.
  return digits.length <= 21 ? digits.replace(/\B(?=(?:\d{3})+$)/g, ',') : `about ${scientific(value)}`;
}

export const counted = (value: number | bigint, noun: string): string =>
  `${amount(value)} ${noun}${Number(value) === 1 ? '' : 's'}`;
