import type { Construction } from './construction.js';
import { greatestLead, turn } from './kinds/pcr.js';
import { byRule, type Rule } from './kinds/rule.js';

/** With c the greatest of 0…k-2 that makes c and the tail a necklace, the interval is 0…c+1. */
export const pcr4Rule: Rule = {
  shift({ n, k }, direction) {
    const word = new Uint8Array(n);
    return (symbols, tail, lost) => {
      const greatest = greatestLead(0, symbols.subarray(tail, tail + n - 1), k - 2, word);
      return turn(lost, 0, greatest + 1, direction);
    };
  },
};

export const pcr4: Construction = {
  summary: "pcr3's counterpart, for a second sequence with as simple a rule",
  ...byRule(pcr4Rule),
};
