// What a search is for, and in which sequence.
import { MAX_LETTERED_K } from '../../core/alphabet.js';
import { InputError, attempt } from '../../core/errors.js';
import { bytesIn } from '../../core/parse/bytes.js';
import { readSequence, type SequenceOptions } from '../../core/parse/options.js';
import { readTyped, wordOfBytes, type Register } from '../../core/parse/register.js';
import { parseWord } from '../../core/parse/word.js';
import { findPiece } from '../../core/query/search.js';
import { MAX_N, type Word } from '../../core/word.js';
import type { Spelled } from '../spelled.js';
import { PATTERNS, isPattern, matchesOf, type Pattern } from './patterns.js';

export type Query = Spelled & {
  /** As it was typed, which other sequences may read in another way. */
  readonly typed: string;
  readonly word: Word;
  readonly register?: Register | undefined;
  /** Whether the sequence was chosen because it is a debugger's pattern that holds the value. */
  readonly isLookup?: boolean | undefined;
};

const HEX_VALUE = /\b0x[\da-f]{6}/i;

/** With these k, `0x` is a prefix or two symbols, and the rest is a word. */
const takesHexAsWord = (k = 0): boolean => k === 16 || k > parseInt('x', MAX_LETTERED_K);

/** The patterns that the options leave open. */
function patternsFor({ n, k, alphabet, order, seed, ring }: SequenceOptions): Pattern[] {
  if ([k, alphabet, seed, ring].some((value) => value !== undefined)) return [];
  return PATTERNS.filter(
    ({ sequence }) => (n ?? sequence.n) === sequence.n && (order ?? sequence.order) === sequence.order,
  );
}

/** Bytes with no alphabet are looked up in the debuggers' patterns. Nothing if the text is a word. */
function lookUp(typed: string, options: SequenceOptions): Query | undefined {
  if (options.alphabet !== undefined || takesHexAsWord(options.k)) return undefined;
  const readings = bytesIn(typed);
  const isMarked = readings.some((bytes) => bytes.isMarked);
  if (!isMarked && HEX_VALUE.test(typed)) {
    throw new InputError('word', 'has a value in hex among other text. Give that value alone.');
  }
  if (!isMarked && !(attempt(() => parseWord(typed, options)) instanceof InputError)) return undefined;
  const patterns = patternsFor(options);
  const [match] = matchesOf(readings, patterns);
  if (match) return { ...match.pattern.sequence, typed, word: match.word, register: match.register, isLookup: true };
  if (!isMarked) return undefined;
  if (patterns.length === 0) {
    const fix = { alphabet: 'a-z', order: options.order ?? 'prefer-min' };
    throw new InputError(
      'word',
      'looks like bytes in hex. Give the alphabet that they are from.',
      options.ring === undefined ? fix : undefined,
    );
  }
  const names = patterns.map(({ tools }) => tools).join('; ');
  throw new InputError(
    'word',
    `these bytes are in none of the patterns that I tried: ${names}. If the pattern is your own, give its alphabet, n and order.`,
  );
}

/** radare2's alphabet has 0 and x too, but whoever names its pattern means a value in hex. */
function inNamedPattern(typed: string, options: SequenceOptions): Query | undefined {
  const bytes = options.alphabet !== undefined && bytesIn(typed).find(({ isMarked }) => isMarked);
  if (!bytes || options.n === undefined) return undefined;
  const sequence = readSequence(options);
  const read =
    PATTERNS.some((pattern) => isPattern(pattern, sequence)) && wordOfBytes(bytes, sequence.alphabet, sequence.n);
  return read ? { ...sequence, typed, word: read.word, register: read.register } : undefined;
}

export function readQuery(typed: string, options: SequenceOptions): Query {
  const found = lookUp(typed, options) ?? inNamedPattern(typed, options);
  if (found) return found;
  const { word, alphabet, inferred, register } = readTyped(typed, options, options.n);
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
  return { ...sequence, inferred, typed, word, register };
}
