import type { Construction } from './construction.js';
import { dice } from './tables/dice.js';
import { byTable } from './tables/table.js';
import { drawTour, graphOfWords } from './tables/tour.js';

/** It opens with n zeros: the n-1 of the root, and the root's first exit. */
export const random: Construction = {
  summary: 'any sequence with equal chance, from its n zeros; a seed repeats it',
  isSeeded: true,
  ...byTable(({ n, k, seed }) => drawTour(graphOfWords(n, k, 1), dice(seed!), n - 1)),
};
