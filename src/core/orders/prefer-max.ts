import type { Construction } from './construction.js';
import { byPreference } from './fkm/preference.js';

/** The sequence made by always appending the largest symbol that gives a word not seen before. */
export const preferMax: Construction = {
  summary: "the paper's sequence and the game's; any offset at once",
  ...byPreference('prefer-max'),
};
