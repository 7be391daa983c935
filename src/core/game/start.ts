// Random starts: short games in which the wrong move is not simply the one to a visited word.
import { next } from '../orders/fkm/rules.js';
import type { Board, Word } from '../word.js';
import { hasChoice, isHome, otherMove, perfectMove, wordAfter, type Side } from './play.js';
import { pick, type Random } from './random.js';

/** As much of a board as a user has asked for. */
export interface Size {
  readonly n?: number | undefined;
  readonly k?: number | undefined;
}

export const MIN_PAR = 10;
export const MAX_PAR = 20;
const MIN_REAL_CHOICES = 2;
const LENGTHS = [3, 4, 5, 6];
const SYMBOL_COUNTS = [2, 3, 4, 5, 6];

/** Whether perfect play along `path` asks `side` for both moves, and for enough that the visited words do not settle. */
function isWorthPlaying(path: readonly Word[], k: number, side: Side): boolean {
  const visited = new Set(path.map(String));
  const choices = path.filter((word) => hasChoice(word, k, side));
  const isReal = (word: Word): boolean =>
    side === 'bob' || !visited.has(String(wordAfter(word, otherMove(perfectMove(word, k, side)))));
  const moves = new Set(choices.map((word) => perfectMove(word, k, side)));
  return moves.size === 2 && choices.filter(isReal).length >= MIN_REAL_CHOICES;
}

/** The word wᵢ has a par of i + 1, so the candidates are among the first words of the cycle. */
function startsOn({ n, k }: Board, side: Side): Word[] {
  const path: Word[] = [];
  let word = next(Array<number>(n).fill(0), k);
  for (; path.length < MAX_PAR && !isHome(word); word = next(word, k)) path.push(word);
  return path.filter((_, i) => i + 1 >= MIN_PAR && isWorthPlaying(path.slice(0, i + 1), k, side));
}

/** A start for `side`. What `wanted` leaves open is drawn too. There may be none on a board that it fixes. */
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
