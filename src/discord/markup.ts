import { graphemes } from '../core/alphabet.js';

/** Text that Discord shows as it is: no formatting, link, emoji code or mention. */
export function escape(text: string): string {
  return text.replace(/[\\`*_~|<>[\]@#]|:(?=\/\/|[\w+-]+:)|^-/gm, '\\$&');
}

/** Text in a code span. Backticks cannot be escaped inside one, so text that has any is escaped instead. */
export function code(text: string): string {
  return /[`\n]/.test(text) ? escape(text) : `\`${text}\``;
}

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

export const mention = (userId: string): string => `<@${userId}>`;

/** Shown in the reader's own clock and language, as "in 5 minutes". */
export const relativeTime = (time: number): string => `<t:${Math.ceil(time / 1000)}:R>`;

/** A count for reading: exact while that is short, else rounded. */
export function amount(value: number | bigint): string {
  const digits = BigInt(value).toString();
  return digits.length <= 21
    ? value.toLocaleString('en-US')
    : `about ${digits[0]}.${digits.slice(1, 3)}×10^${digits.length - 1}`;
}

export const counted = (value: number | bigint, noun: string): string =>
  `${amount(value)} ${noun}${Number(value) === 1 ? '' : 's'}`;

/** Joins the lines that are there. */
export const lines = (...all: (string | false | undefined)[]): string =>
  all.filter((line) => typeof line === 'string').join('\n');
