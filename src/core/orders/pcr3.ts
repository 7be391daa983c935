import type { Construction } from './construction.js';
import { necklaceTest } from './shift/bit-necklaces.js';
import { bitAt, byLeaps, leapsBy } from './shift/bits.js';
import { packedRun } from './shift/packed.js';
import { leastPeriod, turn } from './shift/pcr.js';
import { byRule, type Rule } from './shift/rule.js';

/**
 * The PCR3 rule. Let c be the least of 1…k-1 that makes a necklace when appended to the word's last n-1 symbols. The
 * dropped symbol is then cycled within c-1…k-1 (see shift/pcr.ts).
 */
export const pcr3Rule: Rule = {
  shift:
    ({ n, k }, direction) =>
    (symbols, tail, lost) => {
      if (n === 1) return turn(lost, 0, k - 1, direction);
      const period = leastPeriod(symbols, tail, tail + n - 1);
      if (period === 0) return lost;
      // Appending the symbol that continues the period makes a necklace only if the period divides n. Any larger symbol
      // always makes one.
      const periodic = symbols[tail + n - 1 - period]!;
      const least = periodic > 0 && n % period === 0 ? periodic : periodic + 1;
      return turn(lost, least - 1, k - 1, direction);
    },
  fastRun: byLeaps((n) => {
    const isNecklace = necklaceTest(n);
    const last = bitAt(n - 1);
    return leapsBy((tail) => isNecklace(tail | last), n);
  }),
  forwardRun: (board) => packedRun(board, 'tail'),
};

export const pcr3: Construction = {
  summary: 'the simplest shift rule, for stepping in firmware or by hand',
  ...byRule(pcr3Rule),
};
