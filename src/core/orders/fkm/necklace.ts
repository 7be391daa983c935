// Everything here is in prefer-max terms: a necklace is the largest of its rotations, a prenecklace is the start of
// some necklace, and the sequence is the necklaces' periods in decreasing order (the FKM theorem, mirrored).

/** The period of the prenecklace that starts at `from`, by Duval's scan; 0 if it is not one. */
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
 * One step of FKM: makes `word` the next smaller prenecklace that differs within its first `depth` symbols, and
 * returns its period. After 0…0 it starts again from the top.
 */
export function descend(word: Uint8Array, k: number, depth: number = word.length): number {
  let period = depth;
  while (period > 0 && word[period - 1] === 0) period--;
  if (period === 0) word[period++] = k;
  word[period - 1]!--;
  for (let i = period; i < word.length; i++) word[i] = word[i - period]!;
  return period;
}

/** The FKM blocks, from that of `necklace` on and round the cycle for ever. Each is valid until the next. */
export function* blocksFrom(necklace: ArrayLike<number>, k: number): Generator<Uint8Array, never> {
  const word = Uint8Array.from(necklace);
  for (let period = periodOf(word); ; period = descend(word, k)) {
    if (word.length % period === 0) yield period === word.length ? word : word.subarray(0, period);
  }
}
