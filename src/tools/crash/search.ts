// Looks a crash value up in every way that it can be read.
import { bytesIn, textAsBytes, type Bytes } from '../../core/parse/bytes.js';
import { PATTERN_NAMES, type PatternName } from '../../core/patterns.js';
import { MAX_BYTES, isUnique, matchesOf, sizeOfMatch, type Match } from './match.js';
import { USUAL_LENGTH } from './offsets.js';
import type { Reading } from './readings.js';

export interface CrashSearch {
  /** The patterns that were searched. */
  readonly patterns: readonly PatternName[];
  /** The matches at a likely offset. The first gives the answer. */
  readonly matches: readonly Match[];
  /** If there are none of those: the matches too far into a pattern, or in a pattern other than the one named. */
  readonly unlikely: readonly Match[];
  /** A value that is one byte repeated, such as 0x41414141. */
  readonly filler: Bytes | undefined;
}

/** Four bytes often fit far into a pattern by chance. This many do not. */
const CONVINCING_BYTES = 8;
/** Where a function keeps its return address, which is the offset that most people want after the program counter's. */
const RETURN_ADDRESSES = ['[rsp]', 'ra', 'lr', 'x30'];
const X86_REGISTER = /^\[?[re][isb]p\]?$/;
/** `find` takes hex without 0x only from six digits on. */
const SHORT_HEX = /^[\da-f]{4,5}$/i;

/** The text's own characters. A hex dump shows each zero of UTF-16 as a dot, which no pattern has. */
const asText = (typed: string): Bytes[] =>
  textAsBytes(typed.replace(/^[Lu](?=['"])/, '')).map((bytes) => ({
    ...bytes,
    values: bytes.values.slice(0, MAX_BYTES).map((byte) => (byte === '.'.charCodeAt(0) ? 0 : byte)),
  }));

/** Each way to read the text as bytes. A way has one value, or all those of a dump. */
function waysToRead(typed: string): Bytes[][] {
  const found = bytesIn(SHORT_HEX.test(typed) ? `0x${typed}` : typed);
  // Here every number is meant as bytes, whether or not it has a 0x.
  const values = found.map((bytes) => ({ ...bytes, isMarked: true }));
  const named = values.filter(({ name }) => name !== undefined);
  const isReturn = ({ name = '' }: Bytes): number => Number(RETURN_ADDRESSES.includes(name));
  const alone = [...asText(typed), ...values.filter(({ name }) => name === undefined)];
  return [...alone.map((bytes) => [bytes]), named.toSorted((a, b) => isReturn(b) - isReturn(a))];
}

function readingsOf(values: readonly Bytes[]): Reading[] {
  const orders = values.some(({ name = '' }) => X86_REGISTER.test(name)) ? [false] : [false, true];
  return orders.flatMap((isReversed) => [false, true].map((isWidened) => ({ values, isReversed, isWidened })));
}

/** The distance between the first and the last offset. In the right byte order, a dump's offsets lie close together. */
function spreadOf({ hits }: Match): number {
  const offsets = hits.map(({ offset }) => Number(offset));
  return Math.max(...offsets) - Math.min(...offsets);
}

const byLikelihood = (a: Match, b: Match): number =>
  Number(isUnique(b)) - Number(isUnique(a)) || spreadOf(a) - spreadOf(b);

const isLikely = (match: Match): boolean =>
  match.hits[0].offset < USUAL_LENGTH || sizeOfMatch(match) >= CONVINCING_BYTES;

/** Zeros are padding or UTF-16, and 0xff repeated is just -1. */
function isFiller({ values }: Bytes): boolean {
  const bytes = values.filter(Boolean);
  return values.length > 2 && bytes.length > 1 && bytes.every((byte) => byte === bytes[0] && byte !== 0xff);
}

/** If only one pattern is given, the user has named it, and any offset in it counts. */
export function searchCrash(typed: string, patterns: readonly PatternName[]): CrashSearch {
  const ways = waysToRead(typed.trim());
  const readings = ways.flatMap(readingsOf);
  const filler = ways.flat().find(isFiller);
  const all = matchesOf(readings, patterns).toSorted(byLikelihood);
  const matches = all.filter((match) => patterns.length === 1 || isLikely(match));
  const unlikely = matches.length > 0 ? [] : all.length > 0 ? all : matchesOf(readings, PATTERN_NAMES);
  return { patterns, matches, unlikely, filler };
}
