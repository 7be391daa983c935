import { NAMED_ALPHABETS, graphemes, separatorOf, type Alphabet } from '../alphabet.js';
import { InputError, quote } from '../errors.js';
import { MAX_K } from '../word.js';
import { tidy } from './text.js';

const MAX_SYMBOL_LENGTH = 16;
const RANGE_CLASSES = [/^\p{Nd}$/u, /^\p{Ll}$/u, /^\p{Lu}$/u, /^\p{Lo}$/u];
const ONLY_RANGES = /^(?:[\p{L}\p{Nd}][-–][\p{L}\p{Nd}])+$/u;
const DASHED_LIST = /^[\p{L}\p{Nd}](?:-[\p{L}\p{Nd}]){2,}$/u;
const LOOSE_RANGE =
  /^[\p{L}\p{Nd}]+ (?:[-–]|to) [\p{L}\p{Nd}]+$|[\p{L}\p{Nd}][ ,]{0,2}(?:\.{2,3}|…)[ ,]{0,2}[\p{L}\p{Nd}]+$/u;
const NUMBER_RANGE = /^(0|[1-9]\d{0,8})[-–]([1-9]\d{1,8})$/;
/** Characters that print as nothing, or that would merge with the symbol before them. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\ufffd]|^[\p{M}\p{Cf}\p{Emoji_Modifier}]|^\p{RI}$/u;

function refuse(reason: string): never {
  throw new InputError('alphabet', reason);
}

function span(range: string, first: number, last: number, spell: (value: number) => string): string[] {
  if (last <= first) refuse(`the range ${quote(range)} does not run upward. List its symbols instead.`);
  if (last - first >= MAX_K) refuse(`the range ${quote(range)} has more than ${MAX_K} symbols.`);
  return Array.from({ length: last - first + 1 }, (_, i) => spell(first + i));
}

/** Symbols side by side, where a dash between two letters or digits makes a range. */
function expand(text: string): string[] {
  const numbers = NUMBER_RANGE.exec(text);
  if (numbers) return span(text, Number(numbers[1]), Number(numbers[2]), String);
  const chars = graphemes(text);
  const symbols: string[] = [];
  for (let i = 0; i < chars.length && symbols.length <= MAX_K; i++) {
    const range = chars.slice(i, i + 3).join('');
    if (chars.length - i < 3 || !ONLY_RANGES.test(range)) {
      symbols.push(chars[i]!);
      continue;
    }
    const [first, last] = [chars[i]!, chars[(i += 2)]!];
    if (!RANGE_CLASSES.some((kind) => kind.test(first) && kind.test(last))) {
      refuse(`${quote(range)} is not a range: its ends are of different kinds. Ranges look like A-Za-z0-9.`);
    }
    symbols.push(...span(range, first.codePointAt(0)!, last.codePointAt(0)!, String.fromCodePoint));
  }
  return symbols;
}

/** Drops quotes round `text`. A quote can be a symbol too, but never twice, so a matching pair leaves no doubt. */
function unquote(text: string): string {
  return /^(["'`]{1,3})(.+)\1$/su.exec(text)?.[2] ?? /^[“‘„«](\S(?:.*\S)?)[”’“»]$/su.exec(text)?.[1] ?? text;
}

function split(typed: string): string[] {
  const inner = /^[[({](.*)[\])}]$/su.exec(typed)?.[1] ?? '';
  const bare =
    inner.includes(',') || ONLY_RANGES.test(inner)
      ? inner
      : typed.replace(DASHED_LIST, (list) => list.replaceAll('-', ','));
  if (LOOSE_RANGE.test(bare))
    refuse(`${quote(typed)} looks like a range. Write one without spaces or dots, as in a-z.`);
  const itemsOf = (list: string): string[] =>
    list
      .split(/[ ,]+/)
      .filter(Boolean)
      .slice(0, MAX_K + 1);
  const isEachQuoted = /[ ,]/.test(bare) && itemsOf(bare).every((item) => unquote(item) !== item);
  const text = isEachQuoted ? bare : unquote(bare);
  if (!/[ ,]/.test(text)) {
    const named = [...NAMED_ALPHABETS].find(([name]) => name !== 'a-z' && name.toLowerCase() === text.toLowerCase());
    return expand(named?.[1] ?? text);
  }
  const items = isEachQuoted ? itemsOf(text).map(unquote) : itemsOf(text);
  return items.flatMap((item) => (ONLY_RANGES.test(item) || NUMBER_RANGE.test(item) ? expand(item) : item));
}

export function checkAlphabet(symbols: Alphabet): void {
  if (symbols.length < 2) refuse('needs at least two symbols. Commas and spaces only separate them.');
  if (symbols.length > MAX_K) refuse(`has more than ${MAX_K} symbols.`);
  const places = new Map<string, number>();
  const names = /^[a-z]{4,}$/i.test(symbols.join(''))
    ? ` The names that I know are ${[...NAMED_ALPHABETS.keys()].join(', ')}.`
    : '';
  symbols.forEach((symbol, i) => {
    const where = `${quote(symbol)} at place ${i + 1}`;
    if (UNPRINTABLE.test(symbol) || /^$|[\s,]/.test(symbol)) refuse(`${where} cannot be written as a symbol.`);
    if (symbol.length > MAX_SYMBOL_LENGTH) refuse(`${where} is longer than ${MAX_SYMBOL_LENGTH} characters.`);
    const key = symbol.normalize().replace(/[\ufe0e\ufe0f]/g, '');

    if (places.has(key)) refuse(`${where} repeats the symbol at place ${places.get(key)}.${names}`);
    places.set(key, i + 1);
  });
}

/** Reads `ACGT`, `♠♥♦♣`, `A-Za-z0-9`, `heads, tails` or a name such as `hex`. */
export function parseAlphabet(text: string): Alphabet {
  const symbols = split(tidy(text, 'alphabet'));
  checkAlphabet(symbols);
  return symbols;
}

/** The shortest usual way to type an alphabet. */
export function formatAlphabet(alphabet: Alphabet): string {
  const joined = alphabet.join('');
  const ranged = joined.replace(
    /0123456789|abcdefghijklmnopqrstuvwxyz|ABCDEFGHIJKLMNOPQRSTUVWXYZ/g,
    (run) => `${run[0]}-${run.at(-1)}`,
  );
  const readsBack = (text: string): boolean => {
    try {
      return split(text).join(' ') === alphabet.join(' ');
    } catch {
      return false;
    }
  };
  const short = separatorOf(alphabet) ? [`${alphabet[0]}-${alphabet.at(-1)}`] : [ranged, joined];
  return [...short, alphabet.join(' '), alphabet.join(',')].find(readsBack) ?? JSON.stringify(alphabet);
}
