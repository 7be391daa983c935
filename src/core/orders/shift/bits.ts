// The fast path of the binary shift rules, for words of 16 to 32 bits. A word, or its "tail" (the n-1 bits that stay in
// one step), is kept in the top bits of an integer.
import type { Board, Word } from '../../word.js';
import type { Direction } from '../construction.js';
import type { Run } from './rule.js';

/**
 * How many steps of the rule are taken between two writes to the output. The output is read from the word, so n must be
 * at least this.
 */
const BATCH = 16;
const MAX_BITS = 32;

/**
 * Defines a binary shift rule. Each step appends either the bit that it drops or that bit's opposite, depending on the
 * tail. Returns true for the opposite.
 */
type Flips = (tail: number) => boolean;

/** Advances a word by `BATCH` steps of a shift rule. */
type Leap = (word: number) => number;
type Leaps = Readonly<Record<Direction, Leap>>;

/** A mask for one bit of a word that is kept in the top bits of an integer. Place 0 is the word's first bit. */
export const bitAt = (place: number): number => 1 << (MAX_BITS - 1 - place);

/** A mask for all n bits of a word that is kept in the top bits of an integer. */
export const maskOf = (n: number): number => -1 << (MAX_BITS - n);

/** How many zeros a tail of n-1 bits ends in. */
export function zerosAtEnd(tail: number, n: number): number {
  const bounded = (tail >>> (MAX_BITS + 1 - n)) | (1 << (n - 1));
  return 31 - Math.clz32(bounded & ~((bounded - 1) | 0));
}

export function leapsBy(flips: Flips, n: number): Leaps {
  const last = bitAt(n - 1);
  const forward: Leap = (start) => {
    let word = start | 0;
    for (let i = 0; i < BATCH; i++) {
      const tail = word << 1;
      word = tail | ((word >> 31) & last);
      if (flips(tail)) word ^= last;
    }
    return word;
  };
  const backward: Leap = (start) => {
    let word = start | 0;
    for (let i = 0; i < BATCH; i++) {
      const tail = word & ~last;
      word = (tail >>> 1) | ((word << (n - 1)) & (1 << 31));
      if (flips(tail)) word ^= 1 << 31;
    }
    return word;
  };
  return { forward, backward };
}

/**
 * Speeds up a leap that is linear over GF(2): its result is the XOR of one table entry for each byte of the word.
 * `staying` masks the bits that remain in the word throughout the leap. If they are all zero, the rule may not be
 * linear, and `exact` is used.
 */
function tabulate(linear: Leap, exact: Leap, mask: number, staying: number): Leap {
  const table = Int32Array.from({ length: 4 * 256 }, (_, i) => linear(((i & 255) << (8 * (i >> 8))) & mask));
  return (word) => {
    if ((word & staying) === 0) return exact(word);
    const low = table[word & 255]! ^ table[256 + ((word >>> 8) & 255)]!;
    return low ^ table[512 + ((word >>> 16) & 255)]! ^ table[768 + (word >>> 24)]!;
  };
}

/**
 * Makes the leaps for a rule that is linear except that it also flips at a tail of zeros, as `lfsr` does. That tail
 * cannot occur while a 1 remains in the word, so most leaps can use tables.
 */
export function linearLeapsBy(flips: Flips, n: number): Leaps {
  const linear = leapsBy(flips, n);
  const exact = leapsBy((tail) => tail === 0 || flips(tail), n);
  const mask = maskOf(n);
  return {
    forward: tabulate(linear.forward, exact.forward, mask, mask & (-1 >>> BATCH)),
    backward: tabulate(linear.backward, exact.backward, mask, mask << BATCH),
  };
}

/** A table from each group of four bits to its four output bytes, packed into one integer in the order of reading. */
function nibblesOf(codes: Uint8Array, direction: Direction): Int32Array {
  const bytes = Uint8Array.from({ length: 16 * 4 }, (_, i) => {
    const nibble = i >> 2;
    const place = direction === 'forward' ? 3 - (i % 4) : i % 4;
    return codes[(nibble >> place) & 1]!;
  });
  return new Int32Array(bytes.buffer);
}

function runBy(leaps: Leaps, n: number): Run {
  return function* (bits: Word, direction, codes, size) {
    const leap = leaps[direction];
    const nibbles = nibblesOf(codes, direction);
    const first = direction === 'forward' ? MAX_BITS - 4 : MAX_BITS - n;
    const stride = direction === 'forward' ? -4 : 4;
    const chunk = new Int32Array((Math.ceil(size / BATCH) * BATCH) / 4);
    const fill = (word: number): number => {
      for (let at = 0; at < chunk.length; word = leap(word)) {
        chunk[at++] = nibbles[(word >>> first) & 15]!;
        chunk[at++] = nibbles[(word >>> (first + stride)) & 15]!;
        chunk[at++] = nibbles[(word >>> (first + 2 * stride)) & 15]!;
        chunk[at++] = nibbles[(word >>> (first + 3 * stride)) & 15]!;
      }
      return word;
    };
    let word = bits.reduce((value, bit, place) => (bit ? value | bitAt(place) : value), 0);
    for (;;) {
      word = fill(word);
      yield new Uint8Array(chunk.buffer);
    }
  };
}

/** Makes a rule's `fastRun` from its leaps. The result is defined only for k=2 and n from 16 to 32. */
export function byLeaps(leapsFor: (n: number) => Leaps): (board: Board) => Run | undefined {
  return ({ n, k }) => (k === 2 && n >= BATCH && n <= MAX_BITS ? runBy(leapsFor(n), n) : undefined);
}
