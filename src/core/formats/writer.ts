import type { Alphabet } from '../alphabet.js';
import type { Fix } from '../errors.js';
import { atMost } from '../orders/chunks.js';
import { DEFAULT_ORDER, type Sequence } from '../sequence.js';
import { MAX_WALK, distanceTo, tooFar, type Direction, type Walk } from '../query/slice.js';
import type { Piece } from './spelling.js';

/**
 * A stretch of a sequence to write out: the `length` symbols from offset `start`, in the given direction and alphabet.
 */
export type Slice = Sequence & {
  readonly alphabet: Alphabet;
  readonly direction: Direction;
  readonly start: bigint;
  readonly length: bigint;
};

/**
 * A range of an output's units (symbols or lines) to write. The text of adjacent parts concatenates to exactly the
 * whole output.
 */
export interface Part {
  /** `from` is the index of the first unit to write, and `to` is one past the last. */
  readonly from: bigint;
  readonly to: bigint;
  /** The most bytes in each piece of output. A piece is larger only if a single unit is. */
  readonly pieceSize: number;
}

/** One output format. */
export interface Writer {
  /** What the format is good for, in at most 80 characters, as shown in help and menus. */
  readonly summary: string;
  readonly extension: 'txt' | 'csv';
  /** The word for one unit of this format, such as "symbol" or "row", as used in "512 rows". */
  readonly noun: string;
  /** Throws an `InputError` if the format cannot write this slice. */
  check?(slice: Slice): void;
  /** How many units the format writes for a slice. By default there is one for each symbol. */
  unitsOf?(slice: Slice): bigint;
  /** The average size of one unit, including separators and line ends, given the average size of one symbol. */
  unitSize(slice: Slice, symbolSize: number): number;
  /** A caution to show with this output, as plain text, if there is one. */
  noteOn?(slice: Slice): string | undefined;
  /**
   * Yields the text of one part of the slice. During slow set-up it yields the empty piece `NOTHING` every few
   * milliseconds.
   */
  write(slice: Slice, part: Part): Iterable<Piece>;
}

export const NOTHING: Piece = { bytes: new Uint8Array(), units: 0 };
export const NEWLINE = 0x0a;

const encoder = new TextEncoder();
export const utf8 = (text: string): Uint8Array => encoder.encode(text);

/**
 * The stretch of the sequence that gives the slice's symbols from `from` up to `to`, counted in the order in which they
 * are written.
 */
export function walkOf(slice: Slice, from: bigint, to: bigint): Walk {
  const { start, length, direction } = slice;
  return { ...slice, first: direction === 'forward' ? start + from : start + length - 1n - from, count: to - from };
}

/** How many units of at most `unitBytes` go into one piece. */
export function unitsPerPiece({ from, to, pieceSize }: Part, unitBytes: number): number {
  return atMost(to - from, Math.max(1, Math.floor(pieceSize / unitBytes)));
}

/**
 * Throws an `InputError` if reaching the start of `walk` would take too long. For a ring, the error suggests
 * `nearestStart` as the start instead.
 */
export function checkReach(walk: Walk, nearestStart: number): void {
  if (distanceTo(walk) <= MAX_WALK) return;
  const inRing: Fix = { start: String(nearestStart), direction: undefined };
  throw tooFar(
    walk,
    'start',
    'to where this output begins',
    walk.ring === undefined ? { order: DEFAULT_ORDER } : inRing,
  );
}

/** How many digits the numbers from `from` up to `to` have on average. */
export function meanDigits(from: bigint, to: bigint): number {
  let digits = to - from;
  for (let power = 10n; power < to; power *= 10n) digits += to - (power < from ? from : power);
  return Number((digits << 20n) / (to - from)) / 2 ** 20;
}
