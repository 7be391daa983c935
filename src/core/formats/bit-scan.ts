// A bit scan multiplies the `hex` constant by a power of two, and looks up the product's top n bits in the `lookup`
// table. The product is filled with zeros where the cycle would wrap round, so the constant must begin with n-1 zeros.
import { findPiece } from '../query/search.js';
import { sizeOf, wrap } from '../word.js';
import { finish } from '../work.js';
import { lengthOf } from '../sequence.js';
import type { Slice } from './writer.js';

/** No machine has a word of more than 2¹⁶ bits. */
const MAX_SCAN_N = 16;

/** Says so if a whole binary sequence, as this slice writes it, will not do for a bit scan. */
export function bitScanNote(slice: Slice): string | undefined {
  const { n, k, start, length, direction } = slice;
  if (k !== 2 || n > MAX_SCAN_N || length !== sizeOf(slice) || length !== lengthOf(slice)) return undefined;
  const zeros = finish(findPiece(slice, new Array<number>(n).fill(0)))!;
  // The n zeros must be written first, or begin with the symbol that is written last.
  const best = direction === 'forward' ? zeros : wrap(zeros + BigInt(n), length);
  const second = wrap(direction === 'forward' ? best + 1n : best - 1n, length);
  if (start === best || start === second) return undefined;
  const needed = n === 2 ? 'the leading zero' : `the ${n - 1} leading zeros`;
  return `This constant lacks ${needed} that a bit scan needs. With start ${best} it has them.`;
}
