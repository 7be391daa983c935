// The interface that every way of making a sequence implements.
import type { Piece } from '../formats/spelling.js';
import type { Board, Word } from '../word.js';
import type { Work } from '../work.js';

export const DIRECTIONS = ['forward', 'backward'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** The parameters that select one cycle among those that a construction can make. */
export interface Cycle extends Board {
  /** The random seed, for constructions that draw their cycle at random. */
  readonly seed?: bigint | undefined;
  /** The length of a ring: a cycle of at most kⁿ symbols with no word twice. */
  readonly ring?: bigint | undefined;
  /** How many times each word occurs in the cycle. */
  readonly times?: number | undefined;
  /** Whether the cycle holds only those words in which no symbol comes twice in a row. */
  readonly alternating?: boolean | undefined;
}

/**
 * A stretch of a cycle: `count` symbols, starting at offset `first` and read in `direction`. Offsets wrap round, so
 * `first` may be negative or past the end.
 */
export interface Span extends Cycle {
  readonly first: bigint;
  readonly count: bigint;
  readonly direction: Direction;
}

/**
 * A stream of symbols in chunks of any length. Each chunk takes only a few milliseconds to make, and its buffer may be
 * reused for the next one.
 */
export type Chunks = Iterable<Uint8Array>;

/**
 * A way to make cycles. Only `summary` and `open` are required. Without the optional shortcuts, a question is answered
 * by reading the cycle through `open`.
 */
export interface Construction {
  /** What the construction is good for, in at most 80 characters, as shown in help and menus. */
  readonly summary: string;
  readonly isSeeded?: boolean;
  /** The name to show for a cycle whose construction is not chosen by the option `order`, such as "ring of 360". */
  nameOf?(cycle: Cycle): string;
  /** The length of the cycle, for constructions where that is not kⁿ. */
  lengthOf?(cycle: Cycle): bigint;
  /** Throws an `InputError` if the construction cannot make this cycle. */
  check?(cycle: Cycle): void;
  /**
   * A rough cost, in simple operations, of the set-up before the first symbol, such as building a table. It decides
   * whether a request is answered at once or queued.
   */
  setupSteps?(cycle: Cycle): number;
  /** How many symbols have to be generated and thrown away to reach the start of a span. */
  distanceTo?(span: Span): bigint;
  /**
   * Streams the span's symbols, and perhaps more after them, in chunks of about `size`. Symbol s is output as the byte
   * `codes[s]`.
   */
  open(span: Span, codes: Uint8Array, size: number): Work<Chunks>;
  /**
   * Like `open`, for cycles that are made of Lyndon blocks. The flag `LINE_END` is added to each block's last symbol in
   * the direction of reading.
   */
  openBlocks?(span: Span, size: number): Work<Iterable<Uint16Array>>;
  /**
   * An optional fast path that yields the span directly as text, in pieces of at most `size` bytes. It may run past the
   * span's end, or yield nothing where it would not be faster. Symbol s is written as `within[s]`, or as `last[s]` at
   * the end of a Lyndon block.
   */
  spell?(span: Span, within: readonly Uint8Array[], last: readonly Uint8Array[], size: number): Iterable<Piece>;
  /** The word after or before `word` in the cycle, computed in O(n) steps. */
  step?(word: Word, k: number, direction: Direction): Word;
  /** The word at an offset, for constructions that can compute it faster than by calling `open`. */
  wordAt?(offset: bigint, board: Board): Word;
  /**
   * Finds the offset of a whole word by a method that is slow, but faster than scanning the cycle. Returns undefined if
   * the method does not work for this n and k.
   */
  findWord?(word: Word, board: Board): Work<bigint> | undefined;
  /** The first offset at which a piece of at most n symbols occurs, computed directly with no scan. */
  offsetOf?(piece: Word, board: Board): bigint;
}
