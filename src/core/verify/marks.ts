// Marks which words occur in a long sequence, in a table with one bit for each word. That table is far larger than the
// processor's cache, and consecutive windows land in it at random. So their values are first sorted into buckets, one
// for each region of the table. When a bucket is full, its region is read into the cache in order, and all the bucket's
// bits are set together.
import type { Board } from '../word.js';

/** A region of 2²² bits fits the second-level cache. A very large table has larger regions, to keep the buckets few. */
const REGION_BITS = 22;
const BUCKET_COUNT_BITS = 5;
const BUCKET_SIZE = 1 << 16;
/** Symbols are processed this many at a time. Each bucket has spare bucketStride for one batch. */
const BATCH = 1 << 13;
/** How many 32-bit integers a cache line holds. */
const CACHE_LINE = 16;

export interface Marks {
  /** Marks each word that lies wholly within these symbols. */
  readonly add: (symbols: Uint8Array) => void;
  /** Gives the table, in which the bit of each word that was marked is set. */
  readonly finish: () => Int32Array | Promise<Int32Array>;
}

/** Creates the `Marks` for a sequence. The shell passes one that shares the work with a second thread. */
export type StartMarks = (board: Board) => Marks | Promise<Marks>;

/** Marks words on this thread. The inner loops are closures so that V8 can treat the arrays as constants. */
export function startMarks({ n, k }: Board): Marks {
  const size = k ** n;
  const droppedWeight = size | 0;
  const shift = Math.max(REGION_BITS, Math.ceil(Math.log2(size)) - BUCKET_COUNT_BITS);
  const regions = Math.ceil(size / 2 ** shift);
  const bucketStride = BUCKET_SIZE + BATCH + CACHE_LINE;
  const seen = new Int32Array(Math.ceil(size / 32));
  const buckets = new Int32Array(regions * bucketStride);
  const ends = Int32Array.from({ length: regions }, (_, region) => region * bucketStride);
  const recent = new Uint8Array(n + BATCH);
  const recentView = new DataView(recent.buffer);

  /**
   * Slides the window on by taking the symbol `next` and dropping `last`. Puts its value in its bucket, and returns it.
   */
  function step(before: number, next: number, last: number): number {
    const value = (Math.imul(before, k) + ((next - Math.imul(last, droppedWeight)) | 0)) | 0;
    const end = ends[value >>> shift]!;
    buckets[end] = value;
    ends[value >>> shift] = (end + 1) | 0;
    return value;
  }

  /** Puts `count` windows in their buckets. Reading the symbols four at a time makes this a quarter faster. */
  function distribute(count: number, value: number): number {
    for (let i = 0; i < count; i = (i + 4) | 0) {
      const next = recentView.getInt32((i + n) | 0, true);
      const last = recentView.getInt32(i, true);
      value = step(value, next & 0xff, last & 0xff);
      value = step(value, (next >>> 8) & 0xff, (last >>> 8) & 0xff);
      value = step(value, (next >>> 16) & 0xff, (last >>> 16) & 0xff);
      value = step(value, next >>> 24, last >>> 24);
    }
    return value;
  }

  function prefetch(from: number, to: number): void {
    for (let i = from; i < to; i = (i + CACHE_LINE) | 0) seen[i]! |= 0;
  }

  function mark(from: number, to: number): void {
    for (let i = from; i < to; i++) {
      const value = buckets[i]!;
      seen[value >>> 5]! |= 1 << value;
    }
  }

  function flush(region: number): void {
    const first = region << (shift - 5);
    prefetch(first, Math.min(first + (1 << (shift - 5)), seen.length));
    mark(region * bucketStride, ends[region]!);
    ends[region] = region * bucketStride;
  }

  return {
    add(symbols) {
      if (symbols.length < n) return;
      let value = symbols.subarray(0, n).reduce((sum, symbol) => sum * k + symbol, 0) | 0;
      seen[value >>> 5]! |= 1 << value;
      for (let at = 0; at + n < symbols.length; at += BATCH) {
        const batch = symbols.subarray(at, at + n + BATCH);
        recent.set(batch);
        const count = batch.length - n;
        value = distribute(count & ~3, value);
        for (let i = count & ~3; i < count; i++) value = step(value, recent[i + n]!, recent[i]!);
        for (let region = 0; region < regions; region++)
          if (ends[region]! - region * bucketStride > BUCKET_SIZE) flush(region);
      }
    },
    finish() {
      for (let region = 0; region < regions; region++) flush(region);
      return seen;
    },
  };
}

/** Whether a table has the bits of all `size` words. */
export function isFull(seen: Int32Array, size: number): boolean {
  const whole = Math.floor(size / 32);
  for (let i = 0; i < whole; i++) if (seen[i] !== -1) return false;
  return size % 32 === 0 || seen[whole] === ~(-1 << (size % 32));
}
