import type { Construction } from './construction.js';
import { bitAt } from './shift/bits.js';
import { byBinaryRule, ccrRule } from './shift/ccr.js';
import { trailingZeros } from './shift/pcr.js';

/**
 * The CCR3 rule. It joins two cycles where the word's last n-1 bits include a 1 and, with a 0 appended, make a
 * co-necklace (see shift/ccr.ts). Where those bits are all zeros the test must fail, so it is given 10…0, which is not
 * a co-necklace.
 */
export const ccr3Rule = ccrRule({
  write(symbols, tail, n, word) {
    for (let i = 0; i < n - 1; i++) word[i] = symbols[tail + i]!;
    word[n - 1] = 0;
    if (trailingZeros(word, 0, n) === n) word[0] = 1;
  },
  bits: (tail) => (tail === 0 ? bitAt(0) : tail),
});

export const ccr3: Construction = {
  summary: 'binary; as even as ccr2, by a simpler rule; it ends with its run of n 1s',
  ...byBinaryRule(ccr3Rule),
};
