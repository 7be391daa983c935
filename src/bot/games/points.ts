// Which results earn points, and what is remembered so that none earns them twice.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import { isStandard, opponentOf, type Side } from '../../core/game/play.js';
import { sizeOf } from '../../core/word.js';
import { outcomeOf, type Match } from './match.js';

export const POINTS: Record<Match['level'], number> = { perfect: 3, hard: 2, easy: 1, duel: 2 };
export const MIN_RANKED_WORDS = 8n;
/** With words of one symbol, one press by Alice ties on each of 249 boards. */
export const MIN_RANKED_N = 2;

/** What a user has had points for. */
export const awardsSchema = z.object({ awards: z.array(z.string()) });
export type Awards = z.infer<typeof awardsSchema>;

/** Points go to the best result that a level allows, from 0…0 and without help. Other games can be made trivial. */
export function pointsFor(match: Match, side: Side): number {
  const { play, level, hinted, resigned } = match;
  const isLarge = sizeOf(play) >= MIN_RANKED_WORDS && play.n >= MIN_RANKED_N;
  const isRanked = isLarge && isStandard(play) && !hinted.includes(side) && !resigned;
  return isRanked && outcomeOf(match) === (level === 'perfect' ? 'tie' : side) ? POINTS[level] : 0;
}

/** Names a result that scores once in a server. An opponent's id is hashed, since they could not erase it here. */
export function awardOf({ guildId, play, level, players }: Match, side: Side): string {
  if (level !== 'duel') return `${guildId} n=${play.n} k=${play.k} ${side} ${level}`;
  const pair = `${guildId} ${players[side]} ${players[opponentOf(side)]}`;
  return createHash('sha256').update(pair).digest('base64url');
}
