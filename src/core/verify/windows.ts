import type { Board } from '../word.js';
import { CHUNK, GAP, type SymbolStream } from './symbols.js';

/** A window's value, the word read as a number in base k, must fit 32 bits. */
export const MAX_WORDS = 2 ** 32;

export interface Batch {
  /** The values of consecutive windows. */
  readonly values: Uint32Array;
  /** The offset of the first of these windows. */
  readonly offset: number;
}

/** Fills `values` with a rolling window's value at each symbol after the first n, and returns the last value. */
function roll(symbols: Uint8Array, { n, k }: Board, value: number, values: Uint32Array): number {
  const size = (k ** n) | 0;
  for (let i = 0; i < values.length; i++) {
    value = (Math.imul(value, k) + symbols[i + n]! - Math.imul(symbols[i]!, size)) | 0;
    values[i] = value;
  }
  return value;
}

/** The windows of a stream that neither wrap round nor hold a gap, in order. Each batch is valid until the next. */
export async function* windowsOf({ open, length, hasGaps }: SymbolStream, board: Board): AsyncGenerator<Batch> {
  const { n } = board;
  /** The previous n symbols, followed by the current run of symbols without a gap. */
  const symbols = new Uint8Array(n + Math.min(length, CHUNK));
  const buffer = new Uint32Array(symbols.length);
  let value = 0;
  /** How many symbols have been read in all, and how many since the last gap. */
  let read = 0;
  let unbroken = 0;
  for await (const chunk of open()) {
    for (let at = 0; at < chunk.length;) {
      const gap = hasGaps ? chunk.indexOf(GAP, at) : -1;
      const run = chunk.subarray(at, gap < 0 ? undefined : gap);
      const values = buffer.subarray(0, run.length);
      symbols.set(run, n);
      value = roll(symbols, board, value, values);
      symbols.copyWithin(0, run.length, run.length + n);
      const unfinished = Math.max(n - 1 - unbroken, 0);
      if (unfinished < run.length)
        yield { values: values.subarray(unfinished), offset: read + at + unfinished + 1 - n };
      unbroken = gap < 0 ? unbroken + run.length : 0;
      at += run.length + 1;
    }
    read += chunk.length;
  }
}
