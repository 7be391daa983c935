// Which of the debuggers' patterns a crash left in the registers, and at what offsets.
import type { Bytes } from '../../core/parse/bytes.js';
import { isInteger, wordOfBytes, type Register } from '../../core/parse/register.js';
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
  /** Whether the values fit only as big-endian bytes. */
  readonly isBigEndian: boolean;
  /** The first hit's offset with its bytes reversed, if it has one. */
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

function rankOf({ name = '' }: Pick<Bytes, 'name'>): number {
  return INSTRUCTION_POINTERS.includes(name) ? INSTRUCTION_POINTERS.indexOf(name) : INSTRUCTION_POINTERS.length;
}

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

function hitOf(value: Bytes, pattern: PatternName, limit: bigint | undefined, isBigEndian: boolean): Hit[] {
  const { sequence } = PATTERNS[pattern];
  const fits = formsOf(value).flatMap((form) => {
    const bytes = isBigEndian && isInteger(form) ? { ...form, values: form.values.toReversed() } : form;
    const typed = bytes.values.length <= MAX_BYTES ? wordOfBytes(bytes, sequence.alphabet, sequence.n) : undefined;
    const offset = typed && finish(findPiece(sequence, typed.word));
    // A debugger writes its pattern once through, so nothing runs over its end.
    if (!typed || offset === undefined || offset + BigInt(typed.word.length) > lengthOf(sequence)) return [];
    if (limit !== undefined && offset >= limit) return [];
    return { register: typed.register!, word: typed.word, offset, needsLowBits: form !== value };
  });
  const [first, ...others] = likeliest(fits, ({ offset }) => offset);
  return first ? [{ ...first, otherOffsets: others.map(({ offset }) => offset) }] : [];
}

function matchOf(
  values: readonly Bytes[],
  pattern: PatternName,
  limit: bigint | undefined,
  isBigEndian = false,
): Match[] {
  // A piece shorter than n is all over the pattern, and worth telling only of the instruction pointer.
  const isTelling = ({ word, register }: Hit): boolean =>
    word.length >= MIN_BYTES_IN_DUMP &&
    (word.length >= PATTERNS[pattern].sequence.n || INSTRUCTION_POINTERS.includes(register.name!));
  const all = values
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .flatMap((each) => hitOf(each, pattern, limit, isBigEndian));
  const [first, ...others] = isDump(values) ? all.filter(isTelling) : all.slice(0, 1);
  return first ? [{ pattern, hits: [first, ...others] }] : [];
}

/** The patterns that account for the most bytes, in the order given. */
export function matchesOf(
  values: readonly Bytes[],
  patterns: readonly PatternName[],
  isBigEndian = false,
): readonly Match[] {
  const limit = patterns.length === 1 ? undefined : isDump(values) ? MAX_OFFSET_IN_DUMP : MAX_OFFSET;
  const matches = patterns.flatMap((pattern) => matchOf(values, pattern, limit, isBigEndian));
  const bytesIn = ({ hits }: Match): number => hits.reduce((sum, { word }) => sum + word.length, 0);
  const most = Math.max(...matches.map(bytesIn));
  return likeliest(
    matches.filter((match) => bytesIn(match) === most),
    ({ hits }) => hits[0].offset,
  );
}

/** Nothing if no pattern holds any of the values, in either order of bytes. */
export function crashOf(values: readonly Bytes[], patterns: readonly PatternName[]): Crash | undefined {
  const asLittleEndian = matchesOf(values, patterns);
  const isBigEndian = asLittleEndian.length === 0;
  const [first, ...others] = isBigEndian ? matchesOf(values, patterns, true) : asLittleEndian;
  if (!first) return undefined;
  const { register, word } = first.hits[0];
  const hasEnds = !isBigEndian && isInteger(register) && register.leftOut === 0;
  const reversed = hasEnds ? finish(findPiece(PATTERNS[first.pattern].sequence, word.toReversed())) : undefined;
  const reversedOffset = reversed !== undefined && reversed < USUAL_LENGTH ? reversed : undefined;
  return { matches: [first, ...others], isDump: isDump(values), isBigEndian, reversedOffset };
}
