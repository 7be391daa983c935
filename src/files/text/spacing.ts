// How the symbols of plain text stand: side by side, in groups, or each on its own.
import { separatorOf } from '../../core/alphabet.js';
import { BRACKETS, QUOTES } from '../../core/parse/text.js';
import { MAX_K } from '../../core/word.js';
import { isNumber, valueOf } from '../numbers.js';
import type { Hints } from '../reading.js';
import { splitter, type Spacing } from './scan.js';

const PUNCTUATION = `,;，${QUOTES}${BRACKETS}`;
/** These separate only where each stands between letters or digits, with a short group at most before the next. */
const JOINERS = ['-', '|', '_', '/', ':'];
const ARROW = /\w ?(?:->|=>|→) ?\w+ ?(?:->|=>|→) ?\w/;
const LONGEST_GROUP = 11;
const LONGEST_NAME = 16;
/** The share of a list's items that must be numbers. The rest are then reported as strays. */
const MOSTLY = 0.9;

function joins(text: string, mark: string): boolean {
  const groups = text.split(mark);
  const endsInSymbol = (group: string): boolean => /[\da-z] ?$/i.test(group.slice(-2));
  return (
    groups.length > 1 && text.length < groups.length * (LONGEST_GROUP + 1) && groups.slice(0, -1).every(endsInSymbol)
  );
}

/** A number that could be a symbol, and is not a group of digits such as `012` or `1101`. */
const isSymbolNumber = (piece: string): boolean =>
  isNumber(piece) && !/^0\d/.test(piece) && Math.abs(valueOf(piece)) < MAX_K;

/** Words of which one recurs. Wrapped lines and groups are not, as all but the last are of one length. */
function areNames(pieces: readonly string[]): boolean {
  const lengths = new Set(pieces.slice(0, -1).map((piece) => piece.length));
  return (
    lengths.size > 1 && new Set(pieces).size < pieces.length && pieces.every((piece) => /^\p{L}{2,}$/u.test(piece))
  );
}

function areTokens(text: string, pieces: readonly string[], k: number | undefined): boolean {
  const distinct = [...new Set(pieces)];
  if (distinct.length > MAX_K + 1 || distinct.every((piece) => piece.length === 1)) return false;
  const areDigits = distinct.every((piece) => /^\d+$/.test(piece));
  if (areDigits && k !== undefined && k <= 10) return false;
  const recur = distinct.length * 2 <= pieces.length;
  const others = pieces.filter((piece) => !isSymbolNumber(piece));
  const areNumbers = others.length <= (1 - MOSTLY) * pieces.length && !others.some((piece) => /^0\d+$/.test(piece));
  if (areNumbers) return recur || pieces.length > text.trim().split('\n').length;
  return (
    (recur || areNames(pieces)) && distinct.every((piece) => piece.length <= LONGEST_NAME && !/^\d{2,}$/.test(piece))
  );
}

/** In `0,1,12` the 12 is one item of a list, and to read it as two symbols could make a spoilt list valid. */
function isListOfDigits(text: string, pieces: readonly string[]): boolean {
  const singles = pieces.filter((piece) => /^\d$/.test(piece)).length;
  const isListed = /\d[,;]\s*\d/.test(text) || singles >= MOSTLY * pieces.length;
  return (
    isListed &&
    singles < pieces.length &&
    singles * 3 >= pieces.length * 2 &&
    !pieces.some((piece) => /^0\d/.test(piece))
  );
}

/** The spacings that a text could have, the likeliest first. */
export function spacingsOf(text: string, { k, alphabet }: Hints): Spacing[] {
  const used = alphabet?.join('') ?? '';
  const marks = [
    ...PUNCTUATION,
    ...(ARROW.test(text) ? '-=>→' : ''),
    ...JOINERS.filter((mark) => joins(text, mark)),
  ].filter((mark) => !used.includes(mark));
  // With no alphabet given, even a quote or a bracket may turn out to be a symbol.
  const mayBeSymbols = !alphabet && marks.some((mark) => mark !== ',' && text.includes(mark));
  return [marks.join(''), ...(mayBeSymbols ? [','] : [])].flatMap((separators) => {
    const pieces = splitter(separators)(text);
    const both = (tokens: boolean): Spacing[] => [tokens, !tokens].map((value) => ({ separators, tokens: value }));
    if (isListOfDigits(text, pieces)) return { separators, tokens: true };
    if (alphabet) {
      const areDecimals =
        pieces.length > 1 && pieces.every(isSymbolNumber) && text.includes('.') && !used.includes('.');
      return { separators, tokens: areDecimals || separatorOf(alphabet) !== '' };
    }
    if (pieces.length < 2 || pieces.every((piece) => piece.length === 1)) return { separators, tokens: false };
    return both(areTokens(text, pieces, k));
  });
}
