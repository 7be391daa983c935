import type { Construction } from './construction.js';
import { byBinaryRule, ccrRule } from './kinds/ccr.js';
import { trailingZeros } from './kinds/pcr.js';

/** The tail u0ʲ is a join if 0ʲ, 1 and the complement of u make a co-necklace. */
export const ccr2Rule = ccrRule((tail, word) => {
  const zeros = trailingZeros(tail, 0, tail.length);
  word.fill(0);
  word[zeros] = 1;
  for (let i = zeros + 1; i < word.length; i++) word[i] = 1 - tail[i - zeros - 1]!;
});

export const ccr2: Construction = {
  summary: 'binary; a shift rule that keeps 0s and 1s well balanced all along',
  ...byBinaryRule(ccr2Rule),
};
