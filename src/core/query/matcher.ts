/** For each length of a match, the longest shorter one that it ends with (Knuth, Morris and Pratt). */
export function fallbacksOf(piece: ArrayLike<number>): Int32Array {
  const fallbacks = new Int32Array(piece.length + 1).fill(-1);
  for (let i = 0, matched = -1; i < piece.length; i++) {
    while (matched >= 0 && piece[matched] !== piece[i]) matched = fallbacks[matched]!;
    fallbacks[i + 1] = ++matched;
  }
  return fallbacks;
}

/** Gives where `piece` next ends in a chunk, or -1. A match may begin in the chunk before, or within the last match. */
export function matcher(piece: Uint8Array): (chunk: Uint8Array) => number {
  const fallbacks = fallbacksOf(piece);
  let carried = 0;
  return (chunk) => {
    let matched = carried;
    for (let i = 0; i < chunk.length; i++) {
      while (matched >= 0 && piece[matched] !== chunk[i]) matched = fallbacks[matched]!;
      if (++matched < piece.length) continue;
      carried = fallbacks[matched]!;
      return i + 1;
    }
    carried = matched;
    return -1;
  };
}
