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

/** Is shown a ring's chunks while they pass for another purpose, and then its first `overlap` symbols again. */
export class ZerosWatch {
  found: Surroundings | undefined;
  readonly overlap: number;
  /** The last symbols that were seen, and where they start. */
  private recent = new Uint8Array();
  private offset = 0;

  constructor(
    private readonly n: number,
    private readonly reach: number,
  ) {
    this.overlap = n + 2 * reach;
  }

  see(chunk: Uint8Array): void {
    if (this.found) return;
    const seam = new Uint8Array(this.recent.length + Math.min(chunk.length, this.overlap));
    seam.set(this.recent);
    seam.set(chunk.subarray(0, this.overlap), this.recent.length);
    const start = this.offset + this.recent.length;
    this.found = this.findIn(seam, this.offset) ?? this.findIn(chunk, start);
    this.recent = (chunk.length > this.overlap ? chunk : seam).slice(-this.overlap);
    this.offset = start + chunk.length - this.recent.length;
  }

  private findIn(symbols: Uint8Array, offset: number): Surroundings | undefined {
    const at = indexOfZeros(symbols.subarray(this.reach, -this.reach), this.n);
    return at < 0 ? undefined : { offset: offset + at, symbols: symbols.slice(at, at + this.overlap) };
  }
}
