import type { Construction } from './construction.js';
import { byPreference } from './fkm/preference.js';

/** Always the largest symbol that makes a new word. */
export const preferMax: Construction = {
  summary: "the paper's sequence and the game's; any offset at once",
  ...byPreference('prefer-max'),
};
