// Finds which debugger's pattern a crash left in the registers, and at what offsets. `crash` and `find` both use it.
import type { Bytes } from '../../core/parse/bytes.js';
import { wordOfBytes, type Register } from '../../core/parse/register.js';
import { PATTERNS, type PatternName } from '../../core/patterns.js';
import type { Word } from '../../core/word.js';
import { MAX_BYTES, USUAL_LENGTH, firstOffsetIn } from './offsets.js';
import { bytesAsSent, type Reading } from './readings.js';

/** A value that is a piece of a pattern. */
export interface Hit {
  readonly register: Register;
  readonly word: Word;
  readonly offset: bigint;
  /** Whether the value is a `pc` that fits only with low bits set, which ARM and PowerPC clear. */
  readonly needsLowBits: boolean;
  /** Where else a `pc` fits with low bits set. */
  readonly otherOffsets: readonly bigint[];
}

/** A pattern that holds some of the values of one reading. */
export interface Match {
  readonly pattern: PatternName;
  /** The instruction pointer comes first. */
  readonly hits: readonly [Hit, ...Hit[]];
  /** Whether the text had several values, so that each offset needs its name. */
  readonly isDump: boolean;
  readonly isReversed: boolean;
  readonly isWidened: boolean;
}

/** Any eight small letters are somewhere in `pwntools64`, so larger offsets are ignored unless the pattern is named. */
const MAX_OFFSET = 2n ** 20n;
/** A dump is full of addresses, and some of them, such as 0x56555572, occur by chance beyond this offset. */
const MAX_OFFSET_IN_DUMP = 2n ** 16n;
/** In a dump, small numbers and addresses often look like a few letters. */
const MIN_BYTES_IN_DUMP = 4;
/** In order of preference. ARM has both `pc` and `ip`, and its `ip` is a scratch register. */
export const INSTRUCTION_POINTERS = ['rip', 'eip', 'pc', 'nip', 'epc', 'ip'];

/** Sorts the values with these names to the front, in the order of the names. */
export function namedFirst(values: readonly Bytes[], names: readonly string[]): Bytes[] {
  const rankOf = ({ name = '' }: Bytes): number => [...names, name].indexOf(name);
  return values.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** Whether these are several values, and not several readings of one. */
export const isDump = (values: readonly Bytes[]): boolean =>
  new Set(values.map(({ name }) => name?.replace(/[[\]]/g, ''))).size > 1;

/** Keeps the items whose offset is below `USUAL_LENGTH`, or all of them if none is. */
function preferUsual<T>(all: readonly T[], offsetOf: (each: T) => bigint): readonly T[] {
  const usual = all.filter((each) => offsetOf(each) < USUAL_LENGTH);
  return usual.length > 0 ? usual : all;
}

/** The value and, for a `pc`, what it may have been before the processor cleared one or two low bits. */
export function withLowBits(bytes: Bytes): Bytes[] {
  const [low = 0, ...rest] = bytes.values;
  const cleared = bytes.name !== 'pc' && bytes.name !== 'nip' ? [] : low % 4 === 0 ? [1, 2, 3] : low % 2 ? [] : [1];
  return [bytes, ...cleared.map((bits) => ({ ...bytes, values: [low + bits, ...rest] }))];
}

function hitOf(value: Bytes, reading: Reading, pattern: PatternName, limit: bigint | undefined): Hit | undefined {
  const { alphabet, n } = PATTERNS[pattern].sequence;
  const fits = withLowBits(value).flatMap((candidate) => {
    const bytes = bytesAsSent(candidate, reading);
    const typed = bytes && bytes.values.length <= MAX_BYTES ? wordOfBytes(bytes, alphabet, n) : undefined;
    const offset = typed && firstOffsetIn(pattern, typed.word);
    if (!typed || offset === undefined || (limit && offset >= limit)) return [];
    return { register: typed.register!, word: typed.word, offset, needsLowBits: candidate !== value };
  });
  const [first, ...others] = preferUsual(fits, ({ offset }) => offset);
  return first && { ...first, otherOffsets: others.map(({ offset }) => offset) };
}

/** A piece shorter than n occurs all over the pattern, so a dump reports one only for the instruction pointer. */
function isWorthListing({ word, register }: Hit, pattern: PatternName, { isWidened }: Reading): boolean {
  if (word.length * (isWidened ? 2 : 1) < MIN_BYTES_IN_DUMP) return false;
  return word.length >= PATTERNS[pattern].sequence.n || INSTRUCTION_POINTERS.includes(register.name!);
}

function matchesOfReading(reading: Reading, patterns: readonly PatternName[]): Match[] {
  const { isReversed = false, isWidened = false } = reading;
  const values = namedFirst(reading.values, INSTRUCTION_POINTERS);
  const kind = { isDump: isDump(values), isReversed, isWidened };
  const limit = kind.isDump ? MAX_OFFSET_IN_DUMP : patterns.length > 1 ? MAX_OFFSET : undefined;
  return patterns.flatMap((pattern) => {
    const all = values.flatMap((value) => hitOf(value, reading, pattern, limit) ?? []);
    const [first, ...others] = kind.isDump
      ? all.filter((hit) => isWorthListing(hit, pattern, reading))
      : all.slice(0, 1);
    return first ? [{ pattern, hits: [first, ...others], ...kind }] : [];
  });
}

/** How many bytes of the pattern a match accounts for. */
export const sizeOfMatch = ({ hits }: Match): number => hits.reduce((sum, { word }) => sum + word.length, 0);

/** Whether the first piece has at least n bytes, and so occurs only once. */
export const isUnique = ({ pattern, hits }: Match): boolean => hits[0].word.length >= PATTERNS[pattern].sequence.n;

/**
 * The matches that account for the most bytes, in the order of the readings and then of the patterns. Readings that
 * give the same pieces, as a palindrome does in both directions, count once.
 */
export function matchesOf(readings: readonly Reading[], patterns: readonly PatternName[]): readonly Match[] {
  const all = readings.flatMap((reading) => matchesOfReading(reading, patterns));
  const most = Math.max(...all.map(sizeOfMatch));
  const best = all.filter((match) => sizeOfMatch(match) === most);
  const keys = best.map(({ pattern, hits }) => [pattern, ...hits.map(({ offset }) => offset)].join());
  const distinct = best.filter((_, i) => keys.indexOf(keys[i]!) === i);
  return preferUsual(distinct, ({ hits }) => hits[0].offset);
}
