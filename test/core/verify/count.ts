// Windows counted in the plainest way, sharing no code with src/.
import { allWords, range } from '../../support/oracle.js';

export function windowsOf(symbols: readonly number[], n: number, isRing: boolean) {
  const count = isRing ? symbols.length : Math.max(symbols.length - n + 1, 0);
  return range(count).map((at) => range(n).map((i) => symbols[(at + i) % symbols.length]));
}

/** A window that holds a number of k or more is passed over. Missing words are listed for small boards only. */
export function countWindows(symbols: readonly number[], n: number, k: number, isRing: boolean) {
  const places = new Map<string, number[]>();
  const repeats: { word: number[]; offsets: number[] }[] = [];
  let count = 0;
  windowsOf(symbols, n, isRing).forEach((word, at) => {
    if (word.some((symbol) => symbol >= k)) return;
    count++;
    const offsets = [...(places.get(String(word)) ?? []), at];
    places.set(String(word), offsets);
    if (offsets.length === 2) repeats.push({ word, offsets });
  });
  const missing = k ** n > 5000 ? [] : allWords(n, k).filter((word) => !places.has(String(word)));
  return { count, distinct: places.size, repeats, missing };
}
