// Compares windows of any length by the doubling method of Karp, Miller and Rosenberg. A window's id is the offset at
// which its word first occurs. Two windows that overlap or touch make a longer one, so their pair of ids determines the
// longer window's id.
import { pause } from '../work.js';
import { GAP } from './symbols.js';

/** The id of a window that holds a gap, or runs off the end. */
export const NO_ID = -1;

const GOLDEN = 0x9e3779b1;

function symbolIds(symbols: Uint8Array, hasGaps: boolean): Int32Array {
  const firsts: number[] = [];
  if (hasGaps) firsts[GAP] = NO_ID;
  const ids = new Int32Array(symbols.length);
  for (let offset = 0; offset < ids.length; offset++) ids[offset] = firsts[symbols[offset]!] ??= offset;
  return ids;
}

/**
 * Computes the ids of windows that are `step` symbols longer. `step` must not exceed the present length of the windows.
 */
function lengthen(ids: Int32Array, step: number, isRing: boolean): Int32Array {
  const ends = new Int32Array(ids.length).fill(NO_ID);
  ends.set(ids.subarray(step));
  if (isRing) ends.set(ids.subarray(0, step), ids.length - step);

  const shift = Math.clz32(ids.length) - 1;
  const slots = new Int32Array(2 ** (32 - shift)).fill(NO_ID);
  const longer = new Int32Array(ids.length).fill(NO_ID);
  for (let offset = 0; offset < ids.length; offset++) {
    const start = ids[offset]!;
    const end = ends[offset]!;
    if (start === NO_ID || end === NO_ID) continue;
    for (
      let slot = Math.imul(Math.imul(start, GOLDEN) ^ end, GOLDEN) >>> shift;
      ;
      slot = (slot + 1) & (slots.length - 1)
    ) {
      if (slots[slot] === NO_ID) slots[slot] = offset;
      const first = slots[slot]!;
      if (ids[first] !== start || ends[first] !== end) continue;
      longer[offset] = first;
      break;
    }
  }
  return longer;
}

/** The id of the window of n symbols at each offset. Windows do not wrap round the end. */
export async function windowIds(symbols: Uint8Array, hasGaps: boolean, n: number): Promise<Int32Array> {
  let ids = symbolIds(symbols, hasGaps);
  for (let width = 1; width < n; width *= 2) {
    await pause();
    ids = lengthen(ids, Math.min(width, n - width), false);
  }
  return ids;
}

const allDiffer = (ids: Int32Array): boolean => ids.every((id, offset) => id === offset || id === NO_ID);

/** The least n at which all windows differ. Returns undefined for a ring that is a shorter ring repeated. */
export async function leastDistinctN(symbols: Uint8Array, isRing: boolean): Promise<number | undefined> {
  let ids = symbolIds(symbols, false);
  if (allDiffer(ids)) return 1;
  // A binary search. Some window of `width` symbols always repeats. The step doubles until it overshoots, then halves.
  let width = 1;
  let isGrowing = true;
  for (let step = 1; step >= 1; step = isGrowing ? width : step / 2) {
    if (width >= symbols.length) return undefined;
    await pause();
    const longer = lengthen(ids, step, isRing);
    if (allDiffer(longer)) {
      isGrowing = false;
    } else {
      ids = longer;
      width += step;
    }
  }
  return width + 1;
}
