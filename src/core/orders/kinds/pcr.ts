// The pure cycling register turns a word round, so that its cycles are the rotation classes. A PCR rule joins them into
// one: at some tails, the symbols of an interval take each other's turn (Gabric, Sawada, Williams and Wong).
//
// As in their papers, a necklace in these rules is the least of its rotations: the mirror of ../../necklace.ts.
import type { Direction } from '../construction.js';

/** The period of `symbols[from..to)` if that is the start of some necklace, by Duval's scan; 0 if it is not. */
export function leastPeriod(symbols: Uint8Array, from: number, to: number): number {
  let period = 1;
  for (let i = from + 1; i < to; i++) {
    const rise = symbols[i]! - symbols[i - period]!;
    if (rise < 0) return 0;
    if (rise > 0) period = i + 1 - from;
  }
  return period;
}

/** Whether `symbols[from..to)` has no smaller rotation. */
export function isLeast(symbols: Uint8Array, from: number, to: number): boolean {
  const period = leastPeriod(symbols, from, to);
  return period > 0 && (to - from) % period === 0;
}

/** Moves a symbol one place round the interval from `low` to `high`, if it is in it: upward when going forward. */
export function turn(symbol: number, low: number, high: number, direction: Direction): number {
  if (symbol < low || symbol > high) return symbol;
  if (direction === 'forward') return symbol === high ? low : symbol + 1;
  return symbol === low ? high : symbol - 1;
}

/**
 * The greatest c up to `most` for which `zeros` zeros, c and then `rest` make a necklace; -1 if there is none. c cannot
 * exceed any symbol that follows as many zeros in `rest`, and one less always does, so only that bound needs a test.
 */
export function greatestLead(zeros: number, rest: Uint8Array, most: number, word: Uint8Array): number {
  let bound = most;
  for (let i = 0, run = 0; i < rest.length; i++) {
    const symbol = rest[i]!;
    if (run >= zeros && symbol < bound) bound = symbol;
    run = symbol === 0 ? run + 1 : 0;
  }
  word.fill(0, 0, zeros);
  word[zeros] = bound;
  word.set(rest, zeros + 1);
  return isLeast(word, 0, word.length) ? bound : bound - 1;
}

/** How many zeros `symbols[from..to)` ends in. */
export function trailingZeros(symbols: Uint8Array, from: number, to: number): number {
  let end = to;
  while (end > from && symbols[end - 1] === 0) end--;
  return to - end;
}
