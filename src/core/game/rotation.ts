// The rotation test behind A† and B*, step by step, so that it can be shown.
import { zerosLast } from '../orders/fkm/rules.js';
import type { Word } from '../word.js';
import type { Side } from './play.js';

export const rotate = (word: Word, by: number): Word => word.slice(by).concat(word.slice(0, by));

/** How far to rotate `word` to make it largest: the least such distance, in O(n) steps. */
export function largestRotation(word: Word): number {
  const n = word.length;
  let best = 0;
  for (let rival = 1, agreed = 0; rival < n && agreed < n;) {
    const lead = word[(best + agreed) % n]! - word[(rival + agreed) % n]!;
    if (lead === 0) {
      agreed++;
      continue;
    }
    // Every start within the stretch that they share loses to its counterpart as well.
    if (lead > 0) rival += agreed + 1;
    else {
      best = Math.max(best + agreed + 1, rival);
      rival = best + 1;
    }
    agreed = 0;
  }
  return best;
}

/** How many different rotations `word` has: its length, unless it repeats a shorter word. */
export function countRotations(word: Word): number {
  const n = word.length;
  let period = 1;
  while (n % period !== 0 || word.some((symbol, i) => symbol !== word[i % period])) period++;
  return period;
}

/** The word that a side puts to the test. Bob looks one symbol ahead. */
export const triedWord = (word: Word, side: Side): Word => (side === 'bob' ? word.with(-1, word.at(-1)! + 1) : word);

/** Bob raises, and Alice resets, if this is the largest of its rotations. */
export const testedWord = (word: Word, side: Side): Word => zerosLast(triedWord(word, side));
