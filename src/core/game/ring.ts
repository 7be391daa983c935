// Complete the ring: a De Bruijn cycle with blanks. A ring is text, with a digit for each symbol and a letter for each
// blank, as in "00A1B111".
import { dice } from '../orders/tables/dice.js';
import { layoutOf } from '../query/slice.js';
import type { Board } from '../word.js';

export interface RingPuzzle extends Board {
  readonly day: number;
  /** The ring with its blanks. */
  readonly clues: string;
  readonly solution: string;
}

/** Without I and O, which look like digits. */
const LETTERS = 'ABCDEFGHJKLMNPQ';

/** From Monday to Sunday. `placings` is how often, at the least, ruling symbols out is not enough to go on. */
const WEEK = [
  { n: 2, k: 4, blanks: 5, placings: 0 },
  { n: 4, k: 2, blanks: 7, placings: 1 },
  { n: 4, k: 2, blanks: 8, placings: 1 },
  { n: 3, k: 3, blanks: 10, placings: 2 },
  { n: 3, k: 3, blanks: 12, placings: 2 },
  { n: 5, k: 2, blanks: 13, placings: 2 },
  { n: 5, k: 2, blanks: 15, placings: 3 },
];

/** 0 for a Monday. Day 0 was a Thursday. */
export const weekdayOf = (day: number): number => (day + 3) % WEEK.length;

export const blanksOf = (ring: string): string[] => ring.match(/\D/g) ?? [];
export const symbolsOf = (k: number): string[] => Array.from({ length: k }, (_, symbol) => String(symbol));
export const answerAt = ({ clues, solution }: RingPuzzle, blank: string): string => solution[clues.indexOf(blank)]!;

/** The n characters from each place on, read round the ring. */
export const windowsOf = (ring: string, n: number): string[] =>
  Array.from(ring, (_, place) => (ring + ring).slice(place, place + n));

export function missingWords(ring: string, { n, k }: Board): string[] {
  const present = new Set(windowsOf(ring, n));
  return Array.from(ring, (_, i) => i.toString(k).padStart(n, '0')).filter((word) => !present.has(word));
}

/** A word that the ring would hold twice with `symbol` in `blank`. */
export function repeatWith(ring: string, n: number, blank: string, symbol: string): string | undefined {
  return windowsOf(ring.replace(blank, symbol), n).find((word, place, all) => all.indexOf(word) < place);
}

/** A blank that can be filled with no guess, and why. */
export type Deduction = { readonly blank: string; readonly symbol: string } & (
  { readonly by: 'ruling-out' } | { readonly by: 'placing'; readonly word: string; readonly window: string }
);

/** A blank in which every symbol but one would repeat a word. */
function ruleOut(ring: string, { n, k }: Board): Deduction | undefined {
  for (const blank of blanksOf(ring)) {
    const left = symbolsOf(k).filter((symbol) => !repeatWith(ring, n, blank, symbol));
    if (left.length === 1) return { by: 'ruling-out', blank, symbol: left[0]! };
  }
  return undefined;
}

const runsIn = (word: string): number => word.match(/(.)\1*/g)!.length;

/** A missing word that fits one window alone. Words such as 0000 come first, since they are the easiest to spot. */
function place(ring: string, board: Board): Deduction | undefined {
  const windows = windowsOf(ring, board.n).map((window) => ({ window, shape: RegExp(window.replace(/\D/g, '.')) }));
  for (const word of missingWords(ring, board).sort((a, b) => runsIn(a) - runsIn(b))) {
    const fitting = windows.filter(({ shape }) => shape.test(word));
    if (fitting.length !== 1) continue;
    const { window } = fitting[0]!;
    const at = window.search(/\D/);
    return { by: 'placing', blank: window[at]!, symbol: word[at]!, word, window };
  }
  return undefined;
}

/** Filling in other blanks never spoils a deduction, so a player who goes another way is never stuck. */
export const nextDeduction = (ring: string, board: Board): Deduction | undefined =>
  ruleOut(ring, board) ?? place(ring, board);

/** The deductions that follow one another, until the ring is whole or there is none. */
function deductionsFrom(ring: string, board: Board): Deduction[] {
  const next = nextDeduction(ring, board);
  return next ? [next, ...deductionsFrom(ring.replace(next.blank, next.symbol), board)] : [];
}

function withBlanks(solution: string, places: readonly number[]): string {
  let used = 0;
  return Array.from(solution, (symbol, place) => (places.includes(place) ? LETTERS[used++] : symbol)).join('');
}

/**
 * The ring of a day: a random cycle, from which symbols are taken while deductions can still restore them all. Saved
 * tries refer to it by day alone, so this must give the same ring in every release.
 */
function drawRing(day: number): RingPuzzle {
  const { blanks, placings, ...board } = WEEK[weekdayOf(day)]!;
  const roll = dice(BigInt(day));
  for (;;) {
    const cycle = layoutOf({ ...board, order: 'random', seed: BigInt(roll(2 ** 30)) }).symbols.join('');
    const solution = windowsOf(cycle, cycle.length)[roll(cycle.length)]!;
    const untried = Array.from(solution, (_, place) => place);
    let places: number[] = [];
    while (untried.length > 0 && places.length < blanks) {
      const more = [...places, ...untried.splice(untried.length > 1 ? roll(untried.length) : 0, 1)];
      if (deductionsFrom(withBlanks(solution, more), board).length === more.length) places = more;
    }
    const clues = withBlanks(solution, places);
    const placed = deductionsFrom(clues, board).filter(({ by }) => by === 'placing');
    if (places.length === blanks && placed.length >= placings) return { day, ...board, clues, solution };
  }
}

let latest: RingPuzzle | undefined;

/** Drawing a ring can take a tenth of a second, and every press asks for it. */
export function ringOf(day: number): RingPuzzle {
  if (latest?.day !== day) latest = drawRing(day);
  return latest;
}
