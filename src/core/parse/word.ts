import { MAX_LETTERED_K, defaultAlphabet, graphemes, separatorOf, symbolFinder, type Alphabet } from '../alphabet.js';
import { InputError, checkRange, quote } from '../errors.js';
import { MAX_K, type Word } from '../word.js';
import { checkAlphabet, checkSymbols, formatAlphabet, isLongName, parseAlphabet, parseLongNames } from './alphabet.js';
import { BRACKETS, QUOTES, narrow, tidy, withoutInvisible } from './text.js';

export const MAX_WORD_LENGTH = 4000;
const BYTE = /^0x[\da-f]{1,2}$/i;

/** The options that describe the symbols. Either or both may be missing. */
export interface Symbols {
  readonly k?: number | undefined;
  readonly alphabet?: Alphabet | string | undefined;
}

export interface ParsedWord {
  readonly word: Word;
  readonly k: number;
  readonly alphabet: Alphabet;
  /** Whether k came from the word's largest symbol. */
  readonly inferred: boolean;
}

function checkedAgainst(k: number | undefined, symbols: Alphabet): Alphabet {
  if (k === undefined || k === symbols.length) return symbols;
  throw new InputError('k', `is ${k}, but the alphabet has ${symbols.length} symbols.`, { k: undefined });
}

/** The alphabet that was given, if any, checked against k. */
export function givenAlphabet({ k, alphabet }: Symbols): Alphabet | undefined {
  if (k !== undefined) checkRange('k', k, 2, MAX_K);
  if (alphabet === undefined) return undefined;
  const symbols = typeof alphabet === 'string' ? parseAlphabet(alphabet) : alphabet;
  checkAlphabet(symbols);
  return checkedAgainst(k, symbols);
}

/** Like `givenAlphabet`, but for a file, whose symbols may be long and have spaces in them. */
export function givenFileAlphabet({ k, alphabet }: Symbols): Alphabet | undefined {
  const names = typeof alphabet === 'string' ? parseLongNames(alphabet) : alphabet;
  if (!names?.some(isLongName)) return givenAlphabet({ k, alphabet });
  checkSymbols(names);
  return checkedAgainst(k, names);
}

