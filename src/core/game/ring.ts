// The puzzles of Complete the ring: De Bruijn cycles with blanks, which deductions alone can fill.
import { dice } from '../orders/tables/dice.js';
import { layoutOf } from '../query/slice.js';
import type { Board } from '../word.js';
import { deductionsFrom, windowsOf } from './deductions.js';

export interface RingPuzzle extends Board {
  /** The ring with a letter for each blank, as in "00A1B111". */
  readonly clues: string;
  readonly solution: string;
}

/** Without I and O, which look like digits. */
const LETTERS = 'ABCDEFGHJKLMNPQ';

/** Levels 1 to 7, which are Monday to Sunday. `placings` is how often, at the least, ruling out is not enough to go on. */
export const LEVELS = [
  { n: 2, k: 4, blanks: 5, placings: 0 },
  { n: 4, k: 2, blanks: 7, placings: 1 },
  { n: 4, k: 2, blanks: 8, placings: 1 },
  { n: 3, k: 3, blanks: 10, placings: 2 },
  { n: 3, k: 3, blanks: 12, placings: 2 },
  { n: 5, k: 2, blanks: 13, placings: 2 },
  { n: 5, k: 2, blanks: 15, placings: 3 },
] as const;

/** 0 for a Monday. Day 0 was a Thursday. */
export const weekdayOf = (day: number): number => (day + 3) % 7;
export const levelOf = (day: number): number => weekdayOf(day) + 1;

export const answerAt = ({ clues, solution }: RingPuzzle, blank: string): string => solution[clues.indexOf(blank)]!;

function withBlanks(solution: string, places: readonly number[]): string {
  let used = 0;
  return Array.from(solution, (symbol, place) => (places.includes(place) ? LETTERS[used++] : symbol)).join('');
}

function canDeduce(ring: string, board: Board, place: number): boolean {
  for (const { blank } of deductionsFrom(ring, board)) if (blank === ring[place]) return true;
  return false;
}

/**
 * Takes symbols out of a random cycle for as long as deductions can restore them all. Stored tries and buttons name a
 * ring by its seed alone, so this must give the same ring in every release.
 */
function generateRing(level: number, seed: number): RingPuzzle {
  const { blanks, placings, ...board } = LEVELS[level - 1]!;
  const roll = dice(BigInt(seed));
  for (;;) {
    const cycle = layoutOf({ ...board, order: 'random', seed: BigInt(roll(2 ** 30)) }).symbols.join('');
    const solution = windowsOf(cycle, cycle.length)[roll(cycle.length)]!;
    const untried = Array.from(solution, (_, place) => place);
    const places: number[] = [];
    while (untried.length > 0 && places.length < blanks) {
      const place = untried.splice(roll(untried.length), 1)[0]!;
      // Once the new blank is filled, the earlier ones are known to follow.
      if (canDeduce(withBlanks(solution, [...places, place]), board, place)) places.push(place);
    }
    if (places.length < blanks) continue;
    const clues = withBlanks(solution, places);
    const placed = [...deductionsFrom(clues, board)].filter(({ by }) => by === 'placing');
    if (placed.length >= placings) return { ...board, clues, solution };
  }
}

const CACHE_SIZE = 5000;
/** In order of use, with the least recently used first. */
const cache = new Map<string, RingPuzzle>();

/** Generating a ring takes milliseconds, and every press asks for one. */
function cachedRing(level: number, seed: number): RingPuzzle {
  const key = `${level},${seed}`;
  const puzzle = cache.get(key) ?? generateRing(level, seed);
  cache.delete(key);
  cache.set(key, puzzle);
  if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value!);
  return puzzle;
}

export const ringOf = (day: number): RingPuzzle & { readonly day: number } => ({
  day,
  ...cachedRing(levelOf(day), day),
});

export const MAX_PRACTICE_SEED = 2 ** 32 - 1;

/** The seed is moved past every day's number, so that no seed names the ring of a day. */
export const practiceRing = (level: number, seed: number): RingPuzzle =>
  cachedRing(level, MAX_PRACTICE_SEED + 1 + seed);

/** A new player's first ring. Its deductions are to rule out, to place, and to rule out again. */
export const GUIDED_RING: RingPuzzle = { n: 3, k: 2, clues: 'A0001BC1', solution: '10001011' };
