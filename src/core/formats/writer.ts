import type { Alphabet } from '../alphabet.js';
import type { Fix } from '../errors.js';
import { atMost } from '../orders/chunks.js';
import { DEFAULT_ORDER, type Sequence } from '../sequence.js';
import { MAX_WALK, distanceTo, tooFar, type Direction, type Walk } from '../query/slice.js';
import type { Piece } from './spelling.js';

/** The `length` symbols from offset `start`, to be written in one direction. */
export type Slice = Sequence & {
  readonly alphabet: Alphabet;
  readonly direction: Direction;
  readonly start: bigint;
  readonly length: bigint;
};

/** The units to write in one go. Parts that meet give text that joins exactly. */
export interface Part {
  /** The first unit, and the one after the last. */
  readonly from: bigint;
  readonly to: bigint;
  /** The most bytes in a piece, unless one unit takes more. */
  readonly pieceSize: number;
}

/** One output format. */
export interface Writer {
  /** What it is good for, in at most 80 characters. */
  readonly summary: string;
  readonly extension: 'txt' | 'csv';
  /** What one unit is called. */
  readonly noun: string;
  /** Throws an `InputError` for a slice that it cannot write. */
  check?(slice: Slice): void;
  /** How many units it writes, if not one for each symbol. */
  unitsOf?(slice: Slice): bigint;
  /** The size of the average unit with its spaces and line ends, given that of the average symbol. */
  unitSize(slice: Slice, symbolSize: number): number;
  /** What a reader must know about this output, as plain text. */
  noteOn?(slice: Slice): string | undefined;
  /** Until it has reached its start, it gives `NOTHING` every few milliseconds. */
  write(slice: Slice, part: Part): Iterable<Piece>;
}

export const NOTHING: Piece = { bytes: new Uint8Array(), units: 0 };
export const NEWLINE = 0x0a;

const encoder = new TextEncoder();
export const utf8 = (text: string): Uint8Array => encoder.encode(text);

/** The walk over the symbols from number `from` to number `to`, as they are written. */
export function walkOf(slice: Slice, from: bigint, to: bigint): Walk {
  const { start, length, direction } = slice;
  return { ...slice, first: direction === 'forward' ? start + from : start + length - 1n - from, count: to - from };
}

/** How many units of at most `unitBytes` go into one piece. */
export function unitsPerPiece({ from, to, pieceSize }: Part, unitBytes: number): number {
  return atMost(to - from, Math.max(1, Math.floor(pieceSize / unitBytes)));
}

/** Refuses a walk that begins too far away. `nearestStart` is one from which a ring can be written. */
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
