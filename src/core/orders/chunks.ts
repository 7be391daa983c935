// Helpers for streams of symbols that arrive in chunks. A "cell" is one array element: a symbol, perhaps with a flag.
import type { Chunks } from './construction.js';

type Cells = Uint8Array | Uint16Array;

/** The smaller of `count` and `limit`, as an ordinary number. */
export function atMost(count: bigint, limit: number): number {
  return count < limit ? Number(count) : limit;
}

/** The identity code table: symbol s is output as the byte s. */
export function plainCodes(k: number): Uint8Array {
  return Uint8Array.from({ length: k }, (_, symbol) => symbol);
}

/** Translates `symbols` through the table `codes` into `target`, and returns the part of `target` that was written. */
export function encode(symbols: Uint8Array, codes: Uint8Array, target: Uint8Array): Uint8Array {
  for (let i = 0; i < symbols.length; i++) target[i] = codes[symbols[i]!]!;
  return target.subarray(0, symbols.length);
}

/** Skips the first `count` elements of a chunked stream. */
export function* drop<T extends Cells>(chunks: Iterable<T>, count: number): Iterable<T> {
  for (const chunk of chunks) {
    if (count < chunk.length) yield chunk.subarray(count) as T;
    count = Math.max(count - chunk.length, 0);
  }
}

/** Yields the first `count` elements of a chunked stream, in pieces of at most `size`. */
export function* take<T extends Cells>(chunks: Iterable<T>, count: bigint, size: number): Iterable<T> {
  if (count === 0n) return;
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += size) {
      const piece = chunk.subarray(at, at + atMost(count, size)) as T;
      yield piece;
      count -= BigInt(piece.length);
      if (count === 0n) return;
    }
  }
}

/** Fills `target` from the start of a chunked stream. */
export function fill<T extends Cells>(target: T, chunks: Iterable<T>): T {
  let filled = 0;
  for (const piece of take(chunks, BigInt(target.length), target.length)) {
    target.set(piece, filled);
    filled += piece.length;
  }
  return target;
}

/**
 * Splits a stream into chunks that overlap: each has the last `overlap` symbols of the chunk before it, and then up to
 * `size` new ones.
 */
export function* overlapping(chunks: Chunks, overlap: number, size: number): Chunks {
  const buffer = new Uint8Array(overlap + size);
  let held = 0;
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += size) {
      const piece = chunk.subarray(at, at + size);
      buffer.set(piece, held);
      held += piece.length;
      if (held <= overlap) continue;
      yield buffer.subarray(0, held);
      buffer.copyWithin(0, held - overlap, held);
      held = overlap;
    }
  }
}
