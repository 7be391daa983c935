// What a reader makes of a file.
import type { Alphabet } from '../core/alphabet.js';
import type { InputError } from '../core/errors.js';
import type { Direction } from '../core/query/slice.js';
import type { TextFile } from './file.js';

/** Gives the byte that stands for a symbol as it is written. */
export type Encode = (spelling: string) => number;

/** One sequence of a file. */
export interface Written {
  readonly name?: string | undefined;
  /** One pass over its symbols. Each chunk is valid until the next. */
  open(encode: Encode): AsyncIterable<Uint8Array>;
  /** Set for a list of words, which `open` gives as the linear form of their sequence. */
  readonly words?: { readonly n: number; readonly direction: Direction };
  /** For long text: the symbols at both its ends, and about how many times more there are. */
  readonly preview?: { readonly ends: Written; readonly scale: number } | undefined;
}

/** Something in a file that was not taken for symbols. */
export interface Omission {
  readonly what: 'text' | 'column' | 'field';
  readonly text: string;
}

/** One way to read a file. */
export interface Reading {
  readonly sequences: readonly Written[];
  readonly leftOut: readonly Omission[];
  /** The column or field that holds the symbols. */
  readonly column?: string | undefined;
  /** Others that could hold symbols too. */
  readonly otherColumns?: readonly string[] | undefined;
  /** What was done to get the symbols, in the reader's own words. */
  readonly note?: string | undefined;
  /** The alphabet, where the kind of file implies it. */
  readonly alphabet?: Alphabet | undefined;
  /** Numbers that were left out as the sequence's n, k or length, and so must be those. */
  readonly sizes?: readonly number[] | undefined;
  /** Set if it is to be passed over unless it is valid. */
  readonly isUnlikely?: boolean;
  /** Set if this is a guess that only a valid sequence would bear out: what to say otherwise. */
  readonly doubt?: InputError | undefined;
}

/** What the person said. `isForced` is set if they named this kind. */
export interface Hints {
  readonly n?: number | undefined;
  readonly k?: number | undefined;
  readonly alphabet?: Alphabet | undefined;
  readonly column?: string | undefined;
  readonly partial?: boolean | undefined;
  readonly isForced?: boolean;
}

/**
 * Gives the ways to read a file, the likeliest first, or says why it is not of this kind. It throws an `InputError`
 * for a file that is of this kind and cannot be read.
 */
export type Reader = (
  file: TextFile,
  hints: Hints,
) => Promise<readonly Reading[] | string> | readonly Reading[] | string;

export const omitted = (texts: readonly string[], what: Omission['what'] = 'text'): Omission[] =>
  texts.map((text) => ({ what, text: text.trim() })).filter(({ text }) => text !== '' || what !== 'text');
