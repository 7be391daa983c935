import { fallbacksOf } from '../query/matcher.js';
import type { Word } from '../word.js';
import type { SymbolStream } from './symbols.js';

/** Calls `found` with each offset at which `word` starts in a ring, in rising order. */
export async function searchRing(
  { open, length }: SymbolStream,
  word: Word,
  found: (offset: number) => void,
): Promise<void> {
  if (word.length > length) return;
  const fallbacks = fallbacksOf(word);
  let matched = 0;
  let offset = 1 - word.length;
  for (const count of [length, word.length - 1]) {
    let left = count;
    for await (const chunk of open()) {
      const end = Math.min(chunk.length, left);
      for (let i = 0; i < end; i++) {
        while (matched > 0 && chunk[i] !== word[matched]) matched = fallbacks[matched]!;
        if (chunk[i] === word[matched]) matched++;
        if (matched === word.length) found(offset + i);
      }
      offset += end;
      left -= end;
      if (left === 0) break;
    }
  }
}
