import { defaultAlphabet, type Alphabet } from '../alphabet.js';
import { InputError, checkChoice } from '../errors.js';
import { FORMATS, type Format, type Output } from '../formats/index.js';
import { DIRECTIONS, type Direction } from '../slice.js';
import { checkSequence, sizeOf, type Order, type Sequence } from '../word.js';
import { parseNumber, parseOffset } from './number.js';
import { givenAlphabet, type Symbols } from './word.js';

interface SequenceOptions extends Symbols {
  readonly n: number;
  readonly order?: Order | undefined;
}

/** The options of `/generate` and `shiftbot generate`. */
export interface GenerateOptions extends SequenceOptions {
  readonly direction?: Direction | undefined;
  readonly format?: Format | undefined;
  readonly start?: bigint | string | undefined;
  readonly length?: bigint | string | undefined;
}

/** Checks the options that name a sequence, and fills in k = 2 and prefer-max. */
export function readSequence(options: SequenceOptions): Sequence & { readonly alphabet: Alphabet } {
  const alphabet = givenAlphabet(options) ?? defaultAlphabet(options.k ?? 2);
  const sequence = { n: options.n, k: alphabet.length, order: options.order ?? 'prefer-max', alphabet };
  checkSequence(sequence);
  return sequence;
}

export function readOutput(options: GenerateOptions): Output {
  const sequence = readSequence(options);
  const { direction = 'forward', format = 'symbols', start = 0n, length: typed = sizeOf(sequence) } = options;
  checkChoice('direction', direction, DIRECTIONS);
  checkChoice('format', format, FORMATS);
  const length = typeof typed === 'string' ? parseNumber(typed, 'length') : BigInt(typed);
  if (length < 1n) throw new InputError('length', 'must be at least 1.', { length: undefined });
  return { ...sequence, direction, format, start: parseOffset(start, sequence, 'start'), length };
}
