// What `find` answers when it takes the text for a crash value, and not for a word.
import { PATTERNS, type PatternName } from '../../core/patterns.js';
import { registerFields, type RegisterFields } from '../crash/fields.js';
import type { Match } from '../crash/match.js';
import { placeFields, type PlaceFields } from '../place.js';

export interface CrashValue {
  readonly typed: string;
  /** The patterns that hold the bytes as they were typed. The first gives the answer. */
  readonly matches: readonly Match[];
  /** What `crash` finds in the same text. It also reads it backward and as UTF-16. */
  readonly asCrash: readonly Match[];
}

export interface Elsewhere {
  readonly pattern: PatternName;
  readonly tools: string;
  readonly n: number;
  readonly offset: bigint;
}

export interface ValueFields extends Omit<PlaceFields, 'pattern'> {
  readonly pattern: PatternName;
  readonly follows?: boolean;
  readonly registers?: readonly RegisterFields[];
  readonly elsewhere?: readonly Elsewhere[];
}

/** The matches as typed, and then those that only `crash` would find. */
export const allMatchesOf = ({ matches, asCrash }: CrashValue): Match[] => [
  ...matches,
  ...asCrash.filter(({ isReversed, isWidened }) => isReversed || isWidened),
];

export function elsewhereOf({ pattern, hits }: Match): Elsewhere {
  const { tools, sequence } = PATTERNS[pattern];
  return { pattern, tools, n: sequence.n, offset: hits[0].offset };
}

export function fieldsOfValue({ matches: [first, ...others] }: CrashValue): ValueFields {
  const { pattern, hits } = first!;
  const { sequence } = PATTERNS[pattern];
  const [{ word, offset }] = hits;
  return {
    ...placeFields({ sequence, word, offset }),
    pattern,
    ...(word.length > sequence.n && { follows: true }),
    ...registerFields(first!),
    ...(others.length > 0 && { elsewhere: others.map(elsewhereOf) }),
  };
}
