import {
  bestMove,
  distanceLeft,
  makeMove,
  otherMove,
  resultOf,
  roundsOf,
  turnOf,
  type Play,
  type Side,
} from './play.js';
import type { Random } from './random.js';

export const LEVELS = ['perfect', 'hard', 'easy'] as const;
type Level = (typeof LEVELS)[number];

const SLIP_CHANCE: Record<Level, number> = { perfect: 0, hard: 0.06, easy: 0.45 };

/** Whether a slip still leaves a game of ten rounds or, on a small board, most of par. */
function lastsLongEnough(slipped: Play, side: Side): boolean {
  const rounds = roundsOf(slipped) + (side === 'bob' ? Number(distanceLeft(slipped)) : 0);
  return rounds >= Math.min(10, Number(slipped.par) * 0.6);
}

/** Plays `side` until the other side has a choice or the play is over. It slips once at most. */
export function playOn(play: Play, side: Side, level: Level, random: Random): Play {
  let chance = SLIP_CHANCE[level];
  while (!resultOf(play) && turnOf(play) === side) {
    const move = bestMove(play);
    const slipped = chance > 0 && random() < chance ? makeMove(play, otherMove(move)) : undefined;
    if (slipped) chance = 0;
    play = slipped && lastsLongEnough(slipped, side) ? slipped : makeMove(play, move);
  }
  return play;
}
