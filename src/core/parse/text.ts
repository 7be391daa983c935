import { InputError } from '../errors.js';

/** The longest text accepted, in UTF-16 units. It leaves room for the longest word written in emoji. */
export const MAX_TYPED = 100_000;

/** Invisible characters that pasting leaves behind. Joiners and tags that are part of an emoji are not matched. */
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

/** Removes invisible characters and collapses white space. Refuses text that is empty or too long. */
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

/** Converts full-width letters, digits and signs to ASCII. Unlike NFKC, it leaves 10⁶ alone. */
export function narrow(text: string): string {
  return text.replace(/[！-～]/g, (char) => String.fromCharCode(char.charCodeAt(0) - 0xfee0));
}
