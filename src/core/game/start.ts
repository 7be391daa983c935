// Picks the first word for `/play random:true`. The game should be short, and its wrong moves should not all be marked
// as leading to a visited word.
import { next } from '../orders/fkm/rules.js';
import type { Board, Word } from '../word.js';
import { hasChoice, isAllZeros, otherMove, perfectMove, wordAfter, type Side } from './play.js';
import { pick, type Random } from './random.js';

/** The n and k that a user asked for. Either may be left out. */
export interface Size {
  readonly n?: number | undefined;
  readonly k?: number | undefined;
}

export const MIN_PAR = 10;
export const MAX_PAR = 20;
const MIN_REAL_CHOICES = 2;
const LENGTHS = [3, 4, 5, 6];
const SYMBOL_COUNTS = [2, 3, 4, 5, 6];

/**
 * Whether a perfect game along `path` is interesting for `side`: it needs both of that side's moves, and has at least
 * two choices that cannot be made just by avoiding visited words.
 */
function isWorthPlaying(path: readonly Word[], k: number, side: Side): boolean {
  const visited = new Set(path.map(String));
  const choices = path.filter((word) => hasChoice(word, k, side));
  const isReal = (word: Word): boolean =>
    side === 'bob' || !visited.has(String(wordAfter(word, otherMove(perfectMove(word, k, side)))));
  const moves = new Set(choices.map((word) => perfectMove(word, k, side)));
  return moves.size === 2 && choices.filter(isReal).length >= MIN_REAL_CHOICES;
}

/**
 * All the suitable starts on a board. The word with index i has a par of i + 1, so only the first `MAX_PAR` words of
 * the cycle are candidates.
 */
function startsOn({ n, k }: Board, side: Side): Word[] {
  const path: Word[] = [];
  let word = next(Array<number>(n).fill(0), k);
  for (; path.length < MAX_PAR && !isAllZeros(word); word = next(word, k)) path.push(word);
  return path.filter((_, i) => i + 1 >= MIN_PAR && isWorthPlaying(path.slice(0, i + 1), k, side));
}

/**
 * Draws a start for `side`, along with n or k if `wanted` leaves them open. Returns undefined if no allowed board has a
 * suitable start.
 */
export function drawStart(wanted: Size, side: Side, random: Random): { start: Word; k: number } | undefined {
  const lengths = wanted.n ? [wanted.n] : LENGTHS;
  const counts = wanted.k ? [wanted.k] : SYMBOL_COUNTS;
  const boards = new Set(lengths.flatMap((n) => counts.map((k) => ({ n, k }))));
  while (boards.size > 0) {
    const board = pick([...boards], random);
    const starts = startsOn(board, side);
    if (starts.length > 0) return { start: pick(starts, random), k: board.k };
    boards.delete(board);
  }
  return undefined;
}
