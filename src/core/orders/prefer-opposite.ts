import type { Construction } from './construction.js';
import { byGreedyChoice } from './tables/greedy.js';

/**
 * A greedy order that prefers to append the last symbol plus one, modulo k. The exception is when the last n-1 symbols
 * are all the same: then it prefers that same symbol.
 */
export const preferOpposite: Construction = {
  summary: 'changes symbol when it can, so long runs come last',
  ...byGreedyChoice(({ n, k }) => {
    const ones = (k ** (n - 1) - 1) / (k - 1);
    const firstChoice = (tail: number): number => {
      const last = tail % k;
      return tail === last * ones ? last : last + 1;
    };
    return { start: 0, firstChoice };
  }),
};
