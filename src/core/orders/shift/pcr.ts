// The pure cycling register (PCR) moves a word's first symbol to its end, so each of its cycles is the rotations of one
// word. A PCR rule joins those cycles into one (Gabric, Sawada, Williams and Wong). For each "tail", the n-1 symbols
// that stay, the rule defines an interval of symbols. A dropped symbol in that interval comes back as the next one,
// wrapping round within the interval, and any other comes back unchanged.
//
// As in their papers, a necklace in this folder is the least of its rotations. In ../fkm/necklace.ts it is the largest.
import type { Direction } from '../construction.js';

/**
 * The period of `symbols[from..to)`, found by Duval's algorithm. Returns 0 if those symbols are not a prefix of any
 * necklace.
 */
export function leastPeriod(symbols: Uint8Array, from: number, to: number): number {
  // `echo` is the index one period before i, whose symbol the one at i is compared with.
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

/**
 * If `symbol` is in the interval from `low` to `high`, returns the next symbol there, wrapping round: the one above
 * going forward, and the one below going backward. Any other symbol is returned unchanged.
 */
export function turn(symbol: number, low: number, high: number, direction: Direction): number {
  if (symbol < low || symbol > high) return symbol;
  if (direction === 'forward') return symbol === high ? low : symbol + 1;
  return symbol === low ? high : symbol - 1;
}

/**
 * Makes a function that finds the greatest c ≤ `most` for which this n-symbol word is a necklace: `zeros` zeros, then
 * c, then the symbols from `from` on. It returns -1 if there is none.
 *
 * c cannot exceed any later symbol that also follows that many zeros, and one less than that bound always works, so
 * only the bound itself needs a test.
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
    // Test the word by Duval's algorithm, copying its symbols only as far as the test needs them.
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
