// Reading a ring puzzle, and solving it without a guess. A ring is text, with a digit for each symbol and a letter for
// each blank, as in "00A1B111". A window is n cells in a row, and a window with no blank is a word.
import type { Board } from '../word.js';

export const isBlank = (cell: string): boolean => cell > '9';
export const blanksOf = (cells: string): string[] => cells.match(/\D/g) ?? [];
export const symbolsOf = (k: number): string[] => Array.from({ length: k }, (_, symbol) => String(symbol));

/** The window that starts at each cell. The last ones wrap round to the ring's start. */
export function windowsOf(ring: string, n: number): string[] {
  const twice = ring + ring;
  return ring.split('').map((_, start) => twice.slice(start, start + n));
}

/** The n windows that hold a blank, from the one that ends with it to the one that starts with it. */
export function windowsThrough(ring: string, n: number, blank: string): string[] {
  const first = ring.indexOf(blank) + ring.length - n + 1;
  const stretch = ring.repeat(3).slice(first, first + 2 * n - 1);
  return windowsOf(stretch, n).slice(0, n);
}

/** The words that the ring already holds, in numerical order. */
export const presentWords = (ring: string, n: number): string[] =>
  windowsOf(ring, n)
    .filter((window) => blanksOf(window).length === 0)
    .sort();

/** Whether filling the window's blanks could make it this word. */
export function fits(word: string, window: string): boolean {
  for (let i = 0; i < word.length; i++) if (word[i] !== window[i] && !isBlank(window[i]!)) return false;
  return true;
}

const runsIn = (word: string): number => word.match(/(.)\1*/g)!.length;
const wordsByBoard = new Map<string, string[]>();

/** Every word of a board. Words such as 0000 come first, since they are the easiest to spot. */
function allWords({ n, k }: Board): string[] {
  const key = `${n},${k}`;
  if (!wordsByBoard.has(key)) {
    const words = Array.from({ length: k ** n }, (_, i) => i.toString(k).padStart(n, '0'));
    wordsByBoard.set(
      key,
      words.sort((a, b) => runsIn(a) - runsIn(b)),
    );
  }
  return wordsByBoard.get(key)!;
}

/** Each word that the ring still lacks, with the windows that it fits. */
export function missingWords(ring: string, board: Board): { word: string; spots: string[] }[] {
  const windows = windowsOf(ring, board.n);
  const present = new Set(windows);
  return allWords(board)
    .filter((word) => !present.has(word))
    .map((word) => ({ word, spots: windows.filter((window) => fits(word, window)) }));
}

/** A word that the ring would hold twice with `symbol` in `blank`. */
export function repeatWith(ring: string, n: number, blank: string, symbol: string): string | undefined {
  const filled = ring.replace(blank, symbol);
  const wrapped = filled + filled.slice(0, n - 1);
  const first = ring.indexOf(blank) + ring.length - n + 1;
  for (let i = 0; i < n; i++) {
    const start = (first + i) % ring.length;
    const word = wrapped.slice(start, start + n);
    if (wrapped.indexOf(word) < start || wrapped.includes(word, start + 1)) return word;
  }
  return undefined;
}

/** A blank that can be filled with no guess, and why. */
export type Deduction = { readonly blank: string; readonly symbol: string } & (
  { readonly by: 'ruling-out' } | { readonly by: 'placing'; readonly word: string; readonly window: string }
);

/** Finds one of `blanks` in which every symbol but one would repeat a word. */
function ruleOut(ring: string, { n, k }: Board, blanks: readonly string[]): Deduction | undefined {
  const symbols = symbolsOf(k);
  for (const blank of blanks) {
    const left = symbols.filter((symbol) => !repeatWith(ring, n, blank, symbol));
    if (left.length === 1) return { by: 'ruling-out', blank, symbol: left[0]! };
  }
  return undefined;
}

/** Finds a missing word that fits only one window, where that window holds one of `blanks`. */
function place(ring: string, board: Board, blanks: readonly string[]): Deduction | undefined {
  for (const { word, spots } of missingWords(ring, board)) {
    if (spots.length !== 1) continue;
    const window = spots[0]!;
    const blank = blanksOf(window).find((each) => blanks.includes(each));
    if (blank) return { by: 'placing', blank, symbol: word[window.indexOf(blank)]!, word, window };
  }
  return undefined;
}

/**
 * A deduction that fills one of `blanks`. Filling other blanks never takes a deduction away, so a player who goes in
 * another order is never stuck.
 */
export const nextDeduction = (ring: string, board: Board, blanks = blanksOf(ring)): Deduction | undefined =>
  ruleOut(ring, board, blanks) ?? place(ring, board, blanks);

/** The deductions that follow one another, until the ring is whole or there is none. */
export function* deductionsFrom(ring: string, board: Board): Generator<Deduction> {
  for (let next; (next = nextDeduction(ring, board)); ring = ring.replace(next.blank, next.symbol)) yield next;
}
