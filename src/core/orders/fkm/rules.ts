import { periodOf } from './necklace.js';
import { checkWord, type Word } from '../../word.js';

/** `word` with its leading zeros moved to its end: the rotation that A† tests. */
export function zerosLast(word: Word): Word {
  const zeros = Math.max(
    word.findIndex((symbol) => symbol !== 0),
    0,
  );
  return word.slice(zeros).concat(word.slice(0, zeros));
}

/**
 * The largest t with A†(xt), or 0 if there is none. A† is monotone in the last symbol, so this one number settles
 * both strategies and both shift rules at x. It takes O(n) steps whatever k is.
 */
function threshold(x: Word, k: number): number {
  const zeros = x.findIndex((symbol) => symbol !== 0);
  if (zeros < 0) return k - 1;
  const period = periodOf(x, zeros);
  if (period === 0) return 0;
  // Anything above the symbol that continues the period makes a larger rotation; anything below it never does.
  const t = x[x.length - period]!;
  // That symbol itself will do if the moved zeros then fall below the period, or complete it.
  for (let i = 1; i <= zeros; i++) if (x[zeros + ((x.length - zeros + i) % period)]! > 0) return t;
  return (x.length + 1) % period === 0 ? t : Math.max(t - 1, 0);
}

/** A†, Alice's only non-losing strategy: whether she resets at `word`. */
export function aliceResets(word: Word, k: number): boolean {
  checkWord(word, k);
  const s = word.at(-1)!;
  return s > 0 && s <= threshold(word.slice(0, -1), k);
}

/** B*, Bob's only non-losing strategy: whether he raises at `word`. */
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
