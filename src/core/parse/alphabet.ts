import { NAMED_ALPHABETS, isPhrase, separatorOf, type Alphabet } from '../alphabet.js';
import { InputError, attempt, quote } from '../errors.js';
import { MAX_K } from '../word.js';
import { dashAsRange, listAsCharacters } from './alphabet-doubts.js';
import { formatExactList, parseExactList } from './exact-list.js';
import { LETTER_RANGES, expand, isRange } from './ranges.js';
import { tidy } from './text.js';

const MAX_SYMBOL_LENGTH = 16;
const MAX_SHOWN = 300;
const SEPARATORS = /[ ,]+/;
const DASHED_LIST = /^[\p{L}\p{Nd}](?:-[\p{L}\p{Nd}]){2,}$/u;
const LOOSE_RANGE =
  /^[\p{L}\p{Nd}]+ (?:[-–]|to) [\p{L}\p{Nd}]+$|[\p{L}\p{Nd}][ ,]{0,2}(?:\.{2,3}|…)[ ,]{0,2}[\p{L}\p{Nd}]+$/u;
/** Characters that print as nothing, or that would merge with the symbol before them. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\ufffd]|^[\p{M}\p{Cf}\p{Emoji_Modifier}]|^\p{RI}$/u;

/** The most obvious reading of a typed alphabet, and a function that gives a second one if the text is ambiguous. */
interface Reading {
  readonly symbols: Alphabet;
  readonly other?: () => Alphabet | undefined;
}

function refuse(reason: string): never {
  throw new InputError('alphabet', reason);
}

