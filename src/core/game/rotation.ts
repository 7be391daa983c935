// The steps of the rotation test that gives the best move, kept separate so that views can show the working.
// orders/fkm/rules.ts has the fast version.
import { zerosLast } from '../orders/fkm/rules.js';
import type { Word } from '../word.js';
import type { Side } from './play.js';

export const rotate = (word: Word, by: number): Word => word.slice(by).concat(word.slice(0, by));

/** The least number of places to rotate `word` left by to get its largest rotation. It takes O(n) steps. */
export function largestRotation(word: Word): number {
  const n = word.length;
  let best = 0;
  for (let rival = 1, agreed = 0; rival < n && agreed < n;) {
    const lead = word[(best + agreed) % n]! - word[(rival + agreed) % n]!;
    if (lead === 0) {
      agreed++;
      continue;
    }
    // The two rotations differ after `agreed` equal symbols. The smaller one loses, and so does every rotation that
    // starts within its equal stretch.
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

/**
 * The word that a side's test is about: for Alice the word itself, and for Bob the word with its last symbol one
 * higher.
 */
export const triedWord = (word: Word, side: Side): Word => (side === 'bob' ? word.with(-1, word.at(-1)! + 1) : word);

/**
 * The rotation that the test looks at: `triedWord` with its leading zeros moved to the end. Bob raises, or Alice
 * resets, if no other rotation is larger.
 */
export const testedWord = (word: Word, side: Side): Word => zerosLast(triedWord(word, side));
