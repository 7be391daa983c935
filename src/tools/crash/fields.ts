// The answer of `crash` as data, for `--json` and the library.
import { formatWord } from '../../core/alphabet.js';
import type { Bytes } from '../../core/parse/bytes.js';
import { PATTERNS, type PatternName } from '../../core/patterns.js';
import { isUnique, type Hit, type Match } from './match.js';
import { usualOffsetsIn } from './offsets.js';
import type { CrashSearch } from './search.js';

export type RegisterFields = Omit<Hit, 'register' | 'word'> & { readonly name: string };

export interface CrashMatch {
  readonly pattern: PatternName;
  readonly offset: bigint;
  /** The piece of the pattern that starts there. */
  readonly word: string;
  readonly reading: { readonly form: Bytes['form']; readonly isReversed: boolean; readonly isWidened: boolean };
  /** For a piece that is too short to be unique: all its offsets in the first 20,280 bytes. */
  readonly offsets?: readonly bigint[];
  /** Each register that holds a piece of the pattern, the instruction pointer first. */
  readonly registers?: readonly RegisterFields[];
}

/** The fields of the likeliest match, and then all of them. */
export interface CrashFields extends Partial<Omit<CrashMatch, 'offset'>> {
  /** Null if nothing fits at a likely offset. */
  readonly offset: bigint | null;
  readonly matches: readonly CrashMatch[];
  /** If `matches` is empty: those too far into a pattern, or in a pattern other than the one named. */
  readonly unlikely: readonly CrashMatch[];
  /** Whether a value is one byte repeated, as 0x41414141 is. */
  readonly hasFiller: boolean;
}

/** The field `registers`, if the values have names. */
export function registerFields({ hits }: Match): Pick<CrashMatch, 'registers'> {
  if (!hits[0].register.name) return {};
  return {
    registers: hits.map(({ register, offset, needsLowBits, otherOffsets }) => ({
      name: register.name!,
      offset,
      needsLowBits,
      otherOffsets,
    })),
  };
}

function matchFields(match: Match): CrashMatch {
  const { pattern, hits, isReversed, isWidened } = match;
  const [{ register, word, offset }] = hits;
  const offsets = isUnique(match) ? [] : usualOffsetsIn(pattern, word);
  return {
    offset,
    pattern,
    word: formatWord(word, PATTERNS[pattern].sequence.alphabet),
    reading: { form: register.form, isReversed, isWidened },
    ...(offsets.length > 1 && { offsets }),
    ...registerFields(match),
  };
}

export function crashFields(search: CrashSearch): CrashFields {
  const matches = search.matches.map(matchFields);
  const unlikely = search.unlikely.map(matchFields);
  return { offset: null, ...matches[0], matches, unlikely, hasFiller: search.filler !== undefined };
}