/** Drops the `b` of Python's b'…', and a 0b or 0x that agrees with k. */
function withoutPrefix(text: string, alphabet: Alphabet | undefined, k: number | undefined, option: string): string {
  const quoted = /^b(['"]).+\1$/.exec(text)?.[1];
  if (quoted && !alphabet?.join('').includes(quoted)) return text.slice(1);
  if (!alphabet && k !== undefined && k > MAX_LETTERED_K && /^0x[\da-f]{3,}$/i.test(text)) {
    throw new InputError(option, 'looks like bytes in hex, whose order is not clear. Separate them, as in 0x05 0x00.');
  }
  const base = /^0b[01]{2,}$/i.test(text) ? 2 : /^0x[\da-f]{2,}$/i.test(text) ? 16 : undefined;
  if (!base || alphabet) return text;
  if (k === undefined)
    throw new InputError(
      option,
      `${quote(text.slice(0, 2))} could be a prefix or two symbols. Give k, which settles it.`,
      { k: base },
    );
  return k === base ? text.slice(2) : text;
}

/** Splits text at separators, quotes and brackets, unless the alphabet uses them. */
function tokenize(text: string, alphabet: Alphabet, option: string): string[] {
  const used = new Set(alphabet.flatMap(graphemes));
  const chars = graphemes(text).map((char) => (used.has(char) ? char : narrow(char)));
  const spaced = chars.map((char, i) => {
    if (used.has(char)) return char;
    if (char === ',' && /^ ?,/.test(chars.slice(i + 1, i + 3).join(''))) {
      throw new InputError(option, 'has two commas with no symbol between them.');
    }
    // The dash in "0 -1" is a minus sign and not a separator. It is kept, so that the negative number is refused.
    const isSign = /^[ ,;[({]?$/.test(chars[i - 1] ?? '') && chars[i + 1] !== ' ';
    return `,;、_|${QUOTES}${BRACKETS}`.includes(char) || ('-–—'.includes(char) && !isSign) ? ' ' : char;
  });
  return spaced.join('').split(' ').filter(Boolean);
}

/** Decides whether separated tokens are one symbol each, or groups of one-character symbols. */
function areGroups(tokens: readonly string[], isList: boolean, k: number | undefined, option: string): boolean {
  const first = tokens[0]!;
  const isNumber = (token: string): boolean => /^(0|[1-9]\d{0,2})$/.test(token);
  if (k !== undefined && k > MAX_LETTERED_K && tokens.every((token) => BYTE.test(token))) return false;
  // Above k = 36 symbols are printed as numbers, so a lone number is a word of one symbol.
  if (tokens.length === 1) return !(k !== undefined && k > MAX_LETTERED_K && isNumber(first));
  const isEven = tokens.slice(0, -1).every((token) => token.length === first.length);
  if (first.length === 1 || !isEven || tokens.at(-1)!.length > first.length) return false;
  if (tokens.some((token) => token.length > 1 && /[a-z]/i.test(token))) return true;
  if ((k !== undefined && k > 10) || (isList && first.length < 4)) return false;
  if (k !== undefined || !tokens.every((token) => isNumber(token) && Number(token) < MAX_K)) return true;
  const reason = `could be ${tokens.length} numbers or groups of digits. Give k, which settles it, or use commas.`;
  throw new InputError(option, reason, { k: Math.max(...tokens.map(Number)) + 1 });
}

/** The letters o, l and i as symbols, and the digits that they are mistaken for. */
const LOOK_ALIKES = new Map(
  Object.entries({ o: 0, l: 1, i: 1 }).map(([letter, digit]) => [parseInt(letter, 36), digit]),
);

/** The digits that were probably meant, if a word has digits and its only letters look like digits, as O121 has. */
export function digitsMeant(word: Word): Word | undefined {
  const meant = word.map((symbol) => LOOK_ALIKES.get(symbol) ?? symbol);
  const isMixed = word.some((symbol) => symbol < 10) && word.some((symbol) => LOOK_ALIKES.has(symbol));
  return isMixed && meant.every((symbol) => symbol < 10) ? meant : undefined;
}

function readDefault(parts: readonly string[], k: number | undefined, option: string): Word {
  const word = parts.map((part) =>
    /^\d+$/.test(part) || BYTE.test(part) ? Number(part) : /^[a-z]$/i.test(part) ? parseInt(part, 36) : NaN,
  );
  const place = word.findIndex((symbol) => !(symbol < (k ?? MAX_K)));
  if (place < 0) return word;
  const where = `${quote(parts[place]!)} at place ${place + 1} is not a symbol`;
  if (k !== undefined && k <= 10 && parts.some((part) => /^0\d/.test(part))) {
    throw new InputError(option, `${where}. Groups of symbols must be of equal size; only the last may be shorter.`, {
      [option]: parts.join(''),
    });
  }
  const meant = /^[a-z]$/i.test(parts[place]!) && digitsMeant(word);
  if (meant && meant.every((symbol) => symbol < k!)) {
    const reason = `${where}: it is a letter. Did you mean the digit ${meant[place]}?`;
    throw new InputError(option, reason, { [option]: meant.join('') });
  }
  const needed = Math.max(...word) + 1;
  if (needed <= MAX_K)
    throw new InputError(option, `${where} when k is ${k}. k:${needed} would allow it.`, { k: needed });
  throw new InputError(
    option,
    `${where}. Symbols are 0-9 and a-z, or separated numbers below ${k ?? MAX_K}; for others, give an alphabet.`,
  );
}

export function readCustom(parts: readonly string[], alphabet: Alphabet, option: string): Word {
  const find = symbolFinder(alphabet);
  return parts.map((part, i) => {
    const symbol = find(part);
    if (symbol !== undefined) return symbol;
    const reason = `${quote(part)} at place ${i + 1} is not in the alphabet ${quote(formatAlphabet(alphabet))}.`;
    throw new InputError(option, reason);
  });
}

/** Splits a word whose alphabet has a space. The word may be quoted, because chat trims spaces at its ends. */
function spacedParts(text: string, alphabet: Alphabet): string[] {
  const chars = graphemes(withoutInvisible(text));
  const [first = ''] = chars;
  const isQuoted =
    chars.length > 2 && QUOTES.includes(first) && QUOTES.includes(chars.at(-1)!) && !alphabet.includes(first);
  return isQuoted ? chars.slice(1, -1) : chars;
}

function partsOf(text: string, custom: Alphabet | undefined, k: number | undefined, option: string): string[] {
  if (custom?.includes(' ')) return spacedParts(text, custom);
  const typed = withoutPrefix(tidy(text, option), custom, k, option);
  const tokens = tokenize(typed, custom ?? [], option);
  if (tokens.length === 0) return [];
  const grouped = custom ? !separatorOf(custom) : areGroups(tokens, /[,;，、]/.test(typed), k, option);
  return grouped ? tokens.flatMap(graphemes) : tokens;
}

/** Reads a word as people type it: joined, separated or grouped, in quotes or as a list. */
export function parseWord(text: string, symbols: Symbols = {}, option = 'word'): ParsedWord {
  const custom = givenAlphabet(symbols);
  const parts = partsOf(text, custom, symbols.k, option);
  if (parts.length === 0) throw new InputError(option, 'has no symbols.');
  if (parts.length > MAX_WORD_LENGTH) {
    throw new InputError(option, `has ${parts.length} symbols, and the most is ${MAX_WORD_LENGTH}.`);
  }
  const word = custom ? readCustom(parts, custom, option) : readDefault(parts, symbols.k, option);
  const k = custom?.length ?? symbols.k ?? Math.max(1, ...word) + 1;
  return { word, k, alphabet: custom ?? defaultAlphabet(k), inferred: !custom && symbols.k === undefined };
}
