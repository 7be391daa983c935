import type { Construction } from './construction.js';
import { byGreedyChoice } from './tables/greedy.js';

/**
 * A greedy order that prefers to repeat the last symbol. It starts from n-1 symbols that count down to 0 (modulo k),
 * and after those particular symbols it prefers k-1 instead.
 */
export const preferSame: Construction = {
  summary: 'repeats a symbol when it can, so long runs come first',
  ...byGreedyChoice(({ n, k }) => {
    let start = 0;
    for (let place = n - 2; place >= 0; place--) start = start * k + (place % k);
    return { start, firstChoice: (tail) => (tail === start ? k - 1 : tail % k) };
  }),
};
