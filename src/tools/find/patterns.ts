// The cyclic patterns that debuggers write into a program, to see which part of them lands in a register.
import type { Bytes } from '../../core/parse/bytes.js';
import { readSequence } from '../../core/parse/options.js';
import { wordOfBytes, type Typed } from '../../core/parse/register.js';
import { findPiece } from '../../core/query/search.js';
import { lengthOf, nameOf } from '../../core/sequence.js';
import { finish } from '../../core/work.js';
import type { Spelled } from '../spelled.js';

export interface Pattern {
  readonly tools: string;
  readonly sequence: Spelled;
}

export interface Match extends Typed {
  readonly pattern: Pattern;
  readonly offset: bigint;
}

/** A register holds at most this many bytes, and a longer piece would be slow to look up. */
const MAX_BYTES = 64;

const pattern = (tools: string, alphabet: string, n: number): Pattern => ({
  tools,
  sequence: readSequence({ n, alphabet, order: 'prefer-min' }),
});

/** What `cyclic_find` takes when told nothing. */
export const PWNTOOLS = pattern('pwntools, pwndbg and GEF', 'a-z', 4);

/** The likeliest first: any eight letters are somewhere in the second, so it says less that a value is there. */
export const PATTERNS = [
  PWNTOOLS,
  pattern('pwntools, pwndbg and GEF for 64 bits', 'a-z', 8),
  pattern('radare2 and rizin', 'A-Za-z1-90', 3),
];

export function hasAlphabetOf({ sequence }: Pattern, { alphabet }: Spelled): boolean {
  return String(sequence.alphabet) === String(alphabet);
}

export function isPattern(pattern: Pattern, sequence: Spelled): boolean {
  return (
    hasAlphabetOf(pattern, sequence) &&
    sequence.n === pattern.sequence.n &&
    nameOf(sequence) === nameOf(pattern.sequence)
  );
}

function matchIn(pattern: Pattern, bytes: Bytes): Match[] {
  const { sequence } = pattern;
  const typed = bytes.values.length <= MAX_BYTES ? wordOfBytes(bytes, sequence.alphabet, sequence.n) : undefined;
  const offset = typed && finish(findPiece(sequence, typed.word));
  // A debugger writes its pattern once through, so nothing runs over its end.
  if (!typed || offset === undefined || offset + BigInt(typed.word.length) > lengthOf(sequence)) return [];
  return [{ ...typed, pattern, offset }];
}

/** The patterns that hold the bytes whole or, if none does, their low end. */
export function matchesOf(readings: readonly Bytes[], patterns: readonly Pattern[]): Match[] {
  const matches = patterns.flatMap((each) => readings.flatMap((bytes) => matchIn(each, bytes)));
  const whole = matches.filter(({ register }) => register?.leftOut === 0);
  return whole.length > 0 ? whole : matches;
}
