// Works out what `find` should search for, and whether in a sequence or in the debuggers' patterns.
import { MAX_LETTERED_K } from '../../core/alphabet.js';
import { InputError, attempt } from '../../core/errors.js';
import { bytesIn, textAsBytes, type Bytes } from '../../core/parse/bytes.js';
import { clashWith, readSequence, type PatternOptions } from '../../core/parse/options.js';
import { readTyped, type Register } from '../../core/parse/register.js';
import { parseWord } from '../../core/parse/word.js';
import { PATTERNS, PATTERN_NAMES, type PatternName } from '../../core/patterns.js';
import { findPiece } from '../../core/query/search.js';
import { MAX_N, type Word } from '../../core/word.js';
import { isDump, isUnique, matchesOf, type Match } from '../crash/match.js';
import { searchCrash } from '../crash/search.js';
import type { Spelled } from '../spelled.js';
import type { CrashValue } from './value.js';

/** A word to find in a sequence, as a job stores it. */
export type StoredQuery = Spelled & {
  /** The original text, which is read again as bytes to see whether a debugger's pattern holds it. */
  readonly typed: string;
  readonly word: Word;
  readonly register?: Register | undefined;
};

export type Query = StoredQuery & {
  /** The likeliest debugger's pattern that holds what was typed, in case that was meant. */
  readonly hint: Match | undefined;
  /** What `crash` finds in the same text, if no option rules that out. */
  readonly asCrash?: readonly Match[] | undefined;
};

/** The size of a 32-bit register. */
const REGISTER_BYTES = 4;

/** Whether text that starts with 0x is a word: with k=16 the 0x is a prefix, and from k=34 on, x is a symbol. */
const takesHexAsWord = (k = 0): boolean => k === 16 || k > parseInt('x', MAX_LETTERED_K);

/** Adds the text's own characters as a reading, since people also copy the letters that are shown beside a register. */
const withText = (readings: readonly Bytes[], typed: string): readonly Bytes[] =>
  readings.some(({ isMarked }) => isMarked) ? readings : [...readings, ...textAsBytes(typed)];

function notInPatternsError(values: readonly Bytes[], tried: readonly PatternName[]): InputError {
  const pattern = PATTERN_NAMES.find((name) => matchesOf([{ values }], [name]).length > 0);
  const cause = tried.includes(pattern!)
    ? `is only in ${pattern}, at an offset too large to be likely.`
    : `is in none of the patterns that I tried: ${tried.join(', ')}.`;
  const advice = 'The command crash tries more readings. If the pattern is your own, give its alphabet, n and order.';
  return new InputError('word', { problem: cause, advice }, pattern && { pattern, n: undefined, order: undefined });
}

/** The patterns that the options do not rule out. */
function patternsFor(options: PatternOptions): PatternName[] {
  if (options.pattern) return [options.pattern];
  return PATTERN_NAMES.filter((name) => options.k === undefined && !clashWith(name, options));
}

/** What `crash` would answer, unless the text is so short that it fits a pattern by chance, as `ab` does. */
function crashMatches(typed: string, options: PatternOptions): readonly Match[] {
  const patterns = patternsFor(options);
  if (patterns.length === 0) return [];
  const matches = searchCrash(typed, options.pattern).matches.filter(({ pattern }) => patterns.includes(pattern));
  const isLongEnough = (match: Match): boolean =>
    isUnique(match) || match.isWidened || match.hits[0].word.length >= REGISTER_BYTES;
  return matches.some(isLongEnough) ? matches : [];
}

/** Looks up a dump, or bytes without an alphabet, in the patterns that the options allow. Returns undefined for a word. */
function lookUpInPatterns(typed: string, readings: readonly Bytes[], options: PatternOptions): CrashValue | undefined {
  const { pattern, k, alphabet } = options;
  // `readSequence` throws if another option contradicts the pattern.
  if (pattern) readSequence(options);
  else if (takesHexAsWord(k) || (alphabet !== undefined && !isDump(readings))) return undefined;
  const isExplicit = pattern !== undefined || readings.some(({ isMarked }) => isMarked);
  // The default alphabet ignores case, so text in mixed case, such as `Aa0A`, is more likely from a pattern.
  const isMixedCase = typed.length > 3 && /[a-z]/.test(typed) && /[A-Z]/.test(typed);
  if (!isExplicit && !isMixedCase && !(attempt(() => parseWord(typed, options)) instanceof InputError))
    return undefined;
  // PEDA's pattern has a dash, but someone who types one alone means standard input.
  if (typed.trim() === '-') {
    const advice = 'To read a dump from standard input, use shiftbot crash -';
    throw new InputError('word', {
      problem: 'is only a dash, and find does not read a word from standard input.',
      advice,
    });
  }
  const values = withText(readings, typed);
  const patterns = patternsFor(options);
  const matches = matchesOf([{ values }], patterns);
  if (matches.length > 0) return { typed, matches, asCrash: crashMatches(typed, options) };
  if (!isExplicit || (!pattern && alphabet !== undefined)) return undefined;
  if (patterns.length > 0) throw notInPatternsError(values, patterns);
  const hasOrder = options.ring === undefined && options.times === undefined && !options.alternating;
  const fix = hasOrder ? { alphabet: 'a-z', order: options.order ?? 'prefer-min' } : undefined;
  throw new InputError('word', 'looks like bytes in hex. Give the alphabet that they are from.', fix);
}

/** Adds the `hint`. A job does not store it, so a worker calls this too. */
export function withHint(stored: StoredQuery, readings: readonly Bytes[] = bytesIn(stored.typed)): Query {
  const { typed, register, inferred, alphabet } = stored;
  const [hint] = matchesOf([{ values: withText(readings, typed) }], PATTERN_NAMES);
  // A word in symbols that the user chose gets no hint, unless they are the pattern's own symbols.
  const hasOwnSymbols =
    !register && !inferred && String(alphabet) !== String(hint && PATTERNS[hint.pattern].sequence.alphabet);
  return { ...stored, hint: hasOwnSymbols ? undefined : hint };
}

export function readQuery(typed: string, options: PatternOptions): Query | CrashValue {
  const readings = bytesIn(typed);
  const value = lookUpInPatterns(typed, readings, options);
  if (value) return value;
  const { word, alphabet, inferred, register } = readTyped(typed, options, options.n, readings);
  const n = options.n ?? word.length;
  if (n > MAX_N) {
    throw new InputError(
      'word',
      `has ${n} symbols, and offsets are known up to n=${MAX_N}. For a piece of a sequence, give its n.`,
    );
  }
  const sequence = readSequence({ ...options, n, alphabet });
  // `findPiece` throws if the sequence is too long to search. The search that it returns is not run here.
  findPiece(sequence, word);
  const asCrash = inferred ? crashMatches(typed, options) : [];
  return { ...withHint({ ...sequence, inferred, typed, word, register }, readings), asCrash };
}
