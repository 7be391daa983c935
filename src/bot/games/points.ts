// Which results earn points, and what is remembered so that none earns them twice.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import { isStandard, opponentOf, type Side } from '../../core/game/play.js';
import { sizeOf, type Board } from '../../core/word.js';
import { outcomeOf, type Match } from './match.js';

export const POINTS: Record<Match['level'], number> = { perfect: 3, hard: 2, easy: 1, duel: 2 };
export const MIN_RANKED_WORDS = 8n;
/** With words of one symbol, one press by Alice ties on each of 249 boards. */
export const MIN_RANKED_N = 2;

/** The results that a user has had points for, or would have had in a server. `awardOf` names each. */
export const awardsSchema = z.object({ awards: z.array(z.string()) });
export type Awards = z.infer<typeof awardsSchema>;

/** Points go to the best result that a level allows, from 0…0 and without help. Other games can be made trivial. */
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