/** Removes the quotes around `text`. No symbol occurs twice, so a matching pair of quotes cannot be symbols. */
function unquote(text: string): string {
  return /^(["'`]{1,3})(.+)\1$/su.exec(text)?.[2] ?? /^[“‘„«](\S(?:.*\S)?)[”’“»]$/su.exec(text)?.[1] ?? text;
}

function unbracket(typed: string): string {
  const inner = /^[[({](.*)[\])}]$/su.exec(typed)?.[1] ?? '';
  return inner.includes(',') || LETTER_RANGES.test(inner) ? inner : typed;
}

function itemsOf(list: string): string[] {
  return list
    .split(SEPARATORS)
    .filter(Boolean)
    .slice(0, MAX_K + 1);
}

const symbolsOf = (items: readonly string[]): string[] =>
  items.flatMap((item) => (isRange(item) ? expand(item) : item));

function read(typed: string): Reading {
  const tidied = tidy(typed, 'alphabet');
  const exact = parseExactList(tidied);
  if (exact) return { symbols: exact };
  const bare = unbracket(tidied).replace(DASHED_LIST, (list) => list.replaceAll('-', ','));
  if (LOOSE_RANGE.test(bare))
    refuse(`${quote(tidied)} looks like a range. Write one without spaces or dots, as in a-z.`);
  if (SEPARATORS.test(bare) && itemsOf(bare).every((item) => unquote(item) !== item)) {
    return { symbols: symbolsOf(itemsOf(bare).map(unquote)) };
  }
  const text = unquote(bare);
  if (SEPARATORS.test(text)) {
    const items = itemsOf(text);
    return { symbols: symbolsOf(items), other: () => listAsCharacters(text, items) };
  }
  const named = [...NAMED_ALPHABETS].find(([name]) => name !== 'a-z' && name.toLowerCase() === text.toLowerCase());
  const symbols = expand(named?.[1] ?? text);
  // `tidy` has trimmed the leading space of " -~", the range of all printable ASCII, so the space is put back.
  return { symbols, other: () => dashAsRange(typed.startsWith(' -') ? [' ', ...symbols] : symbols) };
}

/** The checks that hold for the symbols of a file too, which may be long and have spaces in them. */
export function checkSymbols(symbols: Alphabet): void {
  if (symbols.length < 2)
    refuse('needs at least two symbols. Commas and spaces separate them, except in a list such as ["a", ","].');
  if (symbols.length > MAX_K) refuse(`has more than ${MAX_K} symbols.`);
  if (symbols.includes(' ') && separatorOf(symbols))
    refuse('can have a space as a symbol only if each symbol is one character.');
  const places = new Map<string, number>();
  const names = /^[a-z]{4,}$/i.test(symbols.join(''))
    ? ` The names that I know are ${[...NAMED_ALPHABETS.keys()].join(', ')}.`
    : '';
  symbols.forEach((symbol, i) => {
    const refuseSymbol = (reason: string): never => refuse(`${quote(symbol)} at place ${i + 1} ${reason}`);
    if (UNPRINTABLE.test(symbol) || (symbol !== ' ' && /^$|^\s|\s$/.test(symbol)))
      refuseSymbol('cannot be written as a symbol.');
    const key = symbol.normalize().replace(/[\ufe0e\ufe0f]/g, '');
    if (places.has(key)) refuseSymbol(`repeats the symbol at place ${places.get(key)}.${names}`);
    places.set(key, i + 1);
  });
}

export function checkAlphabet(symbols: Alphabet): void {
  checkSymbols(symbols);
  symbols.forEach((symbol, i) => {
    const place = `${quote(symbol)} at place ${i + 1}`;
    if (symbol !== ' ' && /\s/.test(symbol)) refuse(`${place} cannot be written as a symbol.`);
    if (symbol.length > MAX_SYMBOL_LENGTH) refuse(`${place} is longer than ${MAX_SYMBOL_LENGTH} characters.`);
  });
}

/** Whether only a file can have this symbol, such as `low load` or `images/scrambled.png`. */
export const isLongName = (symbol: string): boolean => isPhrase(symbol) || symbol.length > MAX_SYMBOL_LENGTH;

/** The symbols of a list that has a long name among them. Commas separate them, or else spaces do. */
export function parseLongNames(text: string): Alphabet | undefined {
  const tidied = tidy(text, 'alphabet');
  const bare = unbracket(tidied);
  const items = bare.split(bare.includes(',') ? ',' : ' ').flatMap((item) => unquote(item.trim()) || []);
  const names = parseExactList(tidied) ?? items;
  return names.length > 1 && names.some((name) => isLongName(name) && /\p{L}{2}/u.test(name)) ? names : undefined;
}

function howToType(symbols: Alphabet): string {
  const list = formatExactList(symbols);
  return `For ${symbols.length} symbols, type ${list.length > MAX_SHOWN ? `${list.slice(0, MAX_SHOWN)}…` : list}`;
}

/** Reads `ACGT`, `♠♥♦♣`, `A-Za-z0-9`, `heads, tails`, `["a-z", ",", " "]` or a name such as `hex`. */
export function parseAlphabet(text: string): Alphabet {
  const reading = read(text);
  const other = reading.other?.();
  if (other) {
    const ways = [other, reading.symbols].filter((symbols) => symbols.length > 1).map(howToType);
    refuse(`a comma, space or dash in ${quote(text)} may or may not be a symbol. ${ways.join('. ')}.`);
  }
  checkAlphabet(reading.symbols);
  return reading.symbols;
}

/** Reads what `formatAlphabet` wrote in any release. Such text is never refused as ambiguous. */
export const parseStoredAlphabet = (text: string): Alphabet => read(text).symbols;

/** The shortest usual way to type an alphabet. */
export function formatAlphabet(alphabet: Alphabet): string {
  const joined = alphabet.join('');
  const ranged = joined.replace(
    /0?123456789|abcdefghijklmnopqrstuvwxyz|ABCDEFGHIJKLMNOPQRSTUVWXYZ/g,
    (run) => `${run[0]}-${run.at(-1)}`,
  );
  const roundTrips = (text: string): boolean => {
    const parsed = attempt(() => parseAlphabet(text));
    return !(parsed instanceof InputError) && parsed.join('\n') === alphabet.join('\n');
  };
  const exact = formatExactList(alphabet);
  const short = separatorOf(alphabet) ? [`${alphabet[0]}-${alphabet.at(-1)}`] : [ranged, joined];
  const usual = [...short, alphabet.join(' '), alphabet.join(',')].find(roundTrips);
  return usual !== undefined && usual.length <= 2 * exact.length ? usual : exact;
}
