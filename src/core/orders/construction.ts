import type { Piece } from '../formats/spelling.js';
import type { Board, Word } from '../word.js';
import type { Work } from '../work.js';

export const DIRECTIONS = ['forward', 'backward'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** What picks one of a construction's cycles. */
export interface Cycle extends Board {
  /** Which one, where they are drawn at random. */
  readonly seed?: bigint | undefined;
  /** The length of a ring: a cycle of at most kⁿ symbols with no word twice. */
  readonly ring?: bigint | undefined;
  /** How often each word occurs. */
  readonly times?: number | undefined;
  /** Whether the words are only those in which no symbol follows itself. */
  readonly alternating?: boolean | undefined;
}

/** `count` symbols round a cycle, beginning with the one at offset `first`, which may be any whole number. */
export interface Span extends Cycle {
  readonly first: bigint;
  readonly count: bigint;
  readonly direction: Direction;
}

/** Symbols in runs of any length, each made in a few milliseconds and valid until the next. */
export type Chunks = Iterable<Uint8Array>;

/** A way to make cycles. The parts that it leaves out are done by reading the cycle from its start. */
export interface Construction {
  /** What it is good for, in at most 80 characters. */
  readonly summary: string;
  readonly isSeeded?: boolean;
  /** What to call a cycle, where no `order` names the construction. */
  nameOf?(cycle: Cycle): string;
  /** The number of symbols round a cycle, if it is not kⁿ. */
  lengthOf?(cycle: Cycle): bigint;
  /** Throws an `InputError` for a cycle that it cannot make. */
  check?(cycle: Cycle): void;
  /** About how many simple steps it takes before it gives anything: to build a table, say. */
  setupSteps?(cycle: Cycle): number;
  /** How many symbols it must pass to reach a span. */
  distanceTo?(span: Span): bigint;
  /** At least the span's symbols, with s written as `codes[s]`, in chunks of about `size`. */
  open(span: Span, codes: Uint8Array, size: number): Work<Chunks>;
  /** Like `open`, with `LINE_END` on the last symbol met in each Lyndon block, if the cycle is made of them. */
  openBlocks?(span: Span, size: number): Work<Iterable<Uint16Array>>;
  /**
   * A fast way to the text of a span, which may run past its end or give nothing. Symbol s is `within[s]`, or `last[s]`
   * where it ends a block, and a piece has at most `size` bytes.
   */
  spell?(span: Span, within: readonly Uint8Array[], last: readonly Uint8Array[], size: number): Iterable<Piece>;
  /** The word after or before `word`, in O(n). */
  step?(word: Word, k: number, direction: Direction): Word;
  /** The word at an offset, where that is quicker than to open a span. */
  wordAt?(offset: bigint, board: Board): Word;
  /** The offset of a word, on the boards where something slower than `offsetOf` still beats a walk. */
  findWord?(word: Word, board: Board): Work<bigint> | undefined;
  /** The first offset of a piece of at most n symbols, at once. */
  offsetOf?(piece: Word, board: Board): bigint;
}
