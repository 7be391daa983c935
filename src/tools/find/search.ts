import { hasByteOrder } from '../../core/parse/register.js';
import { findPiece, isQuickToFind, isQuickToRead, scan } from '../../core/query/search.js';
import { recurs } from '../../core/sequence.js';
import type { Word } from '../../core/word.js';
import { stage, type Work } from '../../core/work.js';
import { NEIGHBOURS, hasRule, placeAt, type Place } from '../place.js';
import type { Match } from '../crash/match.js';
import type { Query } from './read.js';

export interface Location {
  /** Where the first n symbols are, with as many of the sequence's own symbols as were asked about. */
  readonly place: Place;
  /** Where the two first differ, or -1. */
  readonly differsAt: number;
}

export interface Found {
  readonly query: Query;
  /** A ring or an alternating sequence may lack the word. */
  readonly location: Location | undefined;
  /** Every offset, where each word of n symbols recurs and the piece is no shorter. */
  readonly offsets?: readonly bigint[] | undefined;
  /** Where an integer's bytes are in the opposite order, if it was one. */
  readonly bigEndian?: { readonly offset: bigint | undefined } | undefined;
  /** The query's hint, if that gives another offset. */
  readonly elsewhere: Match | undefined;
}

function* locate(query: Query, piece: Word): Work<Location | undefined> {
  // Where words recur, the rest of a piece decides which of them is meant.
  const first = recurs(query) ? piece : piece.slice(0, query.n);
  const offset = yield* stage(findPiece(query, first), 0, 0.5);
  if (offset === undefined) return undefined;
  const known = first.length === query.n ? first : undefined;
  const place = yield* stage(placeAt(query, offset, piece.length, known), 0.5, 1);
  return { place, differsAt: piece.findIndex((symbol, i) => symbol !== place.word[i]) };
}

export function* search(query: Query): Work<Found> {
  const { word, register, hint } = query;
  const hasEnds = register !== undefined && hasByteOrder(register, word);
  const done = hasEnds ? 0.5 : 1;
  const location = yield* stage(locate(query, word), 0, done);
  const offsets =
    recurs(query) && word.length >= query.n ? yield* stage(scan(query, word, Infinity), done, done) : undefined;
  const elsewhere = hint?.hits[0].offset === location?.place.offset ? undefined : hint;
  const found = { query, location, offsets, elsewhere };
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
