import { InputError } from '../errors.js';

/** As much as a Discord option holds, in UTF-16 units, with room for the longest word in emoji. */
export const MAX_TYPED = 100_000;

/** Characters that pasting leaves behind. A joiner counts, unless it joins an emoji to what stands before it. */
const INVISIBLE = /(?![\u200d\u{e0020}-\u{e007f}])\p{Cf}|\u200d(?!\p{Extended_Pictographic})/gu;

/** The codes with which a terminal colours text. */
// eslint-disable-next-line no-control-regex
const COLOUR_CODE = /\x1b\[[\d;]*[mK]/g;

export const QUOTES = '"\'`“”‘’„‚«»‹›「」´';
export const BRACKETS = '[](){}';

export function withoutInvisible(text: string): string {
  return text.replace(INVISIBLE, '');
}

export const withoutColours = (text: string): string => text.replace(COLOUR_CODE, '');

/** Typed text without invisible characters, and with every run of spaces made one. */
export function tidy(text: string, option: string): string {
  if (text.length > MAX_TYPED) throw new InputError(option, `is longer than ${MAX_TYPED} characters.`);
  const tidied = withoutInvisible(text).replace(/\s+/g, ' ').trim();
  if (tidied === '') throw new InputError(option, 'is empty.');
  return tidied;
}

/** Text without any of `marks` at its ends. */
export function withoutEnds(text: string, marks: string): string {
  const chars = Array.from(text);
  const isBare = (char: string): boolean => !marks.includes(char);
  return chars
    .slice(chars.findIndex(isBare), chars.findLastIndex(isBare) + 1)
    .join('')
    .trim();
}

/** Full-width letters, digits and signs as their ASCII twins. Unlike NFKC, it leaves 10⁶ alone. */
export function narrow(text: string): string {
  return text.replace(/[！-～]/g, (char) => String.fromCharCode(char.charCodeAt(0) - 0xfee0));
}
