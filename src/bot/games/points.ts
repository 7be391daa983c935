// Which results earn points, and the record that keeps a result from earning them twice.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import { isStandard, opponentOf, type Side } from '../../core/game/play.js';
import { sizeOf, type Board } from '../../core/word.js';
import { outcomeOf, type Match } from './match.js';

export const POINTS: Record<Match['level'], number> = { perfect: 3, hard: 2, easy: 1, duel: 2 };
export const MIN_RANKED_WORDS = 8n;
/** Points need words of at least this length. With n=1, Alice could tie on each of 249 boards with a single press. */
export const MIN_RANKED_N = 2;

/** The results that a user has had points for, or would have had in a server. `awardOf` names each. */
export const awardsSchema = z.object({ awards: z.array(z.string()) });
export type Awards = z.infer<typeof awardsSchema>;

/**
 * The points that a finished match earns for one side. It takes the best result possible at that level: a win, or a tie
 * with the perfect bot. Another start than 0…0, a tiny board, a hint or a resignation could make that trivial, and so
 * earns nothing.
 */
export function pointsFor(match: Match, side: Side): number {
  const { play, level, hinted, resigned } = match;
  const isLarge = sizeOf(play) >= MIN_RANKED_WORDS && play.n >= MIN_RANKED_N;
  const isRanked = isLarge && isStandard(play) && !hinted.includes(side) && !resigned;
  return isRanked && outcomeOf(match) === (level === 'perfect' ? 'tie' : side) ? POINTS[level] : 0;
}

/** A kind of game that can earn points. */
export interface Contest extends Board {
  readonly side: Side;
  readonly level: Match['level'];
}

const nameOf = ({ n, k, side, level }: Contest): string => `n=${n} k=${k} ${side} ${level}`;

/**
 * Names a result that scores once in a server. Outside a server the name starts with "null". A duel's name is hashed,
 * since the opponent could not erase their id from the winner's record.
 */
export function awardOf({ guildId, play, level, players }: Match, side: Side): string {
  if (level !== 'duel') return `${guildId} ${nameOf({ ...play, side, level })}`;
  const pair = `${guildId} ${players[side]} ${players[opponentOf(side)]}`;
  return createHash('sha256').update(pair).digest('base64url');
}

/** Whether a user has had the scoring result in a contest against the bot, in any server or outside one. */
export const hasAward = ({ awards }: Awards, contest: Contest): boolean =>
  awards.some((award) => award.endsWith(` ${nameOf(contest)}`));
