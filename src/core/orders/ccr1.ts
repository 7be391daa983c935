import type { Construction } from './construction.js';
import { bitAt } from './shift/bits.js';
import { byBinaryRule, ccrRule } from './shift/ccr.js';

/**
 * The CCR1 rule. Write the word's last n-1 bits as j ones followed by z. The rule joins two cycles there if z, a 1 and
 * j zeros make a co-necklace (see shift/ccr.ts).
 */
export const ccr1Rule = ccrRule({
  write(symbols, tail, n, word) {
    let ones = 0;
    while (ones < n - 1 && symbols[tail + ones] === 1) ones++;
    const rest = n - 1 - ones;
    for (let i = 0; i < rest; i++) word[i] = symbols[tail + ones + i]!;
    for (let i = rest; i < n; i++) word[i] = i === rest ? 1 : 0;
  },
  bits: (tail, n) => (tail | bitAt(n - 1)) << Math.clz32(~tail),
});

export const ccr1: Construction = {
  summary: 'binary; keeps 0s and 1s near even in any stretch, a little less so than ccr2',
  ...byBinaryRule(ccr1Rule),
};
