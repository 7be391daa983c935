import type { Construction } from './construction.js';
import { byPreference } from './fkm/preference.js';

/** The sequence made by always appending the smallest symbol that gives a word not seen before. */
export const preferMin: Construction = {
  summary: "pwntools' cyclic pattern, for crash offsets and bit scans; any offset at once",
  ...byPreference('prefer-min'),
};
