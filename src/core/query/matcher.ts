/**
 * The failure table of the Knuth-Morris-Pratt search. Entry m is how many symbols of `piece` still match after a match
 * of m symbols fails.
 */
export function fallbacksOf(piece: ArrayLike<number>): Int32Array {
  const fallbacks = new Int32Array(piece.length + 1).fill(-1);
  for (let i = 0, matched = -1; i < piece.length; i++) {
    while (matched >= 0 && piece[matched] !== piece[i]) matched = fallbacks[matched]!;
    fallbacks[i + 1] = ++matched;
  }
  return fallbacks;
}

/**
 * Makes a streaming search for `piece`. Call it with each chunk in order: it returns the start offsets, in the whole
 * stream, of the matches that end in that chunk.
 */
export function matcher(piece: ArrayLike<number>): (chunk: Uint8Array) => number[] {
  const fallbacks = fallbacksOf(piece);
  const symbols = Uint8Array.from(piece);
  let carried = 0;
  let passed = 0;
  return (chunk) => {
    const offsets = [];
    let matched = carried;
    for (let i = 0; i < chunk.length; i++) {
      while (matched >= 0 && symbols[matched] !== chunk[i]) matched = fallbacks[matched]!;
      if (++matched < symbols.length) continue;
      offsets.push(passed + i + 1 - matched);
      matched = fallbacks[matched]!;
    }
    carried = matched;
    passed += chunk.length;
    return offsets;
  };
}
