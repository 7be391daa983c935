import type { Construction } from './construction.js';
import { dice } from './tables/dice.js';
import { byTable } from './tables/table.js';
import { drawTour, graphOfWords } from './tables/tour.js';

/**
 * A uniformly random De Bruijn sequence. The tour leaves the vertex of n-1 zeros by exit 0 at offset n-1, so the
 * sequence always starts with n zeros.
 */
export const random: Construction = {
  summary: 'any sequence with equal chance, from its n zeros; a seed repeats it',
  isSeeded: true,
  ...byTable(({ n, k, seed }) => drawTour(graphOfWords(n, k, 1), dice(seed!), n - 1)),
};
