import { defaultAlphabet, type Alphabet } from '../alphabet.js';
import { InputError, checkChoice, checkRange, quote } from '../errors.js';
import { FORMATS, checkOutput, type Format, type Output } from '../formats/index.js';
import type { Order } from '../orders/index.js';
import { PATTERNS, PATTERN_NAMES, type Pattern, type PatternName } from '../patterns.js';
import { checkSequence, choicesOf, lengthOf, sequenceOf, type Sequence } from '../sequence.js';
import { DIRECTIONS, type Direction } from '../query/slice.js';
import { MAX_K, leastN, wrap } from '../word.js';
import { parseNumber } from './number.js';
import { givenAlphabet, type Symbols } from './word.js';

/** A whole number, or typed text such as `10^6`. */
type Whole = bigint | string;

/** The options that name a sequence. `n` may be left out for a ring, and is then the least that fits. */
export interface SequenceOptions extends Symbols {
  readonly n?: number | undefined;
  readonly order?: Order | undefined;
  readonly seed?: Whole | undefined;
  readonly ring?: Whole | undefined;
  readonly balanced?: boolean | undefined;
  readonly times?: number | undefined;
  readonly alternating?: boolean | undefined;
}

/** The options that name a sequence, or else the name of a debugger's pattern. */
export interface PatternOptions extends SequenceOptions {
  readonly pattern?: PatternName | undefined;
}

/** The options of `/generate` and `shiftbot generate`. */
export interface GenerateOptions extends PatternOptions {
  readonly direction?: Direction | undefined;
  readonly format?: Format | undefined;
  readonly start?: Whole | undefined;
  readonly length?: Whole | undefined;
}

function readWhole(value: Whole, option: string): bigint {
  if (typeof value === 'bigint') return value;
  return parseNumber(String(value), option);
}

/** The name of the first option that contradicts the pattern, if any. */
export function clashWith(pattern: PatternName, options: SequenceOptions): string | undefined {
  const given = { n: options.n, k: options.k, alphabet: givenAlphabet(options)?.join(), ...choicesOf(options) };
  const { sequence } = PATTERNS[pattern];
  const own: Record<string, unknown> = { ...sequence, alphabet: sequence.alphabet.join() };
  return Object.entries(given).find(([name, value]) => value !== undefined && value !== own[name])?.[0];
}

function readPattern(pattern: PatternName, options: SequenceOptions): Pattern['sequence'] {
  checkChoice('pattern', pattern, PATTERN_NAMES);
  const clash = clashWith(pattern, options);
  if (!clash) return PATTERNS[pattern].sequence;
  throw new InputError(clash, `the pattern ${pattern} is a fixed sequence, so leave this out.`, { [clash]: undefined });
}

/** Checks the options that name a sequence, and fills in k = 2 and prefer-max. `shift` passes a larger `maxN`. */
export function readSequence(
  { pattern, ...options }: PatternOptions,
  maxN?: number,
): Sequence & { readonly alphabet: Alphabet } {
  if (pattern !== undefined) return readPattern(pattern, options);
  const alphabet = givenAlphabet(options) ?? defaultAlphabet(options.k ?? 2);
  const k = alphabet.length;
  checkRange('k', k, 2, MAX_K);
  const seed = options.seed === undefined ? undefined : readWhole(options.seed, 'seed');
  const ring = options.ring === undefined ? undefined : readWhole(options.ring, 'ring');
  const n = options.n ?? (ring === undefined ? undefined : leastN(ring, k));
  if (n === undefined)
    throw new InputError('n', 'is needed: the length of the words. Only a ring or a pattern can do without.');
  const sequence = { ...sequenceOf({ ...options, n, k, seed, ring }), alphabet };
  checkSequence(sequence, maxN);
  return sequence;
}

/** Reads an offset in a cycle. A negative one counts from the end, so -1 is the last. */
export function readOffset(value: Whole, sequence: Sequence, option: string): bigint {
  const length = lengthOf(sequence);
  const offset = readWhole(value, option);
  if (offset >= -length && offset < length) return wrap(offset, length);
  const last = sequence.order && length >= 1e15 ? `${sequence.k}^${sequence.n}-1` : length - 1n;
  const reason = `${quote(String(value))} is outside the sequence, whose offsets run from 0 to ${last}.`;
  throw new InputError(option, reason, { [option]: String(wrap(offset, length)) });
}

export function readOutput(options: GenerateOptions): Output {
  const sequence = readSequence(options);
  const { direction = 'forward', format = 'symbols', start = 0n } = options;
  checkChoice('direction', direction, DIRECTIONS);
  checkChoice('format', format, FORMATS);
  const length = readWhole(options.length ?? lengthOf(sequence), 'length');
  if (length < 1n) throw new InputError('length', 'must be at least 1.', { length: undefined });
  const output = { ...sequence, direction, format, start: readOffset(start, sequence, 'start'), length };
  checkOutput(output);
  return output;
}
