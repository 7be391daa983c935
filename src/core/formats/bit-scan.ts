// Warns when a sequence cannot be used for a bit scan. A bit scan multiplies the `hex` constant by a power of two, and
// looks up the product's top n bits in the `lookup` table. The multiplication shifts in zeros where the cycle would
// wrap round, so the constant must begin with n-1 zeros.
import { findPiece } from '../query/search.js';
import { sizeOf, wrap } from '../word.js';
import { finish } from '../work.js';
import { lengthOf } from '../sequence.js';
import type { Slice } from './writer.js';

/** Above this n there is no warning about bit scans, as no machine has integers of more than 2¹⁶ bits. */
const MAX_SCAN_N = 16;

/**
 * A warning if `slice` is a whole binary sequence that lacks the leading zeros that a bit scan needs. It names a start
 * that has them.
 */
export function bitScanNote(slice: Slice): string | undefined {
  const { n, k, start, length, direction } = slice;
  if (k !== 2 || n > MAX_SCAN_N || length !== sizeOf(slice) || length !== lengthOf(slice)) return undefined;
  const zeros = finish(findPiece(slice, new Array<number>(n).fill(0)))!;
  // Two starts work: the run of n zeros is written first, or its first zero is written last and the other n-1 first.
  const best = direction === 'forward' ? zeros : wrap(zeros + BigInt(n), length);
  const second = wrap(direction === 'forward' ? best + 1n : best - 1n, length);
  if (start === best || start === second) return undefined;
  const needed = n === 2 ? 'the leading zero' : `the ${n - 1} leading zeros`;
  return `This constant lacks ${needed} that a bit scan needs. With start ${best} it has them.`;
}
