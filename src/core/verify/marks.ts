// The fast way to see that every word occurs.
//
// One bit for each word makes a table far larger than the processor's cache, and windows reach it at random. So their
// values are first sorted into piles, one for each region of the table. When a pile is full, its region is read into
// the cache from end to end, and all the pile's bits are set there.
import type { Board } from '../word.js';

/** A region of 2²² bits fits the second-level cache. A very large table has larger ones, to keep the piles few. */
const REGION_BITS = 22;
const PILE_BITS = 5;
const PILE = 1 << 16;
/** Symbols are taken this many at a time, which a pile has spare room for. */
const BATCH = 1 << 13;
/** The numbers in a cache line. */
const LINE = 16;

export interface Marks {
  /** Marks each word that lies wholly within these symbols. */
  readonly add: (symbols: Uint8Array) => void;
  /** Gives the table, in which the bit of each word that was marked is set. */
  readonly finish: () => Int32Array | Promise<Int32Array>;
}

/** A program that has threads can hand in its own, which shares the work among them. */
export type StartMarks = (board: Board) => Marks | Promise<Marks>;

/** The hot loops are closures so that V8 takes the arrays for constants. */
export function startMarks({ n, k }: Board): Marks {
  const size = k ** n;
  const dropped = size | 0;
  const shift = Math.max(REGION_BITS, Math.ceil(Math.log2(size)) - PILE_BITS);
  const regions = Math.ceil(size / 2 ** shift);
  const room = PILE + BATCH + LINE;
  const seen = new Int32Array(Math.ceil(size / 32));
  const piles = new Int32Array(regions * room);
  const ends = Int32Array.from({ length: regions }, (_, region) => region * room);
  const recent = new Uint8Array(n + BATCH);
  const fours = new DataView(recent.buffer);

  /** Files the window that takes the symbol `next` and drops `last`, and returns its value. */
  function step(before: number, next: number, last: number): number {
    const value = (Math.imul(before, k) + ((next - Math.imul(last, dropped)) | 0)) | 0;
    const end = ends[value >>> shift]!;
    piles[end] = value;
    ends[value >>> shift] = (end + 1) | 0;
    return value;
  }

  /** Reading the symbols four at a time gains a quarter. */
  function sort(count: number, value: number): number {
    for (let i = 0; i < count; i = (i + 4) | 0) {
      const next = fours.getInt32((i + n) | 0, true);
      const last = fours.getInt32(i, true);
      value = step(value, next & 0xff, last & 0xff);
      value = step(value, (next >>> 8) & 0xff, (last >>> 8) & 0xff);
      value = step(value, (next >>> 16) & 0xff, (last >>> 16) & 0xff);
      value = step(value, next >>> 24, last >>> 24);
    }
    return value;
  }

  function load(from: number, to: number): void {
    for (let i = from; i < to; i = (i + LINE) | 0) seen[i]! |= 0;
  }

  function mark(from: number, to: number): void {
    for (let i = from; i < to; i++) {
      const value = piles[i]!;
      seen[value >>> 5]! |= 1 << value;
    }
  }

  function empty(region: number): void {
    const first = region << (shift - 5);
    load(first, Math.min(first + (1 << (shift - 5)), seen.length));
    mark(region * room, ends[region]!);
    ends[region] = region * room;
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
        value = sort(count & ~3, value);
        for (let i = count & ~3; i < count; i++) value = step(value, recent[i + n]!, recent[i]!);
        for (let region = 0; region < regions; region++) if (ends[region]! - region * room > PILE) empty(region);
      }
    },
    finish() {
      for (let region = 0; region < regions; region++) empty(region);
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
