// Looks a crash value up in every way that it can be read.
import type { Bytes } from '../../core/parse/bytes.js';
import { PATTERN_NAMES, type PatternName } from '../../core/patterns.js';
import {
  INSTRUCTION_POINTERS,
  isUnique,
  matchesOf,
  namedFirst,
  sizeOfMatch,
  withLowBits,
  type Match,
} from './match.js';
import { USUAL_LENGTH, usualOffsetsIn } from './offsets.js';
import { readingsOf, waysToRead } from './readings.js';

export interface CrashSearch {
  /** The pattern that the user named, if any. */
  readonly pattern: PatternName | undefined;
  /** The matches at a likely offset. The first gives the answer. */
  readonly matches: readonly Match[];
  /** If there are none of those: the matches too far into a pattern, or in a pattern other than the one named. */
  readonly unlikely: readonly Match[];
  /** A value that is one byte repeated, such as 0x41414141. */
  readonly filler: Bytes | undefined;
}

/** Four bytes often fit far into a pattern by chance. This many do not. */
const CONVINCING_BYTES = 8;
/** Where MIPS, ARM and their like hold the return address. */
const LINK_REGISTERS = ['ra', 'lr', 'x30'];
/** The values that decide where a program goes next: the instruction pointer, and then a saved return address. */
export const CONTROL_VALUES = [...INSTRUCTION_POINTERS, '[rsp]', ...LINK_REGISTERS];
const TOP_OF_STACK = /^\[[er]?sp\]$/;
const NOP = 0x90;

/** The distance between the first and the last offset. In the right byte order, a dump's offsets lie close together. */
function spreadOf({ hits }: Match): number {
  const offsets = hits.map(({ offset }) => Number(offset));
  return Math.max(...offsets) - Math.min(...offsets);
}

const byLikelihood = (a: Match, b: Match): number =>
  Number(isUnique(b)) - Number(isUnique(a)) || spreadOf(a) - spreadOf(b);

const isLikely = (match: Match): boolean =>
  match.hits[0].offset < USUAL_LENGTH || sizeOfMatch(match) >= CONVINCING_BYTES;

/**
 * A `pc` without its low bits, or a short piece, may have several offsets. A return takes its address from the link
 * register or from the stack, so the dump's other registers may say which is right.
 */
function withLikeliestOffset(match: Match): Match {
  const [first, ...others] = match.hits;
  const offsets = isUnique(match) ? [first.offset, ...first.otherOffsets] : usualOffsetsIn(match.pattern, first.word);
  const choose = (offset: bigint, otherOffsets: readonly bigint[]): Match => ({
    ...match,
    hits: [{ ...first, offset, otherOffsets }, ...others],
  });
  const link = others.find(
    ({ register, offset }) => LINK_REGISTERS.includes(register.name!) && offsets.includes(offset),
  );
  if (link) return choose(link.offset, []);
  const stack = others.find(({ register }) => TOP_OF_STACK.test(register.name!));
  const [popped] = offsets.filter((offset) => stack && offset < stack.offset).sort((a, b) => Number(b - a));
  if (popped === undefined) return match;
  return choose(popped, isUnique(match) ? offsets.filter((offset) => offset !== popped) : first.otherOffsets);
}

/** People fill with a printable character or with x86's NOP. Zeros are ignored, as they are padding or UTF-16. */
function isFiller({ values }: Bytes): boolean {
  const [first = 0, ...rest] = values.filter(Boolean);
  const isTypical = first === NOP || /[!-~]/.test(String.fromCharCode(first));
  return isTypical && values.length > 2 && rest.length > 0 && rest.every((byte) => byte === first);
}

/** ARM shows a run of `A` in its `pc` as 0x41414140. Gives that filler in place of the value, unless a pattern has it. */
function orFiller(value: Bytes): Bytes {
  const filler = withLowBits(value).find(isFiller);
  return filler && !matchesOf([{ values: [filler] }], PATTERN_NAMES).some(isLikely) ? filler : value;
}

/** Searches every pattern unless one is named. In a named pattern, any offset counts as likely. */
export function searchCrash(typed: string, pattern?: PatternName): CrashSearch {
  const ways = waysToRead(typed.trim()).map((values) =>
    namedFirst(pattern ? values : values.map(orFiller), CONTROL_VALUES),
  );
  const readings = ways.flatMap(readingsOf);
  const all = matchesOf(readings, pattern ? [pattern] : PATTERN_NAMES)
    .map(withLikeliestOffset)
    .toSorted(byLikelihood);
  const matches = all.filter((match) => pattern !== undefined || isLikely(match));
  const unlikely = matches.length > 0 ? [] : pattern ? matchesOf(readings, PATTERN_NAMES) : all;
  // A pointer to the start of pwntools64, which is eight times `a`, deserves no warning.
  const filler = ways.flat().find((bytes) => isFiller(bytes) && !(matches.length > 0 && bytes.name?.startsWith('[')));
  return { pattern, matches, unlikely, filler };
}
