import { spacedSize, writeText } from './text.js';
import type { Writer } from './writer.js';

export const symbols: Writer = {
  summary: 'the cycle on one line',
  extension: 'txt',
  noun: 'symbol',
  unitSize: spacedSize,
  write: (slice, part) => writeText(slice, part, slice.length),
};
