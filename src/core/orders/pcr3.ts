import type { Construction } from './construction.js';
import { necklaceTest } from './shift/bit-necklaces.js';
import { bitAt, byLeaps, leapsBy } from './shift/bits.js';
import { packedRun } from './shift/packed.js';
import { leastPeriod, turn } from './shift/pcr.js';
import { byRule, type Rule } from './shift/rule.js';

/** With c the least of 1…k-1 that makes the tail and c a necklace, the interval is c-1…k-1. */
export const pcr3Rule: Rule = {
  shift:
    ({ n, k }, direction) =>
    (symbols, tail, lost) => {
      if (n === 1) return turn(lost, 0, k - 1, direction);
      const period = leastPeriod(symbols, tail, tail + n - 1);
      if (period === 0) return lost;
      // The symbol that continues the period will do if it also completes it. Any larger one always does.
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
