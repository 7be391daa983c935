import type { Construction } from './construction.js';
import { byGreed } from './tables/greedy.js';

/** Appends one more than the last symbol if it can. A tail of one repeated symbol prefers that symbol instead. */
export const preferOpposite: Construction = {
  summary: 'changes symbol when it can, so long runs come last',
  ...byGreed(({ n, k }) => {
    const ones = (k ** (n - 1) - 1) / (k - 1);
    const firstChoice = (tail: number): number => {
      const last = tail % k;
      return tail === last * ones ? last : last + 1;
    };
    return { start: 0, firstChoice };
  }),
};
