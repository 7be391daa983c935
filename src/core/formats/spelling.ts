// Fast conversion of symbols to UTF-8. A "cell" is a symbol's number, with the flag `LINE_END` added if that symbol is
// the last of its Lyndon block.

export const LINE_END = 256;

/**
 * Text is copied in steps of up to this many bytes, which may overrun its end. Every text buffer needs this much spare
 * room.
 */
export const SLACK = 16;

/**
 * A piece of output that holds a whole number of units, such as symbols or lines. Its buffer may be reused for the next
 * piece.
 */
export interface Piece {
  readonly bytes: Uint8Array;
  readonly units: number;
}

/** A lookup table of the UTF-8 bytes to write for each cell. `widths` has each cell's length in bytes. */
export interface Spelling {
  readonly k: number;
  readonly widths: Uint8Array;
  readonly widest: number;
  /** A cell's bytes begin at `cell * stride`. */
  readonly bytes: DataView;
  readonly stride: number;
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Builds a `Spelling` that writes symbol s as `within[s]`, or as `last[s]` where it ends a Lyndon block. */
export function spellingOf(within: readonly Uint8Array[], last = within): Spelling {
  const widest = Math.max(...[...within, ...last].map((text) => text.length));
  const stride = 4 * Math.ceil(widest / 4);
  const widths = new Uint8Array(2 * LINE_END);
  const bytes = new Uint8Array(widths.length * stride);
  const enter = (text: Uint8Array, cell: number): void => {
    widths[cell] = text.length;
    bytes.set(text, cell * stride);
  };
  within.forEach(enter);
  last.forEach((text, symbol) => enter(text, symbol + LINE_END));
  return { k: within.length, widths, widest, bytes: viewOf(bytes), stride };
}

/** Writes a cell's bytes into `text` at offset `at`, and returns the offset after them. */
export function put(cell: number, { widths, bytes, stride }: Spelling, text: DataView, at: number): number {
  const width = widths[cell]!;
  text.setInt32(at, bytes.getInt32(cell * stride, true), true);
  for (let i = 4; i < width; i += 4) text.setInt32(at + i, bytes.getInt32(cell * stride + i, true), true);
  return at + width;
}

/**
 * Copies `source[from..to)` into `text` at offset `at`, and returns the offset after the copy. It moves eight bytes at
 * a time as doubles. Only a NaN could be altered on the way, and a NaN needs a byte of 0x7f or 0xff, which no symbol
 * contains.
 */
export function copyText(source: DataView, from: number, to: number, text: DataView, at: number): number {
  const end = (at + to - from) | 0;
  for (; at < end; at = (at + 16) | 0, from = (from + 16) | 0) {
    text.setFloat64(at, source.getFloat64(from, true), true);
    text.setFloat64((at + 8) | 0, source.getFloat64((from + 8) | 0, true), true);
  }
  return end;
}
