import type { Construction } from './construction.js';
import { bitAt } from './shift/bits.js';
import { byBinaryRule, ccrRule } from './shift/ccr.js';
import { trailingZeros } from './shift/pcr.js';

/**
 * The tail is a join if it has a 1, and makes a co-necklace with a 0 after it. So 10…0, which is no co-necklace, stands
 * for a tail of zeros.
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
