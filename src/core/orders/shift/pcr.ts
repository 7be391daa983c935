// The pure cycling register turns a word round, so that its cycles are the rotation classes. A PCR rule joins them into
// one: at some tails, the symbols of an interval take each other's turn (Gabric, Sawada, Williams and Wong).
//
// As in their papers, a necklace in these rules is the least of its rotations: the mirror of ../../necklace.ts.
import type { Direction } from '../construction.js';

/** The period of `symbols[from..to)` if that is the start of some necklace, by Duval's scan; 0 if it is not. */
export function leastPeriod(symbols: Uint8Array, from: number, to: number): number {
  // `echo` is the place one period back.
  let echo = from;
  for (let i = (from + 1) | 0; i < to; i = (i + 1) | 0) {
    if (symbols[i]! < symbols[echo]!) return 0;
    echo = symbols[i]! > symbols[echo]! ? from : (echo + 1) | 0;
  }
  return to - echo;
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
 * Gives the greatest c up to `most` for which `zeros` zeros, c and then the symbols from `from` make a necklace of n;
 * -1 if there is none. c cannot exceed any symbol that follows as many zeros among those, and one less always does, so
 * only that bound needs a test.
 */
export function leadFinder(n: number, most: number): (zeros: number, symbols: Uint8Array, from: number) => number {
  const word = new Uint8Array(n);
  return (zeros, symbols, from) => {
    let bound = most;
    for (let i = from, run = 0; i < from + n - 1 - zeros && bound > 0; i++) {
      const symbol = symbols[i]!;
      if (run >= zeros && symbol < bound) bound = symbol;
      run = symbol === 0 ? run + 1 : 0;
    }
    // Duval's scan, which copies the word only as far as it gets.
    for (let i = 0; i < zeros; i++) word[i] = 0;
    word[zeros] = bound;
    let period = bound === 0 ? 1 : zeros + 1;
    for (let i = zeros + 1; i < n; i++) {
      word[i] = symbols[from + i - zeros - 1]!;
      const rise = word[i]! - word[i - period]!;
      if (rise < 0) return bound - 1;
      if (rise > 0) period = i + 1;
    }
    return n % period === 0 ? bound : bound - 1;
  };
}

/** How many zeros `symbols[from..to)` ends in. */
export function trailingZeros(symbols: Uint8Array, from: number, to: number): number {
  let end = to;
  while (end > from && symbols[end - 1] === 0) end--;
  return to - end;
}
