import type { Construction } from './construction.js';
import { necklaceTest } from './shift/bit-necklaces.js';
import { byLeaps, leapsBy } from './shift/bits.js';
import { packedRun } from './shift/packed.js';
import { leadFinder, turn } from './shift/pcr.js';
import { byRule, type Rule } from './shift/rule.js';

/**
 * The PCR4 rule. Let c be the greatest of 0…k-2 that makes a necklace when put before the word's last n-1 symbols. The
 * dropped symbol is then cycled within 0…c+1 (see shift/pcr.ts).
 */
export const pcr4Rule: Rule = {
  shift({ n, k }, direction) {
    const greatestLead = leadFinder(n, k - 2);
    return (symbols, tail, lost) => turn(lost, 0, greatestLead(0, symbols, tail) + 1, direction);
  },
  fastRun: byLeaps((n) => {
    const isNecklace = necklaceTest(n);
    return leapsBy((tail) => isNecklace(tail >>> 1), n);
  }),
  forwardRun: (board) => packedRun(board, 'symbol'),
};

export const pcr4: Construction = {
  summary: 'as simple a rule as pcr3, and in binary far more even in its 0s and 1s',
  ...byRule(pcr4Rule),
};
