// Every construction of ours starts within a word or so of 0…0, so that word shows where to compare a sequence with them.

export interface Surroundings {
  /** Where `symbols` start. It may lie past the end of the ring. */
  readonly offset: number;
  /** The word 0…0, with `reach` symbols on either side. */
  readonly symbols: Uint8Array;
}

/** Where n zeros first stand together, or -1. A symbol that is not zero rules out the n windows that hold it. */
function indexOfZeros(symbols: Uint8Array, n: number): number {
  for (let start = 0; start + n <= symbols.length;) {
    let last = start + n - 1;
    // Three symbols are seldom all zero, so the processor guesses this branch right.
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

/** The first 0…0 that has `reach` symbols on either side, in a stretch of a ring that starts at `offset`. */
export function findZeros(stretch: Uint8Array, offset: number, n: number, reach: number): Surroundings | undefined {
  const at = indexOfZeros(stretch.subarray(reach, -reach), n);
  return at < 0 ? undefined : { offset: offset + at, symbols: stretch.slice(at, at + n + 2 * reach) };
}
