import type { Construction } from './construction.js';
import { byBinaryRule, ccrRule } from './kinds/ccr.js';

/** The tail 1ʲz is a join if z10ʲ is a co-necklace. */
export const ccr1Rule = ccrRule((tail, word) => {
  let ones = 0;
  while (ones < tail.length && tail[ones] === 1) ones++;
  word.fill(0).set(tail.subarray(ones));
  word[tail.length - ones] = 1;
});

export const ccr1: Construction = {
  summary: 'binary; a shift rule that keeps 0s and 1s well balanced all along',
  ...byBinaryRule(ccr1Rule),
};
