// What a search is for, and in which sequence.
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
import type { Value } from './value.js';

/** A word to find in a sequence, as a job stores it. */
export type Question = Spelled & {
  /** As it was typed, which other sequences may read in another way. */
  readonly typed: string;
  readonly word: Word;
  readonly register?: Register | undefined;
};

export type Query = Question & {
  /** The likeliest debugger's pattern that holds what was typed, in case that was meant. */
  readonly hint: Match | undefined;
  /** What `crash` finds in the same text, if no option rules that out. */
  readonly asCrash?: readonly Match[] | undefined;
};

/** The size of a 32-bit register. */
const REGISTER_BYTES = 4;

/** With these k, `0x` is a prefix or two symbols, and the rest is a word. */
const takesHexAsWord = (k = 0): boolean => k === 16 || k > parseInt('x', MAX_LETTERED_K);

/** A debugger shows a register's letters beside it, and people copy those too. */
const withText = (readings: readonly Bytes[], typed: string): readonly Bytes[] =>
  readings.some(({ isMarked }) => isMarked) ? readings : [...readings, ...textAsBytes(typed)];

function notInPatterns(values: readonly Bytes[], tried: readonly PatternName[]): InputError {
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

/** A dump, or bytes with no alphabet, are looked up in the patterns that the options allow. Nothing for a word. */
function lookUp(typed: string, readings: readonly Bytes[], options: PatternOptions): Value | undefined {
  const { pattern, k, alphabet } = options;
  // This refuses options that contradict the pattern.
  if (pattern) readSequence(options);
  else if (takesHexAsWord(k) || (alphabet !== undefined && !isDump(readings))) return undefined;
  const isMeant = pattern !== undefined || readings.some(({ isMarked }) => isMarked);
  // Without an alphabet a word's case does not count, so nobody mixes cases in one: `Aa0A` is from a pattern.
  const isMixed = typed.length > 3 && /[a-z]/.test(typed) && /[A-Z]/.test(typed);
  if (!isMeant && !isMixed && !(attempt(() => parseWord(typed, options)) instanceof InputError)) return undefined;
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
  if (!isMeant || (!pattern && alphabet !== undefined)) return undefined;
  if (patterns.length > 0) throw notInPatterns(values, patterns);
  const hasOrder = options.ring === undefined && options.times === undefined && !options.alternating;
  const fix = hasOrder ? { alphabet: 'a-z', order: options.order ?? 'prefer-min' } : undefined;
  throw new InputError('word', 'looks like bytes in hex. Give the alphabet that they are from.', fix);
}

export function withHint(question: Question, readings: readonly Bytes[] = bytesIn(question.typed)): Query {
  const { typed, register, inferred, alphabet } = question;
  const [hint] = matchesOf([{ values: withText(readings, typed) }], PATTERN_NAMES);
  // With symbols of one's own, a word is not taken for anything else.
  const isOwn = !register && !inferred && String(alphabet) !== String(hint && PATTERNS[hint.pattern].sequence.alphabet);
  return { ...question, hint: isOwn ? undefined : hint };
}

export function readQuery(typed: string, options: PatternOptions): Query | Value {
  const readings = bytesIn(typed);
  const value = lookUp(typed, readings, options);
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
  // This refuses a sequence that is too long to walk, and does no work yet.
  findPiece(sequence, word);
  const asCrash = inferred ? crashMatches(typed, options) : [];
  return { ...withHint({ ...sequence, inferred, typed, word, register }, readings), asCrash };
}
