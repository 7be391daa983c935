import type { Construction } from './construction.js';
import { byPreference } from './fkm/preference.js';

/** Always the smallest symbol that makes a new word. */
export const preferMin: Construction = {
  summary: "pwntools' cyclic pattern, for crash offsets and bit scans; any offset at once",
  ...byPreference('prefer-min'),
};
