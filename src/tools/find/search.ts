import { bytesIn, type Bytes } from '../../core/parse/bytes.js';
import { isInteger } from '../../core/parse/register.js';
import { findPiece, isQuickToFind, isQuickToRead } from '../../core/query/search.js';
import type { Word } from '../../core/word.js';
import { stage, type Work } from '../../core/work.js';
import { NEIGHBOURS, hasRule, placeAt, type Place } from '../place.js';
import { PATTERNS, hasAlphabetOf, isPattern, matchesOf, type Match } from './patterns.js';
import type { Query } from './read.js';

export interface Location {
  /** Where the first n symbols are, with as many of the sequence's own symbols as were asked about. */
  readonly place: Place;
  /** Where the two first differ, or -1. */
  readonly differsAt: number;
}

export interface Found {
  readonly query: Query;
  /** A ring may lack the word. */
  readonly location: Location | undefined;
  /** Where an integer's bytes are in the opposite order, if it was one. */
  readonly bigEndian?: { readonly offset: bigint | undefined } | undefined;
  /** The debuggers' patterns that hold it too. */
  readonly elsewhere: readonly Match[];
}

function* locate(query: Query, piece: Word): Work<Location | undefined> {
  const first = piece.slice(0, query.n);
  const offset = yield* stage(findPiece(query, first), 0, 0.5);
  if (offset === undefined) return undefined;
  const known = first.length === query.n ? first : undefined;
  const place = yield* stage(placeAt(query, offset, piece.length, known), 0.5, 1);
  return { place, differsAt: piece.findIndex((symbol, i) => symbol !== place.word[i]) };
}

/** Letters may be copied from a debugger, which shows them beside the register. Digits alone are taken to be a word. */
function lettersAsBytes({ typed }: Query): Bytes[] {
  const letters = /^\s*["'`]?(\d*[a-z][a-z\d]*)["'`]?\s*$/i.exec(typed)?.[1];
  return letters ? [{ values: [...new TextEncoder().encode(letters)], form: 'hex list', isMarked: false }] : [];
}

function elsewhere(query: Query, location: Location | undefined): Match[] {
  const isOther = ({ pattern, offset }: Match): boolean =>
    !isPattern(pattern, query) && (query.isLookup === true || offset !== location?.place.offset);
  // With symbols of one's own, a word is not taken for anything else.
  const patterns = PATTERNS.filter(
    (pattern) => query.register !== undefined || query.inferred === true || hasAlphabetOf(pattern, query),
  );
  const asBytes = matchesOf(bytesIn(query.typed), patterns);
  const matches = asBytes.length > 0 ? asBytes : matchesOf(lettersAsBytes(query), patterns);
  // Someone who has named a sequence hears only of the likeliest other.
  return (query.isLookup ? matches : matches.slice(0, 1)).filter(isOther);
}

export function* search(query: Query): Work<Found> {
  const { word, register } = query;
  const hasEnds = register !== undefined && isInteger(register) && register.leftOut === 0 && word.length > 1;
  const location = yield* stage(locate(query, word), 0, hasEnds ? 0.5 : 1);
  const found = { query, location, elsewhere: elsewhere(query, location) };
  if (!hasEnds) return found;
  const reversed = yield* stage(locate(query, word.toReversed()), 0.5, 1);
  return { ...found, bigEndian: { offset: reversed?.differsAt === -1 ? reversed.place.offset : undefined } };
}

/** Whether `search` holds up nothing else for long. A rule's steps let other work in between. */
export function isQuickToSearch(query: Query): boolean {
  const { word, n } = query;
  if (!isQuickToFind(query, word.slice(0, n))) return false;
  return (hasRule(query) && word.length >= n) || isQuickToRead(query, 0n, word.length + 2 * NEIGHBOURS);
}
