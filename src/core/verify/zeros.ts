// Finds the word 0…0 in a sequence. Every order that `walkedKinship` tries starts close to that word, so the symbols
// round it show which order the sequence may be, and how it is rotated.

export interface Surroundings {
  /** The offset in the sequence at which `symbols` start. It may lie past the end of the ring. */
  readonly offset: number;
  /** A stretch of the sequence, such as the word 0…0 with some symbols on either side. */
  readonly symbols: Uint8Array;
}

/**
 * The index of the first n consecutive zeros, or -1. A nonzero symbol lets the search skip all the windows that hold
 * it.
 */
function indexOfZeros(symbols: Uint8Array, n: number): number {
  for (let start = 0; start + n <= symbols.length;) {
    let last = start + n - 1;
    // Three symbols are seldom all zero, so the processor predicts this branch well.
    if (n > 4 && symbols[last]! | symbols[last - 1]! | symbols[last - 2]!) {
      start = last - 1;
      continue;
    }
    while (last >= start && symbols[last] === 0) last--;
    if (last < start) return start;
    start = last + 1;
  }
  return -1;
}

/**
 * Finds the first 0…0 that has `reach` symbols on either side within `stretch`, which starts at `offset` in the ring.
 */
export function findZeros(stretch: Uint8Array, offset: number, n: number, reach: number): Surroundings | undefined {
  const at = indexOfZeros(stretch.subarray(reach, -reach), n);
  return at < 0 ? undefined : { offset: offset + at, symbols: stretch.slice(at, at + n + 2 * reach) };
}
