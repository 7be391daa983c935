// The options that say how to read a file.
import type { Alphabet } from '../core/alphabet.js';
import { InputError } from '../core/errors.js';
import { KINDS, KIND_DESCRIPTIONS, type Kind } from '../files/kinds.js';
import { givenAlphabet } from '../core/parse/word.js';
import { oneOf, text } from './options.js';

export const kind = oneOf(
  'What kind of file it is (default: inferred)',
  KINDS.map((name) => ({ name, summary: KIND_DESCRIPTIONS[name] })),
);
export const column = text('Which column holds the symbols: its heading, or its number from 1 (default: inferred)');

/** What is known of a file. A job has a `kind` of its own, so this one has a longer name. */
export interface FileReading {
  readonly n?: number | undefined;
  readonly k?: number | undefined;
  readonly alphabet?: Alphabet | undefined;
  readonly fileKind?: Kind | undefined;
  readonly column?: string | undefined;
}

type Values = Omit<FileReading, 'alphabet' | 'fileKind'> & { alphabet: string | undefined; kind: Kind | undefined };

export function readFileOptions({ n, k, alphabet, kind, column }: Values): FileReading {
  return { n, k, alphabet: givenAlphabet({ k, alphabet }), fileKind: kind, column };
}

/** The readers call their input `file`. This gives a refusal the name of the option that it came by. */
export function blaming<T>(option: string, reading: Promise<T>): Promise<T> {
  return reading.catch((error: unknown) => {
    throw error instanceof InputError && error.option === 'file'
      ? new InputError(option, error, error.fix)
      : error;
  });
}
