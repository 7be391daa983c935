// What a reader is given, and what it makes of a file.
import type { Alphabet } from '../core/alphabet.js';
import type { Scan, UncheckedScan } from '../core/bit-scan.js';
import type { Doubt, InputError } from '../core/errors.js';
import type { Question, Series } from '../core/series.js';
import type { TextFile } from './file.js';
import type { Filters } from './filters.js';
import type { Kind } from './kinds.js';

/** What the user said of the file. */
export interface Hints extends Question, Filters {
  readonly k?: number | undefined;
  readonly alphabet?: Alphabet | undefined;
  readonly kind?: Kind | undefined;
}

/** Symbols in rows: the lines of a text, the cells of a column, the arrays in an array. */
export interface Rows {
  /** One row after another. */
  readonly all: Series;
  readonly count: number;
  /** Of each row, unless there are more than a file may have sequences. */
  readonly lengths: readonly number[];
  /** Rows with labels are sequences of their own. */
  readonly labels?: readonly (string | undefined)[] | undefined;
  /** Set if the rows are blocks of one experiment, which are meant as one sequence if they make one. */
  readonly areBlocks?: boolean | undefined;
  /** Set if the symbols stand apart, so that they could be read down the columns. It has their names, if any. */
  readonly columns?: readonly string[] | undefined;
  /** Set if the symbols stand in groups of this length, several to a row. */
  readonly groupLength?: number | undefined;
  /** Lines that are titles if they stand between two sequences, and strays if they stand within one. */
  readonly interruptions?: readonly Interruption[] | undefined;
}

export interface Interruption {
  readonly text: string;
  /** How many symbols come before it. */
  readonly offset: number;
}

/** A column, a variable or a field of an object. Plain text is one field. */
export interface Field {
  readonly name?: string | undefined;
  /** The names of the objects that it is in. */
  readonly within?: readonly string[];
  /** Its symbols, or why it cannot be read. */
  readonly rows: Rows | InputError;
  /** Why its symbols cannot be judged, if it is selected: one is missing, say. */
  readonly fault?: InputError | undefined;
  /** Set for measurements, dates and the labels of rows, which are symbols only if the user says so. */
  readonly isAside?: boolean;
  /** Set if each value is a row of symbols, and not one symbol. */
  readonly areRows?: boolean;
  /** What was done to get the symbols, as a sentence. */
  readonly note?: string | undefined;
  /** What was guessed to get the symbols, if a verdict of "Not valid" should own up to it. */
  readonly guess?: Doubt | undefined;
  /** For a column of a table: a `where` that leaves out the rows that may be no trials. */
  readonly suggestRows?: () => Doubt | undefined;
  /** For a column of a table: the same symbols, split by other columns, which `by` names. */
  readonly regroup?: () => AsyncIterable<{ readonly by: string; readonly field: Field }>;
}

/** Something in a file that was not taken for symbols. */
export interface Omission {
  readonly what: 'text' | 'column' | 'field' | 'sheet';
  readonly text: string;
}

export interface Contents {
  readonly fields: readonly Field[];
  /** Titles, comments and the like. A long file gives its first few, and how many more there are. */
  readonly leftOut: readonly string[];
  readonly moreLeftOut?: number;
  /** The alphabet, where the kind of file implies it. */
  readonly alphabet?: Alphabet | undefined;
  /** The constants that may serve in a bit scan. */
  readonly scans?: readonly Scan[] | undefined;
  readonly uncheckedScans?: readonly UncheckedScan[] | undefined;
  /** Numbers that were left out as the sequence's n, k or length, and so must be those. */
  readonly sizes?: readonly number[] | undefined;
}

/** It throws an `InputError` that says why, if it cannot read the file. */
export type Reader = (file: TextFile, hints: Hints) => Promise<Contents>;
