import { spacedSize, writeText } from './text.js';
import type { Slice, Writer } from './writer.js';

const unitsOf = ({ length, n }: Slice): bigint => length + BigInt(n - 1);

export const linear: Writer = {
  summary: 'one line with n-1 more symbols, so that no word wraps round the end',
  extension: 'txt',
  noun: 'symbol',
  unitsOf,
  unitSize: spacedSize,
  write: (slice, part) => writeText(slice, part, unitsOf(slice)),
};
