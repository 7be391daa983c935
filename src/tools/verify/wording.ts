// Writes what came from a file into sentences, short enough that a whole report fits a message.
import { formatWord, type Alphabet } from '../../core/alphabet.js';
import { amount, shorten } from '../../core/formats/phrases.js';
import type { Word } from '../../core/word.js';
import type { Style } from '../tool.js';

/** How many examples a list has, and how many characters each may take. */
export const EXAMPLES = 3;
const LONGEST = 48;

/** Marks up text that came from the file. */
export type Show = (text: string) => string;

/** The part of a style that a verdict needs. */
export type Wording = Pick<Style, 'show' | 'escape' | 'options'>;

export const showText = (text: string, show: Show): string =>
  show(shorten(text.replace(/[\p{Cc}\p{Zl}\p{Zp}\s]+/gu, ' '), LONGEST));

export const showWord = (word: Word, alphabet: Alphabet, show: Show): string =>
  showText(formatWord(word, alphabet), show);

/** `a, b and c`, or `a, b, c and 7 more`. */
export function listOf(items: readonly string[], total: number | bigint = items.length): string {
  const shown = items.slice(0, EXAMPLES);
  const more = BigInt(total) - BigInt(shown.length);
  if (more > 0n) shown.push(`${amount(more)} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join();
}
