// The complementing cycling register appends the opposite of the bit that it drops. A CCR rule joins its cycles into
// one: at some tails, the bit comes back unchanged (Gabric, Sawada, Williams and Wong).
import { InputError } from '../../errors.js';
import type { Construction } from '../construction.js';
import { isLeast } from './pcr.js';
import { byRule, type Rule } from './rule.js';

/** Writes into `word` the n bits that must be a co-necklace for `tail` to be a join. */
type Candidate = (tail: Uint8Array, word: Uint8Array) => void;

/** A co-necklace is a word that makes a necklace when its complement follows it. The test serves both directions. */
export function ccrRule(candidate: Candidate): Rule {
  return {
    shift({ n }) {
      const cycle = new Uint8Array(2 * n);
      const word = cycle.subarray(0, n);
      return (symbols, tail, lost) => {
        candidate(symbols.subarray(tail, tail + n - 1), word);
        for (let i = 0; i < n; i++) cycle[n + i] = 1 - word[i]!;
        return isLeast(cycle, 0, 2 * n) ? lost : 1 - lost;
      };
    },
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
