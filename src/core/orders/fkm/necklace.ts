// Necklaces, as the prefer-max sequence uses them. A necklace is a word that is the largest of its rotations, and a
// prenecklace is a prefix of some necklace. A necklace's block is its shortest repeating part: the block of 1010 is 10.
// The prefer-max sequence is all the blocks in decreasing order (the Fredricksen-Kessler-Maiorana or FKM theorem,
// mirrored).

/**
 * The period of the part of `word` that starts at `from`, found by Duval's algorithm. Returns 0 if that part is not a
 * prenecklace.
 */
export function periodOf(word: ArrayLike<number>, from = 0): number {
  let period = 1;
  for (let i = from + 1; i < word.length; i++) {
    const rise = word[i]! - word[i - period]!;
    if (rise > 0) return 0;
    if (rise < 0) period = i + 1 - from;
  }
  return period;
}

export function isNecklace(word: ArrayLike<number>): boolean {
  const period = periodOf(word);
  return period > 0 && word.length % period === 0;
}

/**
 * One step of the FKM algorithm. Changes `word` in place to the next smaller prenecklace that differs within the first
 * `depth` symbols, and returns the new period. After 0…0 it wraps round to the largest word.
 */
export function descend(word: Uint8Array, k: number, depth: number = word.length): number {
  let period = depth;
  while (period > 0 && word[period - 1] === 0) period--;
  if (period === 0) word[period++] = k;
  word[period - 1]!--;
  for (let i = period; i < word.length; i++) word[i] = word[i - period]!;
  return period;
}

/**
 * Yields the blocks of the prefer-max sequence without end, starting with the block of `necklace`. They share one
 * buffer, so each is valid only until the next.
 */
export function* blocksFrom(necklace: ArrayLike<number>, k: number): Generator<Uint8Array, never> {
  const word = Uint8Array.from(necklace);
  for (let period = periodOf(word); ; period = descend(word, k)) {
    if (word.length % period === 0) yield period === word.length ? word : word.subarray(0, period);
  }
}
