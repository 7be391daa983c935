import type { Word } from '../word.js';
import type { SymbolStream } from './symbols.js';

/** For each length of a partial match, the longest shorter one that it ends in (Knuth, Morris and Pratt). */
export function bordersOf(word: ArrayLike<number>): Int32Array {
  const borders = new Int32Array(word.length + 1);
  for (let i = 1, border = 0; i < word.length; i++) {
    while (border > 0 && word[i] !== word[border]) border = borders[border]!;
    if (word[i] === word[border]) border++;
    borders[i + 1] = border;
  }
  return borders;
}

/** Calls `found` with each offset at which `word` starts in a ring, in rising order. */
export async function searchRing(
  { open, length }: SymbolStream,
  word: Word,
  found: (offset: number) => void,
): Promise<void> {
  if (word.length > length) return;
  const borders = bordersOf(word);
  let matched = 0;
  let offset = 1 - word.length;
  for (const count of [length, word.length - 1]) {
    let left = count;
    for await (const chunk of open()) {
      const end = Math.min(chunk.length, left);
      for (let i = 0; i < end; i++) {
        while (matched > 0 && chunk[i] !== word[matched]) matched = borders[matched]!;
        if (chunk[i] === word[matched]) matched++;
        if (matched === word.length) found(offset + i);
      }
      offset += end;
      left -= end;
      if (left === 0) break;
    }
  }
}
