import type { Construction } from './construction.js';
import { maskOf, zerosAtEnd } from './shift/bits.js';
import { byBinaryRule, ccrRule } from './shift/ccr.js';
import { trailingZeros } from './shift/pcr.js';

/**
 * The CCR2 rule. Write the word's last n-1 bits as u followed by j zeros. The rule joins two cycles there if j zeros, a
 * 1 and the complement of u make a co-necklace (see shift/ccr.ts).
 */
export const ccr2Rule = ccrRule({
  write(symbols, tail, n, word) {
    const zeros = trailingZeros(symbols, tail, tail + n - 1);
    for (let i = 0; i <= zeros; i++) word[i] = i === zeros ? 1 : 0;
    for (let i = zeros + 1; i < n; i++) word[i] = 1 - symbols[tail + i - zeros - 1]!;
  },
  bits: (tail, n) => (~(tail >>> 1) >>> zerosAtEnd(tail, n)) & maskOf(n),
});

export const ccr2: Construction = {
  summary: 'binary; the most even: in any stretch, 0s and 1s differ by at most 2n',
  ...byBinaryRule(ccr2Rule),
};
