// The complementing cycling register (CCR) drops a word's first bit and appends its opposite, which splits the words
// into many short cycles. A CCR rule joins those cycles into one, by appending the bit unchanged after certain "tails",
// the n-1 bits that stay (Gabric, Sawada, Williams and Wong).
import { InputError } from '../../errors.js';
import type { Construction } from '../construction.js';
import { coNecklaceTest } from './bit-necklaces.js';
import { byLeaps, leapsBy } from './bits.js';
import { isLeast, leastPeriod } from './pcr.js';
import { byRule, type Rule } from './rule.js';

/**
 * What tells the CCR rules apart: an n-bit word that is derived from the tail. The rule joins two cycles where that
 * word is a co-necklace.
 */
interface Candidate {
  /** Writes the derived word into the first n places of `word`. The tail begins at `symbols[tail]`. */
  write(symbols: Uint8Array, tail: number, n: number, word: Uint8Array): void;
  /** Returns the derived word for the fast path, in which both it and `tail` are the top bits of an integer. */
  bits(tail: number, n: number): number;
}

/**
 * Makes a CCR rule. A co-necklace is a word that, followed by its complement, is the least of its rotations. The same
 * test works for stepping forward and backward.
 */
export function ccrRule(candidate: Candidate): Rule {
  return {
    shift({ n }) {
      const cycle = new Uint8Array(2 * n);
      return (symbols, tail, lost) => {
        candidate.write(symbols, tail, n, cycle);
        if (leastPeriod(cycle, 0, n) === 0) return 1 - lost;
        for (let i = 0; i < n; i++) cycle[n + i] = 1 - cycle[i]!;
        return isLeast(cycle, 0, 2 * n) ? lost : 1 - lost;
      };
    },
    fastRun: byLeaps((n) => {
      const isCoNecklace = coNecklaceTest(n);
      return leapsBy((tail) => !isCoNecklace(candidate.bits(tail, n)), n);
    }),
  };
}

export function byBinaryRule(rule: Rule): Omit<Construction, 'summary'> {
  return {
    ...byRule(rule),
    check({ k }) {
      if (k === 2) return;
      const reason = `the ccr orders have two symbols, not ${k}. pcr3 is a rule of the same family for any k.`;
      throw new InputError('order', reason, { order: 'pcr3' });
    },
  };
}
