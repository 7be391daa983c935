// The complementing cycling register appends the opposite of the bit that it drops. A CCR rule joins its cycles into
// one: at some tails, the bit comes back unchanged (Gabric, Sawada, Williams and Wong).
import { InputError } from '../../errors.js';
import type { Construction } from '../construction.js';
import { coNecklaceTest } from './bit-necklaces.js';
import { byLeaps, leapsBy } from './bits.js';
import { isLeast, leastPeriod } from './pcr.js';
import { byRule, type Rule } from './rule.js';

/** The word of n bits that must be a co-necklace for a tail to be a join. */
interface Candidate {
  /** Writes it at the start of `word`. */
  write(symbols: Uint8Array, tail: number, n: number, word: Uint8Array): void;
  /** The same in the top bits of an integer. */
  bits(tail: number, n: number): number;
}

/** A co-necklace is a word that makes a necklace when its complement follows it. The test serves both directions. */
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
