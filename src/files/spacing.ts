// What one symbol is: a character, as in `0110`, or a whole item, as in `red red blue` and `0, 11, 10`.
import { graphemes, isPhrase, separatorOf } from '../core/alphabet.js';
import { BRACKETS, QUOTES } from '../core/parse/text.js';
import { MOST_STRAYS } from '../core/series.js';
import { MAX_K } from '../core/word.js';
import { isNumber } from './numbers.js';
import type { Hints } from './reading.js';
import { LONGEST_WORD, SHORTEST_RUN } from './thresholds.js';

/** A list of symbols. If each is one UTF-16 unit, as in `0110` or `♠♥♦♣`, a string serves as the list. */
export type Symbols = string | readonly string[];

const SEVERAL_UNITS = /[\p{M}\u200d\u{10000}-\u{10ffff}]/u;

export const charactersOf = (text: string): Symbols => (SEVERAL_UNITS.test(text) ? graphemes(text) : text);

/** The values with each key, in the order in which the keys first occur. */
export function groupBy<T, Key>(values: readonly T[], keyOf: (value: T, index: number) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const [index, value] of values.entries()) {
    const key = keyOf(value, index);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(value);
  }
  return groups;
}

export const countsOf = (values: readonly string[]): Map<string, number> =>
  values.reduce((counts, value) => counts.set(value, (counts.get(value) ?? 0) + 1), new Map<string, number>());

/** Whether each value occurs twice on average. In a long text, the characters of any alphabet do. */
export const recur = (values: Symbols): boolean =>
  (typeof values === 'string' && values.length > 2 * MAX_K) || new Set(values).size * 2 <= values.length;

export const most = <T>(values: readonly T[], test: (value: T) => boolean): boolean =>
  values.filter(test).length * 2 > values.length;

/** Symbols side by side, such as `00010111`: letters and digits alone, or signs alone, which recur. */
export const isRun = (text: string): boolean =>
  text.length >= SHORTEST_RUN && /^(?:[\p{L}\d]+|[^\p{L}\d\s]+)$/u.test(text) && recur(text);

/** Whether the pieces that begin the items are not those that end them. In `red-blue`, `blue-red` they are the same. */
function differAtEnds(items: readonly string[], mark: string): boolean {
  const at = (place: number): string => [...new Set(items.map((item) => item.split(mark).at(place)))].sort().join();
  return at(0) !== at(-1);
}

