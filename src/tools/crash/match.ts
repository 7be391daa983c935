// Which of the debuggers' patterns a crash left in the registers, and at what offsets.
import type { Bytes } from '../../core/parse/bytes.js';
import { hasByteOrder, wordOfBytes, type Register } from '../../core/parse/register.js';
import { PATTERNS, type PatternName } from '../../core/patterns.js';
import { findPiece } from '../../core/query/search.js';
import { lengthOf } from '../../core/sequence.js';
import type { Word } from '../../core/word.js';
import { finish } from '../../core/work.js';

/** A value that is a piece of a pattern. */
export interface Hit {
  readonly register: Register;
  readonly word: Word;
  readonly offset: bigint;
  /** Whether it is a `pc` that fits only with low bits set, which ARM and PowerPC clear. */
  readonly needsLowBits: boolean;
  /** Where else a `pc` fits with low bits set. */
  readonly otherOffsets: readonly bigint[];
}

export interface Match {
  readonly pattern: PatternName;
  /** The instruction pointer first. */
  readonly hits: readonly [Hit, ...Hit[]];
}

export interface Crash {
  /** The patterns that fit equally well. The first gives the answer. */
  readonly matches: readonly [Match, ...Match[]];
  /** Whether the text had several values, so that each offset needs its name. */
  readonly isDump: boolean;
  /** The first hit's offset with its bytes reversed, if that is a usual one. */
  readonly reversedOffset: bigint | undefined;
}

/** Few people send more bytes than this, which is all of Metasploit's pattern. */
export const USUAL_LENGTH = lengthOf(PATTERNS.metasploit.sequence);
/** Any eight small letters are somewhere in `pwntools64`, so unless it is named an offset beyond this says nothing. */
const MAX_OFFSET = 2n ** 20n;
/** A dump is full of addresses, and one such as 0x56555572 is far on in a pattern. */
const MAX_OFFSET_IN_DUMP = 2n ** 16n;
/** A register holds at most this many bytes, and a longer piece would be slow to look up. */
const MAX_BYTES = 64;
/** In a dump, small numbers and addresses often look like a few letters. */
const MIN_BYTES_IN_DUMP = 4;
/** ARM has an `ip` that is no instruction pointer, so its `pc` comes before that. */
const INSTRUCTION_POINTERS = ['rip', 'eip', 'pc', 'nip', 'epc', 'ip'];

/** Instruction pointers rank by their place in the list, and all else after them. */
const rankOf = ({ name = '' }: Bytes): number => [...INSTRUCTION_POINTERS, name].indexOf(name);

/** Whether these are several values, and not several readings of one. */
export const isDump = (values: readonly Bytes[]): boolean =>
  new Set(values.map(({ name }) => name?.replace(/[[\]]/g, ''))).size > 1;

/** Those with a usual offset, if there are any. */
function likeliest<T>(all: readonly T[], offsetOf: (each: T) => bigint): readonly T[] {
  const usual = all.filter((each) => offsetOf(each) < USUAL_LENGTH);
  return usual.length > 0 ? usual : all;
}

/** A value as it is and, for a `pc`, as it may have been before the processor cleared one or two low bits. */
function formsOf(bytes: Bytes): Bytes[] {
  const [low = 0, ...rest] = bytes.values;
  const cleared = bytes.name !== 'pc' && bytes.name !== 'nip' ? [] : low % 4 === 0 ? [1, 2, 3] : low % 2 ? [] : [1];
  return [bytes, ...cleared.map((bits) => ({ ...bytes, values: [low + bits, ...rest] }))];
}

function hitOf(value: Bytes, pattern: PatternName, limit: bigint | undefined): Hit[] {
  const { sequence } = PATTERNS[pattern];
  const fits = formsOf(value).flatMap((bytes) => {
    const typed = bytes.values.length <= MAX_BYTES ? wordOfBytes(bytes, sequence.alphabet, sequence.n) : undefined;
    const offset = typed && finish(findPiece(sequence, typed.word));
    if (!typed || offset === undefined || (limit && offset >= limit)) return [];
    // Only Metasploit writes on from the start, so in the others nothing runs over the end.
    if (!sequence.pattern && offset + BigInt(typed.word.length) > lengthOf(sequence)) return [];
    return { register: typed.register!, word: typed.word, offset, needsLowBits: bytes !== value };
  });
  const [first, ...others] = likeliest(fits, ({ offset }) => offset);
  return first ? [{ ...first, otherOffsets: others.map(({ offset }) => offset) }] : [];
}

/** A piece shorter than n is all over the pattern, and worth telling only of the instruction pointer. */
function isTelling({ word, register }: Hit, pattern: PatternName): boolean {
  if (word.length < MIN_BYTES_IN_DUMP) return false;
  return word.length >= PATTERNS[pattern].sequence.n || INSTRUCTION_POINTERS.includes(register.name!);
}

/** The patterns that account for the most bytes, in the order given. */
export function matchesOf(values: readonly Bytes[], patterns: readonly PatternName[]): readonly Match[] {
  const limit = isDump(values) ? MAX_OFFSET_IN_DUMP : patterns.length > 1 ? MAX_OFFSET : undefined;
  const matches = patterns.flatMap((pattern): Match[] => {
    const all = values.toSorted((a, b) => rankOf(a) - rankOf(b)).flatMap((value) => hitOf(value, pattern, limit));
    const [first, ...others] = isDump(values) ? all.filter((hit) => isTelling(hit, pattern)) : all.slice(0, 1);
    return first ? [{ pattern, hits: [first, ...others] }] : [];
  });
  const bytesIn = ({ hits }: Match): number => hits.reduce((sum, { word }) => sum + word.length, 0);
  const most = Math.max(...matches.map(bytesIn));
  const best = matches.filter((match) => bytesIn(match) === most);
  return likeliest(best, ({ hits }) => hits[0].offset);
}

/** Nothing if no pattern holds any of the values. */
export function crashOf(values: readonly Bytes[], patterns: readonly PatternName[]): Crash | undefined {
  const [first, ...others] = matchesOf(values, patterns);
  if (!first) return undefined;
  const { register, word } = first.hits[0];
  const { sequence } = PATTERNS[first.pattern];
  const reversed = hasByteOrder(register, word) ? finish(findPiece(sequence, word.toReversed())) : undefined;
  const reversedOffset = reversed !== undefined && reversed < USUAL_LENGTH ? reversed : undefined;
  return { matches: [first, ...others], isDump: isDump(values), reversedOffset };
}
