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
  /** All the rows' symbols, one row after another. */
  readonly all: Series;
  readonly count: number;
  /** The length of each row. Rows beyond the limit on sequences are not listed. */
  readonly lengths: readonly number[];
  /** Rows with labels are sequences of their own. */
  readonly labels?: readonly (string | undefined)[] | undefined;
  /** Set if the rows are blocks of one experiment, which are meant as one sequence if they make one. */
  readonly areBlocks?: boolean | undefined;
  /** Set if separators stand between the symbols, so that they could be read down the columns. Holds any column names. */
  readonly columns?: readonly string[] | undefined;
  /** Set if the symbols stand in groups of this length, several to a row. */
  readonly groupLength?: number | undefined;
  /** Lines that are titles if they stand between two sequences, and strays if they stand within one. */
  readonly interruptions?: readonly Interruption[] | undefined;
}

export interface Interruption {
  readonly text: string;
  /** How many symbols come before the line. */
  readonly offset: number;
}

/** A column, a variable or a field of an object. Plain text is one field. */
export interface Field {
  readonly name?: string | undefined;
  /** The names of the objects that contain the field, the outermost first. */
  readonly within?: readonly string[];
  /** The field's symbols, or why they cannot be read. */
  readonly rows: Rows | InputError;
  /** Why the symbols cannot be judged if this field is selected: a cell is empty, for example. */
  readonly fault?: InputError | undefined;
  /** Set for measurements, dates and the labels of rows, which are symbols only if the user says so. */
  readonly isAside?: boolean;
  /** Set for a column that was guessed to split the other columns into sequences. */
  readonly splitsRows?: boolean | undefined;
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
  /** Numbers on the first line that were taken for n, k or the length. The verdict must agree with them. */
  readonly sizes?: readonly number[] | undefined;
}

/** Parses one kind of file. Throws an `InputError` that says why if it cannot. */
export type Reader = (file: TextFile, hints: Hints) => Promise<Contents>;
