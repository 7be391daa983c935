import type { Word } from './word.js';

/** The text of each symbol, indexed by the symbol's number from 0 to k-1. */
export type Alphabet = readonly string[];

/** The alphabets that a user can ask for by name, each with the text that the name stands for. */
export const NAMED_ALPHABETS: ReadonlyMap<string, string> = new Map([
  ['binary', '01'],
  ['digits', '0-9'],
  ['hex', '0-9a-f'],
  ['a-z', 'a-z'],
  ['DNA', 'ACGT'],
  ['coins', 'HT'],
  ['suits', '♠♥♦♣'],
]);

/**
 * Matches one character as a reader sees it: a flag emoji, or a base character with its combining marks, skin tones,
 * tags and joined emoji. `Intl.Segmenter` handles more scripts, but takes quadratic time on Node 20, and this pattern
 * is run on whole files.
 */
const GRAPHEME = /\p{RI}{2}|.(?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}){0,16}/gsu;

export function graphemes(text: string): string[] {
  return text.match(GRAPHEME) ?? [];
}

/** The largest k for which the default alphabet can use one character of 0-9a-z for each symbol. */
export const MAX_LETTERED_K = 36;

const defaultSpelling = (symbol: number, k: number): string => symbol.toString(k <= MAX_LETTERED_K ? 36 : 10);

/** The alphabet used when none is given: the first k of 0-9a-z or, for k above 36, the decimal numbers from 0. */
export function defaultAlphabet(k: number): Alphabet {
  return Array.from({ length: k }, (_, symbol) => defaultSpelling(symbol, k));
}

export function isDefault(alphabet: Alphabet): boolean {
  return alphabet.every((spelling, symbol) => spelling === defaultSpelling(symbol, alphabet.length));
}

/** What to write between symbols: nothing, or a space if any symbol of the alphabet has several characters. */
export function separatorOf(alphabet: Alphabet): '' | ' ' {
  return alphabet.some((symbol) => symbol.length > 1 && graphemes(symbol).length > 1) ? ' ' : '';
}

/** A symbol of several words, such as `low load`. Only the symbols of a file can be such. */
export const isPhrase = (symbol: string): boolean => symbol.length > 1 && symbol.includes(' ');

export function formatWord(word: Word, alphabet: Alphabet): string {
  return word.map((symbol) => alphabet[symbol]).join(alphabet.some(isPhrase) ? ', ' : separatorOf(alphabet));
}

/**
 * Makes a function that looks up a symbol's number by its text. If there is no exact match, it ignores differences of
 * Unicode form, emoji style and then case, provided that only one symbol matches.
 */
export function symbolFinder(alphabet: Alphabet): (text: string) => number | undefined {
  const plain = (text: string): string => text.normalize('NFKC').replace(/[\ufe0e\ufe0f]/g, '');
  const spellings = [(text: string): string => text, plain, (text: string): string => plain(text).toLowerCase()];
  const tables = spellings.map((spell) => {
    const table = new Map<string, number | undefined>();
    alphabet.map(spell).forEach((key, symbol) => table.set(key, table.has(key) ? undefined : symbol));
    return table;
  });
  // If any two symbols differ only in case, then case matters for the whole alphabet.
  if (tables[2]!.size < tables[1]!.size) tables.pop();
  return (text) =>
    tables.reduce<number | undefined>((found, table, i) => found ?? table.get(spellings[i]!(text)), undefined);
}
