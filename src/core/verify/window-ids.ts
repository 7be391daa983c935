// Compares windows of any length, after Karp, Miller and Rosenberg. A window's name is the offset at which its word
// first occurs. Two windows that overlap or touch make a longer one, so a pair of names gives the longer one's name.
import { pause } from '../work.js';
import { GAP } from './symbols.js';

/** The name of a window that holds a gap, or runs off the end. */
export const NO_NAME = -1;

const GOLDEN = 0x9e3779b1;

function namesOfSymbols(symbols: Uint8Array, hasGaps: boolean): Int32Array {
  const firsts = new Map<number, number>(hasGaps ? [[GAP, NO_NAME]] : []);
  return new Int32Array(symbols).map((symbol, offset) => {
    if (!firsts.has(symbol)) firsts.set(symbol, offset);
    return firsts.get(symbol)!;
  });
}

/** The names of the windows that are `step` longer. `step` is at most their present length. */
function lengthen(names: Int32Array, step: number, isRing: boolean): Int32Array {
  const ends = new Int32Array(names.length).fill(NO_NAME);
  ends.set(names.subarray(step));
  if (isRing) ends.set(names.subarray(0, step), names.length - step);

  const shift = Math.clz32(names.length) - 1;
  const slots = new Int32Array(2 ** (32 - shift)).fill(NO_NAME);
  const longer = new Int32Array(names.length).fill(NO_NAME);
  for (let offset = 0; offset < names.length; offset++) {
    const start = names[offset]!;
    const end = ends[offset]!;
    if (start === NO_NAME || end === NO_NAME) continue;
    for (let slot = Math.imul(Math.imul(start, GOLDEN) ^ end, GOLDEN) >>> shift; ; slot = (slot + 1) % slots.length) {
      if (slots[slot] === NO_NAME) slots[slot] = offset;
      const first = slots[slot]!;
      if (names[first] !== start || ends[first] !== end) continue;
      longer[offset] = first;
      break;
    }
  }
  return longer;
}

/** The names of the straight windows of n symbols. */
export async function namesOf(symbols: Uint8Array, hasGaps: boolean, n: number): Promise<Int32Array> {
  let names = namesOfSymbols(symbols, hasGaps);
  for (let width = 1; width < n; width *= 2) {
    await pause();
    names = lengthen(names, Math.min(width, n - width), false);
  }
  return names;
}

const allDiffer = (names: Int32Array): boolean => names.every((name, offset) => name === offset || name === NO_NAME);

/** The least n at which all windows differ. A ring that goes round a shorter one several times has none. */
export async function leastDistinctN(symbols: Uint8Array, isRing: boolean): Promise<number | undefined> {
  let names = namesOfSymbols(symbols, false);
  if (allDiffer(names)) return 1;
  // Some window of `width` symbols repeats. The step doubles while that stays so, then halves down to one.
  let width = 1;
  let isGrowing = true;
  for (let step = 1; step >= 1; step = isGrowing ? width : step / 2) {
    if (width >= symbols.length) return undefined;
    await pause();
    const longer = lengthen(names, step, isRing);
    if (allDiffer(longer)) {
      isGrowing = false;
    } else {
      names = longer;
      width += step;
    }
  }
  return width + 1;
}