/** The characters that separate the items of a text, besides white space. */
export function separatorsOf(text: string, { alphabet }: Hints): string {
  const punctuation = `;${QUOTES}${BRACKETS}`;
  // Brackets and quotes are symbols in unbroken lines of signs, and among letters and other signs, as in a crash pattern.
  const areSymbols = !/[\p{L}\d,; ]|^(["'`])[^"'`\n]+\1$/u.test(text) || /[a-z][$%&*!?@^~][a-z]/i.test(text);
  const itemsBetween = (marks: string): string[] => splitter(`,;${QUOTES}${BRACKETS}${marks}`)(text);
  // A mark such as the dash of `0-1-1` joins if it always stands between short items. That of `1 -1` does not.
  const joins = (mark: string): boolean => {
    const items = text.split(mark);
    const isShort = text.length < items.length * LONGEST_WORD && items.length > 2;
    const standsBetween = (after: string, i: number): boolean =>
      (after.startsWith(' ') ? /[\da-z] $/i : /[\da-z]$/i).test(items[i]!.slice(-2));
    return isShort && items.slice(1).every(standsBetween);
  };
  // Names that recur with the mark in them, as `no-go` and `img/a.png` do, are whole symbols.
  const isInNames = (mark: string): boolean => {
    const items = itemsBetween('');
    if (!items.some((item) => item.includes(mark)) || !differAtEnds(items, mark)) return false;
    return (
      recur(items) &&
      most(
        items.filter((item) => item.includes(mark)),
        (item) => /\p{L}{2}/u.test(item),
      )
    );
  };
  // A sign that the user's alphabet lacks is a separator if it cuts the text evenly, as in `1 & 0 & 0`, or encloses it.
  const signs = alphabet ? [...new Set(text.match(/[^\p{L}\p{M}\p{N}\s.+]/gu))].slice(0, SHORTEST_RUN) : [];
  const cutsEvenly = (sign: string): boolean => areEven(itemsBetween(sign).map(({ length }) => length));
  const encloses = (sign: string): boolean => text.startsWith(sign) && text.indexOf(sign, 1) === text.length - 1;
  const joiners = [
    ...['-', '|', '_', '/', ':', '->', '=>', '→'].filter((mark) => joins(mark) && (alphabet ?? !isInNames(mark))),
    ...signs.filter(
      (sign) => encloses(sign) || (joins(sign) && cutsEvenly(sign) && text.split(sign).length > MOST_STRAYS + 1),
    ),
  ];
  const fullStop = /^[^.]*[\p{L}\d]\.$/u.test(text) ? '.' : '';
  const used = alphabet?.join('') ?? '';
  return [...`,，${areSymbols && !alphabet ? '' : punctuation}${joiners.join('')}${fullStop}`]
    .filter((mark) => !used.includes(mark))
    .join('');
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|-]/g, '\\$&');

/** Cuts text into items at white space and separators, except within one of the `phrases`. */
export function splitter(separators: string, phrases: readonly string[] = []): (text: string) => string[] {
  const character = `[^\\s\\u001a${escaped(separators)}]`;
  const whole = phrases.toSorted((a, b) => b.length - a.length).map((one) => `${escaped(one)}(?!${character})|`);
  const item = new RegExp(`${whole.join('')}${character}+`, phrases.length > 0 ? 'gi' : 'g');
  return (text) => text.match(item) ?? [];
}

/**
 * The symbols such as `low load` in a text that has them between commas, or one to a line. They recur, and the words that
 * begin them are not those that end them. In `red blue`, `blue red`, `red red` each word is a symbol.
 */
export function phrasesIn(text: string, separators: string): string[] {
  if (!/\p{L}{2} | \p{L}{2}/u.test(text)) return [];
  const items = text.split(new RegExp(`[\\n\\t${escaped(separators)}]`)).flatMap((item) => item.trim() || []);
  const recurring = [...groupBy(items, String)].flatMap(([item, { length }]) => (length > 1 ? item : []));
  const areWhole = recur(items) && recurring.length > 1 && recurring.length <= MAX_K && differAtEnds(recurring, ' ');
  return areWhole ? [...new Set(items)].filter(isPhrase).slice(0, MAX_K) : [];
}

/** Whether all items but the last, which may be shorter, have one length. */
export const areEven = (lengths: readonly number[]): boolean =>
  lengths.every((length, i) => length === lengths[0] || (i === lengths.length - 1 && length < lengths[0]!));

/** Groups such as `ACG TTA` have one length, and the same characters begin and end them. `easy hard` and `10 20` differ. */
function areGroups(items: readonly string[]): boolean {
  const whole = items.filter(({ length }) => length === items[0]!.length);
  const at = (place: number): string => [...new Set(whole.map((item) => item.at(place)))].sort().join('');
  const areDigits = items.some((item) => /^0\d+$/.test(item));
  return areDigits || (areEven(items.map(({ length }) => length)) && (new Set(whole).size < 2 || at(0) === at(-1)));
}

/** Whether each item is one symbol. `isListed` says that items stand side by side, and not one to a line. */
export function areItemsSymbols(items: readonly string[], isListed: boolean, { alphabet }: Hints): boolean {
  if (alphabet && separatorOf(alphabet)) return true;
  if (items.length < 2 || items.every((item) => charactersOf(item).length === 1)) return false;
  if (items.some((item) => /^\d+$/.test(item) && isRun(item))) return false;
  // In `0,1,12` the 12 is one item: to read it as two symbols could make a corrupt list valid.
  if (isListed && most(items, ({ length }) => length === 1) && !items.some((item) => /^0\d/.test(item))) return true;
  if (alphabet && !most(items, (item) => item.includes('.') && isNumber(item))) return false;
  if (items.some((item) => item.length > LONGEST_WORD && !item.includes('.')) || areGroups(items)) return false;
  const different = new Set(items);
  const areNames = different.size < items.length && items.every((item) => /^\p{L}{2,}$/u.test(item));
  const areCounted = [0, 1].some((from) => items.every((_, i) => different.has(String(from + i))));
  return recur(items) || (areNames && !areEven(items.map(({ length }) => length))) || areCounted;
}
