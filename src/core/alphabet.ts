import type { Word } from './word.js';

/** How each symbol is written, from 0 to k-1. */
export type Alphabet = readonly string[];

/** The alphabets that have a name, as they would be typed. */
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
 * One written character: a flag, or a base with its marks, skin tones, tags and joined emoji. `Intl.Segmenter` knows
 * more scripts, but takes quadratic time on Node 20, and whole files pass through here.
 */
const GRAPHEME = /\p{RI}{2}|.(?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}){0,16}/gsu;

export function graphemes(text: string): string[] {
  return text.match(GRAPHEME) ?? [];
}

/** The symbols that 0-9a-z can write. */
export const MAX_LETTERED_K = 36;

const defaultSpelling = (symbol: number, k: number): string => symbol.toString(k <= MAX_LETTERED_K ? 36 : 10);

/** 0-9a-z while they last, and numbers above. */
export function defaultAlphabet(k: number): Alphabet {
  return Array.from({ length: k }, (_, symbol) => defaultSpelling(symbol, k));
}

export function isDefault(alphabet: Alphabet): boolean {
  return alphabet.every((spelling, symbol) => spelling === defaultSpelling(symbol, alphabet.length));
}

/** Symbols stand side by side, unless one of them takes several characters. */
export function separatorOf(alphabet: Alphabet): '' | ' ' {
  return alphabet.some((symbol) => symbol.length > 1 && graphemes(symbol).length > 1) ? ' ' : '';
}

export function formatWord(word: Word, alphabet: Alphabet): string {
  return word.map((symbol) => alphabet[symbol]).join(separatorOf(alphabet));
}

/** Finds a symbol as written or, where that leaves no doubt, in another width, emoji style or case. */
export function symbolFinder(alphabet: Alphabet): (text: string) => number | undefined {
  const plain = (text: string): string => text.normalize('NFKC').replace(/[\ufe0e\ufe0f]/g, '');
  const spellings = [(text: string): string => text, plain, (text: string): string => plain(text).toLowerCase()];
  const tables = spellings.map((spell) => {
    const table = new Map<string, number | undefined>();
    alphabet.map(spell).forEach((key, symbol) => table.set(key, table.has(key) ? undefined : symbol));
    return table;
  });
  // An alphabet that tells case apart anywhere does so everywhere.
  if (tables[2]!.size < tables[1]!.size) tables.pop();
  return (text) =>
    tables.reduce<number | undefined>((found, table, i) => found ?? table.get(spellings[i]!(text)), undefined);
}
