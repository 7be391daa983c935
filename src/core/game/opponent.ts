// The bot as a player. A "slip" is a move that differs from best play, which the weaker levels make on purpose.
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

/**
 * Whether the game would still be long enough after the bot's slip: at least ten rounds, or 60% of par if that is less.
 * A slip by Bob counts the rounds that best play would go on for, and one by Alice counts only those played.
 */
function lastsLongEnough(slipped: Play, side: Side): boolean {
  const rounds = roundsOf(slipped) + (side === 'bob' ? Number(distanceLeft(slipped)) : 0);
  return rounds >= Math.min(10, Number(slipped.par) * 0.6);
}

/**
 * Makes the bot's moves as `side`, until the other side has a choice or the game is over. At most one of those moves is
 * a slip.
 */
export function makeBotMoves(play: Play, side: Side, level: Level, random: Random): Play {
  let chance = SLIP_CHANCE[level];
  while (!resultOf(play) && turnOf(play) === side) {
    const move = bestMove(play);
    const slipped = chance > 0 && random() < chance ? makeMove(play, otherMove(move)) : undefined;
    if (slipped) chance = 0;
    play = slipped && lastsLongEnough(slipped, side) ? slipped : makeMove(play, move);
  }
  return play;
}
