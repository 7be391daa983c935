import type { Construction } from './construction.js';
import { byBinaryRule, ccrRule } from './kinds/ccr.js';

/** The tail is a join if it has a 1, and makes a co-necklace with a 0 after it. */
export const ccr3Rule = ccrRule((tail, word) => {
  word.set(tail);
  word[tail.length] = 0;
  // All zeros is the one co-necklace that does not count. No word that begins with 1 is a co-necklace.
  if (!tail.includes(1)) word[0] = 1;
});

export const ccr3: Construction = {
  summary: 'binary; a shift rule that keeps 0s and 1s well balanced all along',
  ...byBinaryRule(ccr3Rule),
};
