import { hasByteOrder } from '../../core/parse/register.js';
import { findPiece, isQuickToFind, isQuickToRead, scan } from '../../core/query/search.js';
import { recurs } from '../../core/sequence.js';
import type { Word } from '../../core/word.js';
import { stage, type Work } from '../../core/work.js';
import { NEIGHBOURS, hasRule, placeAt, type Place } from '../place.js';
import type { Match } from '../crash/match.js';
import type { Query } from './read.js';

export interface Location {
  /** Where the word's first n symbols are. Its `word` is what the sequence has there, as long as the typed word. */
  readonly place: Place;
  /** The first index at which the typed word differs from the sequence, or -1. */
  readonly differsAt: number;
}

export interface Found {
  readonly query: Query;
  /** Undefined if the word is absent, as it may be from a ring or an alternating sequence. */
  readonly location: Location | undefined;
  /** Every offset, if the sequence holds each word several times and the typed word has at least n symbols. */
  readonly offsets?: readonly bigint[] | undefined;
  /** If the word was typed as an integer: the offset of its bytes in reverse order. */
  readonly bigEndian?: { readonly offset: bigint | undefined } | undefined;
  /** The query's hint, unless its offset is the one that was found. */
  readonly elsewhere: Match | undefined;
}

function* locate(query: Query, piece: Word): Work<Location | undefined> {
  // If words recur, the symbols after the first n decide which occurrence is meant.
  const first = recurs(query) ? piece : piece.slice(0, query.n);
  const offset = yield* stage(findPiece(query, first), 0, 0.5);
  if (offset === undefined) return undefined;
  const known = first.length === query.n ? first : undefined;
  const place = yield* stage(placeAt(query, offset, piece.length, known), 0.5, 1);
  return { place, differsAt: piece.findIndex((symbol, i) => symbol !== place.word[i]) };
}

export function* search(query: Query): Work<Found> {
  const { word, register, hint } = query;
  const needsBigEndian = register !== undefined && hasByteOrder(register, word);
  const share = needsBigEndian ? 0.5 : 1;
  const location = yield* stage(locate(query, word), 0, share);
  const offsets =
    recurs(query) && word.length >= query.n ? yield* stage(scan(query, word, Infinity), share, share) : undefined;
  const elsewhere = hint?.hits[0].offset === location?.place.offset ? undefined : hint;
  const found = { query, location, offsets, elsewhere };
  if (!needsBigEndian) return found;
  const reversed = yield* stage(locate(query, word.toReversed()), 0.5, 1);
  return { ...found, bigEndian: { offset: reversed?.differsAt === -1 ? reversed.place.offset : undefined } };
}

/** Whether the bot can run `search` itself. Stepping by a shift rule always qualifies, because it yields often. */
export function isQuickToSearch(query: Query): boolean {
  const { word, n } = query;
  if (!isQuickToFind(query, word.slice(0, n))) return false;
  return (hasRule(query) && word.length >= n) || isQuickToRead(query, 0n, word.length + 2 * NEIGHBOURS);
}
