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
    const symbols = new Uint8Array(this.recent.length + chunk.length);
    symbols.set(this.recent);
    symbols.set(chunk, this.recent.length);
    const at = indexOfZeros(symbols.subarray(this.reach, -this.reach), this.n);
    if (at >= 0) this.found = { offset: this.offset + at, symbols: symbols.slice(at, at + this.overlap) };
    this.recent = symbols.slice(-this.overlap);
    this.offset += symbols.length - this.recent.length;
  }
}
