// The calendar of the daily puzzles, and the puzzle of moves.
import { previous } from '../orders/fkm/rules.js';
import type { Board, Word } from '../word.js';
import { SIDES, hasChoice, perfectMove, type Move, type Side } from './play.js';

/** A stretch of a perfect game, in which the player has to find one side's moves. */
export interface Puzzle extends Board {
  readonly day: number;
  readonly side: Side;
  readonly choices: readonly { readonly word: Word; readonly best: Move }[];
}

const DAY_MS = 86_400_000;

/** Days since 1970, in UTC. */
export const dayOf = (time: number): number => Math.floor(time / DAY_MS);
export const startOfDay = (day: number): number => day * DAY_MS;

/** A day as in 2026-12-21. */
export const dateOf = (day: number): string => new Date(startOfDay(day)).toISOString().slice(0, 10);

/** Reads a date such as 2026-12-21. Returns undefined for any other text, or for a date before 1970. */
export function parseDate(date: string): number | undefined {
  const day = dayOf(Date.parse(date));
  return day >= 0 && dateOf(day) === date ? day : undefined;
}

/** The puzzle of a day. Saved tries refer to it by day alone, so this must give the same puzzle in every release. */
export function puzzleOf(day: number): Puzzle {
  let state = Math.imul(day, 0x9e3779b1);
  const pick = (count: number): number => {
    state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39;
    return Math.floor(((state >>> 0) / 2 ** 32) * count);
  };
  const side = SIDES[day % 2]!;
  for (;;) {
    const n = 5 + pick(2);
    const k = 3 + pick(2);
    const count = 10 + pick(7);
    const choices: { word: Word; best: Move }[] = [];
    let word: Word = Array.from({ length: n }, () => pick(k));
    for (; choices.length < count && word.some(Boolean); word = previous(word, k)) {
      if (hasChoice(word, k, side)) choices.push({ word, best: perfectMove(word, k, side) });
    }
    const active = choices.filter(({ best }) => best === 'raise' || best === 'reset').length;
    if (choices.length === count && active >= 3 && count - active >= 3) return { day, n, k, side, choices };
  }
}
