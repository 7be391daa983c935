import type { Construction } from './construction.js';
import { byGreed } from './tables/greedy.js';

/** Repeats the last symbol if it can. It starts after a tail that counts down to 0, which prefers k-1 instead. */
export const preferSame: Construction = {
  summary: 'repeats a symbol when it can, so long runs come first',
  ...byGreed(({ n, k }) => {
    let start = 0;
    for (let place = n - 2; place >= 0; place--) start = start * k + (place % k);
    return { start, firstChoice: (tail) => (tail === start ? k - 1 : tail % k) };
  }),
};
