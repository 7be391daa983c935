// The options that say how to read a file.
import type { Alphabet } from '../core/alphabet.js';
import { InputError } from '../core/errors.js';
import { checkFilters, type Filters } from '../files/filters.js';
import { KINDS, KIND_DESCRIPTIONS, type Kind } from '../files/kinds.js';
import { givenFileAlphabet } from '../core/parse/word.js';
import { oneOf, text } from './options.js';

const kind = oneOf(
  'What kind of file it is (default: inferred)',
  KINDS.map((name) => ({ name, summary: KIND_DESCRIPTIONS[name] })),
);

export const fileOptions = {
  kind,
  column: text('Which column holds the symbols: its heading, or its number from 1 (default: inferred)'),
  where: text('Only the rows where a column has a value, as phase=main, or as phase=main,task!=fixation'),
  by: text('The columns that split the rows into sequences, as subject,block (default: inferred)'),
  lines: text('Only these lines of the file, counted from 1, as 3, 5- or 5-68'),
};

/** The options for reading a file. `kind` is called `fileKind` here, because a job has a `kind` of its own. */
export interface FileReading extends Filters {
  readonly n?: number | undefined;
  readonly k?: number | undefined;
  readonly alphabet?: Alphabet | undefined;
  readonly fileKind?: Kind | undefined;
}

type Values = Omit<FileReading, 'alphabet' | 'fileKind'> & { alphabet: string | undefined; kind: Kind | undefined };

export function readFileOptions(values: Values): FileReading {
  const { n, k, alphabet, kind } = values;
  return { n, k, alphabet: givenFileAlphabet({ k, alphabet }), fileKind: kind, ...checkFilters(values) };
}

/** The readers blame the option `file` for every refusal. This renames it to the option that the input really came by. */
export function blaming<T>(option: string, reading: Promise<T>): Promise<T> {
  return reading.catch((error: unknown) => {
    throw error instanceof InputError && error.option === 'file' ? new InputError(option, error, error.fix) : error;
  });
}
