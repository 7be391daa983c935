// A forgiving parser for arrays in source code. It knows brackets, strings, comments and `name = value`, and no language.
import { plainLiteral } from '../numbers.js';
import { checkDepth, type Value } from '../cells/values.js';
import { recur } from '../spacing.js';
import { FEWEST_SYMBOLS, SHORTEST_RUN } from '../thresholds.js';

/** As C, Mathematica, Python, MATLAB and Haskell write them. */
export const COMMENTS = String.raw`/\*[^]*?(?:\*/|$)|\(\*\s[^]*?(?:\*\)|$)|(?://|#|%|-- )[^\n]*`;

const TOKEN = new RegExp(
  [
    `(?<comment>${COMMENTS})`,
    // A quote straight after a word or a bracket is a transposition, unless the word is a prefix such as Python's b.
    String.raw`(?:\b[bru]|(?<![\w\])}]))(?<string>"[^"\n]*"|'(?!\{\s*\w)[^'\n]*'|${'`[^`]*`'})`,
    String.raw`(?<continuation>(?:\.\.\.|\\|&)[ \t]*(?=\n|%))`,
    String.raw`(?<mark>[[\]{}(),;\n]|[:=]+>?|<-|->)`,
    String.raw`(?<word>(?:[^\s[\]{}(),;:="'<#%/\\.]|\.(?!\.\.[ \t]*\n))+(?:'[bdh]\w+)?)`,
  ].join('|'),
  'g',
);

export interface Found {
  readonly name: string | undefined;
  readonly value: Value;
}

export interface Literals {
  /** Each named value at any depth, and each array outside all brackets. */
  readonly found: readonly Found[];
  /** False if a bracket is still open at the end. */
  readonly isClosed: boolean;
  readonly comments: readonly string[];
  /** An item that does not belong in its list: a word among records, or a named value among symbols. */
  readonly intruder: string | undefined;
  /** The source without its comments and without what was found. */
  readonly outside: string;
}

/** An open bracket, or the file itself. */
interface Level {
  readonly start: number;
  /** Set for the body of a function and for an expression, which are no arrays. */
  isCode?: boolean;
  /** The rows that a semicolon has ended, and the items since. */
  readonly rows: Value[][];
  items: Value[];
  /** How many bare items came before the first record in a list, and before the last. */
  beforeRecords?: readonly [first: number, last: number];
  /** The first named value that has bare items before it, or else the last before them all, and how many items precede it. */
  named?: { readonly name: string; readonly value: Value; readonly after: number };
  /** The last word, which is an item unless a bracket or `=` follows it. */
  word?: string | undefined;
  /** The name of the value that is being read, and that value so far. */
  name?: string | undefined;
  value?: Value | undefined;
}

export const sizeOf = (value: Value): number =>
  Array.isArray(value) ? (value as Value[]).reduce<number>((sum, item) => sum + sizeOf(item), 0) : 1;

/** `int8(0)` is its number, and `array([0, 1, 1, 0], uint8)` and `(define s '(0 1 1 0))` are their arrays. */
function valueOf({ rows, items }: Level, isCall: boolean): Value {
  const all = rows.length > 0 ? [...rows, ...(items.length > 0 ? [items] : [])] : items;
  const [array, ...others] = all.filter((item) => typeof item === 'object');
  if (isCall && array && others.length === 0 && sizeOf(array) > all.length) return array;
  return all.length === 1 ? all[0]! : all;
}

/** Whether a named value stands in the middle of an array of symbols, or is its first. The body of a class has semicolons. */
const hasNameAmongItems = ({ named, items, rows, isCode }: Level): boolean =>
  named !== undefined &&
  named.after < items.length &&
  (named.after > 0 || items.includes(named.value)) &&
  rows.length === 0 &&
  !isCode &&
  items.length >= SHORTEST_RUN &&
  recur(items.map(String));

/** Whether the only bare items in a list of records are one word, or some symbols, between two records. */
const hasItemsAmongRecords = ({ beforeRecords: [first, last] = [0, 0], items }: Level): boolean =>
  first === 0 &&
  last === items.length &&
  last > 0 &&
  items.every((item) => typeof item === 'string' && (last === 1 || item.length === 1));

export function literalsIn(source: string): Literals {
  const found: Found[] = [];
  const comments: string[] = [];
  const outside: string[] = [];
  const levels: Level[] = [{ start: 0, rows: [], items: [] }];
  let level = levels[0]!;
  let copied = 0;
  let intruder: string | undefined;
  let wordEnd = -1;
  let isAfterString = false;
  /** The value of the last bracket. */
  let closed: Value = [];

  function cut(from: number, to: number, mark = ''): void {
    outside.push(source.slice(copied, from), mark);
    copied = to;
  }
  function add(value: Value): void {
    if (level.name === undefined) level.items.push(value);
    else if (level.value === undefined || sizeOf(value) >= sizeOf(level.value)) level.value = value;
  }
  function endWord(): void {
    if (level.word !== undefined && levels.length > 1) add(plainLiteral(level.word));
    level.word = undefined;
  }
  function endValue(): void {
    endWord();
    const { name, value } = level;
    if (value !== undefined && level.beforeRecords && source[level.start] === '[') intruder ??= name;
    if (value !== undefined && !/^\d+$/.test(name!) && !level.named?.after)
      level.named = { name: name!, value, after: level.items.length };
    // A number for a name is an index, as in `{0: 1, 1: 0}`.
    if (value !== undefined && /^\d+$/.test(name!) && levels.length > 1) level.items.push(value);
    else if (value !== undefined) found.push({ name, value });
    level.name = level.value = undefined;
  }

  for (const { 0: text, index, groups } of source.matchAll(TOKEN)) {
    const { comment, string, mark, word } = groups!;
    const end = index + text.length;
    // A string may go on in the next line, so only what follows shows that it has ended.
    if (isAfterString && (word === undefined ? mark === '[' : word !== '+')) endValue();
    if (comment !== undefined) {
      comments.push(comment);
      if (levels.length === 1) cut(index, end);
    } else if (string !== undefined) {
      endWord();
      const content = string.slice(1, -1).replace(/\\[nr]/g, '');
      if (/^\s*(?::|=>)/.test(source.slice(end, end + 4))) level.word = content;
      else if (isAfterString && typeof level.value === 'string') level.value += content;
      else if (isAfterString && source[level.start] === '(' && level.items.length > 0)
        level.items.push(`${level.items.pop() as string}${content}`);
      else if (levels.length > 1 || level.name !== undefined) add(content);
      if (levels.length === 1 && level.name !== undefined) cut(index, end, '…');
    } else if (word !== undefined && word !== '+' && word !== 'PROGMEM') {
      endWord();
      level.isCode ||= source[level.start] === '(' && /^(?:[*^&|]|>>)/.test(word);
      level.word = word;
      wordEnd = end;
    } else if (mark === undefined) {
      continue;
    } else if ('[{('.includes(mark)) {
      checkDepth(levels.length);
      // A word before a bracket is a function, a type, or an array that is being declared.
      if (wordEnd !== index && !source.startsWith('][', index - 1)) endWord();
      else if (level.name !== undefined || levels.length > 1) level.word = undefined;
      const isBody = mark === '{' && /\)[^(){}=;,\n]*\s*$/.test(source.slice(Math.max(index - 40, 0), index));
      // What stood before a body was its parameters.
      if (isBody) level.items = level.items.filter((item) => item !== closed);
      levels.push((level = { start: index, rows: [], items: [], isCode: isBody }));
    } else if (']})'.includes(mark)) {
      if (levels.length === 1) continue;
      endValue();
      const inner = levels.pop()!;
      level = levels.at(-1)!;
      const value = (closed = inner.isCode ? [] : valueOf(inner, mark === ')'));
      if (levels.length === 1) cut(inner.start, end, `${source[inner.start]}…${mark}`);
      if (sizeOf(value) > 0) add(value);
      else if (mark === '}' && !inner.isCode)
        level.beforeRecords = [level.beforeRecords?.[0] ?? level.items.length, level.items.length];
      if (hasNameAmongItems(inner)) intruder ??= inner.named!.name;
      if (mark === ']' && hasItemsAmongRecords(inner)) intruder ??= inner.items.map(String).join(' ');
    } else if (/^(?:[:=]|<-|->)/.test(mark)) {
      if (level.value !== undefined && sizeOf(level.value) >= FEWEST_SYMBOLS) endValue();
      // C and PHP may put an index before an item, as in `[3] = 1`.
      const isIndexed = levels.length > 1 && level.word === undefined && typeof level.items.at(-1) === 'string';
      level.name ??= isIndexed ? (level.items.pop() as string) : (level.word ?? '');
      level.word = level.value = undefined;
    } else if (mark === '\n') {
      // A line such as `N = 4` has had its value, and must not lend its name to the next.
      if (levels.length === 1 && level.word !== undefined && level.value === undefined) level.name = undefined;
      endWord();
      if (level.value !== undefined && !isAfterString) endValue();
      continue;
    } else {
      endValue();
      if (mark === ';' && levels.length > 1 && level.items.length > 0) level.rows.push(level.items.splice(0));
    }
    isAfterString = string !== undefined;
  }
  const isClosed = levels.length === 1;
  endValue();
  cut(levels[1]?.start ?? source.length, source.length);
  return {
    found: [
      ...found,
      ...(isClosed ? level.items.filter((item) => Array.isArray(item)) : [level.items]).map((value) => ({
        name: undefined,
        value,
      })),
    ],
    isClosed,
    comments,
    intruder,
    outside: outside.join(''),
  };
}
