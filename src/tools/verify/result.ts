// What `verify` gives: plain data, which JSON can hold.
import type { Alphabet } from '../../core/alphabet.js';
import type { Form, Report, WindowFlaw } from '../../core/verify/judge.js';
import type { Kinship } from '../../core/verify/kinship.js';
import type { Together } from '../../core/verify/together.js';
import type { Board } from '../../core/word.js';
import type { Kind } from '../../files/kinds.js';
import type { Omission } from '../../files/reading.js';

export type Flaw =
  | WindowFlaw
  | { readonly kind: 'stray'; readonly symbol: string; readonly offset: number }
  /** In a list of words, the one (counted from 1) that does not overlap the one before. */
  | { readonly kind: 'broken-list'; readonly line: number };

export type Outcome =
  { readonly valid: true; readonly kinship: Kinship | undefined } | { readonly valid: false; readonly flaw: Flaw };

/** What one sequence was taken for. */
export interface Shape extends Board {
  readonly alphabet: Alphabet;
  readonly form: Form;
  /** Symbols, or words in a list of them. */
  readonly length: number;
}

/** What a file was taken for. With several sequences, `length` is that of all, and the rest that of the one reported. */
export interface Source extends Shape {
  readonly kind: Kind;
  readonly inferred: readonly ('n' | 'k' | 'alphabet')[];
  /** Whether a title, comment, label or the like round the symbols was passed over. */
  readonly hasMargins: boolean;
  /** The first few of those things, and how many there are. */
  readonly leftOut: readonly Omission[];
  readonly leftOutCount: number;
  /** The column or field that was read, and others that could hold symbols. */
  readonly column?: string | undefined;
  readonly otherColumns?: readonly string[] | undefined;
  /** What was done to get the symbols, as a sentence. */
  readonly note?: string | undefined;
  readonly sequenceCount: number;
}

/** One of several sequences. */
export type Member = Shape & Outcome & { readonly name?: string | undefined; readonly distinct: number | undefined };

/** A file with several sequences is valid if each is. Its flaw and its report are those of the first that is not. */
export type Verification = Source &
  Outcome &
  Report & { readonly sequences?: readonly Member[] | undefined; readonly together?: Together | undefined };
