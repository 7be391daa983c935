// The rotation test, and the strategies and shift rules that follow from it. A word passes the test if its last symbol
// is not 0 and, with its leading zeros moved to its end, it is the largest of its rotations. The paper calls this A†.
import { periodOf } from './necklace.js';
import { checkWord, type Word } from '../../word.js';

/** `word` with its leading zeros moved to its end. The rotation test asks whether this is the largest rotation. */
export function zerosLast(word: Word): Word {
  const zeros = Math.max(
    word.findIndex((symbol) => symbol !== 0),
    0,
  );
  return word.slice(zeros).concat(word.slice(0, zeros));
}

/**
 * The largest symbol t for which the n-1 symbols `x` followed by t pass the rotation test, or 0 if none does. Every
 * nonzero symbol below t passes too, so this one number decides both players' moves and both shift rules. It takes O(n)
 * steps whatever k is.
 */
function threshold(x: Word, k: number): number {
  const zeros = x.findIndex((symbol) => symbol !== 0);
  if (zeros < 0) return k - 1;
  const period = periodOf(x, zeros);
  if (period === 0) return 0;
  // Let t be the symbol that continues the period. Any higher last symbol fails the test, and any lower nonzero one
  // passes.
  const t = x[x.length - period]!;
  // t itself passes if the zeros that were moved after it fall below the repeating pattern, or else complete a whole
  // period.
  for (let i = 1; i <= zeros; i++) if (x[zeros + ((x.length - zeros + i) % period)]! > 0) return t;
  return (x.length + 1) % period === 0 ? t : Math.max(t - 1, 0);
}

/**
 * Whether Alice should reset at `word`, which is when the word passes the rotation test. This is her only strategy that
 * never loses, called A† in the paper.
 */
export function aliceResets(word: Word, k: number): boolean {
  checkWord(word, k);
  const s = word.at(-1)!;
  return s > 0 && s <= threshold(word.slice(0, -1), k);
}

/**
 * Whether Bob should raise at `word`, which is when the word would pass the rotation test with its last symbol one
 * higher. This is his only strategy that never loses, called B* in the paper.
 */
export function bobRaises(word: Word, k: number): boolean {
  checkWord(word, k);
  return word.at(-1)! < threshold(word.slice(0, -1), k);
}

/** The word before `word` on the prefer-max cycle: the paper's shift. */
export function previous(word: Word, k: number): Word {
  const x = word.slice();
  const s = x.pop()!;
  const t = threshold(x, k);
  x.unshift(s < t ? s + 1 : s === t ? 0 : s);
  return x;
}

/** The word after `word` on the prefer-max cycle: the paper's shift⁻¹. */
export function next(word: Word, k: number): Word {
  const x = word.slice();
  const s = x.shift()!;
  const t = threshold(x, k);
  x.push(s === 0 ? t : s <= t ? s - 1 : s);
  return x;
}
