// A match is a game as the bot stores it: the state of play, the players, and details such as hints and resignation.
import { z } from 'zod';
import { LEVELS, makeBotMoves } from '../../core/game/opponent.js';
import {
  SIDES,
  makeMove,
  opponentOf,
  resultOf,
  roundsOf,
  turnOf,
  type Move,
  type Play,
  type Result,
  type Side,
} from '../../core/game/play.js';
import type { Random } from '../../core/game/random.js';
import { rewind, turningPoint } from '../../core/game/review.js';
import { playSchema, snowflake } from '../../jobs/payload.js';

const side = z.enum(SIDES);

export const matchSchema = z.object({
  id: snowflake,
  guildId: snowflake.nullable(),
  /** The user id of each side. The side with null is played by the bot. */
  players: z.object({ alice: snowflake.nullable(), bob: snowflake.nullable() }),
  level: z.enum([...LEVELS, 'duel']),
  play: playSchema,
  /** Whether the user gave no k, so that it was inferred from the largest symbol of the starting word. */
  inferred: z.boolean().optional(),
  /** The sides that have pressed Hint. */
  hinted: z.array(side),
  resigned: side.optional(),
  /**
   * Whether this match replays another one from just before its deciding mistake. A retry counts for no stats or
   * points.
   */
  isRetry: z.boolean().optional(),
  /**
   * The points that the result earned. It is 0 if the same result had already scored, and absent if the result cannot
   * score.
   */
  points: z.int().min(0).optional(),
  /** The invitation to a duel. It is removed when the opponent accepts. */
  challenge: z
    .object({ by: side, expiresAt: z.int(), answer: z.enum(['declined', 'withdrawn']).optional() })
    .optional(),
});
export type Match = z.infer<typeof matchSchema>;

export type Setup = Pick<Match, 'players' | 'level' | 'inferred' | 'isRetry'> & { readonly play: Play };

export const playersOf = (side: Side, userId: string, opponentId: string | null = null): Match['players'] =>
  side === 'alice' ? { alice: userId, bob: opponentId } : { alice: opponentId, bob: userId };

export const botSide = ({ players }: Pick<Match, 'players'>): Side | undefined =>
  SIDES.find((side) => players[side] === null);
/** The user's side in a game against the bot. Undefined in a duel. */
export const soloSide = ({ players }: Match): Side | undefined =>
  SIDES.find((side) => players[opponentOf(side)] === null);
export const sideOf = ({ players }: Match, userId: string): Side | undefined =>
  SIDES.find((side) => players[side] === userId);
export const outcomeOf = ({ play, resigned }: Match): Result | undefined =>
  resigned ? opponentOf(resigned) : resultOf(play);

/** Whether one side won, tied or lost a finished match. */
export function resultFor(match: Match, side: Side): 'won' | 'tied' | 'lost' {
  const outcome = outcomeOf(match);
  if (outcome === 'tie') return 'tied';
  return outcome === side ? 'won' : 'lost';
}

/**
 * The state that Retry goes back to: just before the slip that decided the game. Undefined unless a user made that
 * slip.
 */
export function retryPoint({ play, players }: Match): Play | undefined {
  const slip = turningPoint(play);
  return slip && players[slip.by] ? rewind(play, slip) : undefined;
}

/**
 * A number that grows with every move. Move buttons include it in their ids, so that a press on an outdated card is
 * ignored.
 */
export const stepOf = ({ play }: Match): number => 2 * roundsOf(play) + Number(play.passed);

function withBotMoves(match: Match, random: Random): Match {
  const side = botSide(match);
  return side && match.level !== 'duel'
    ? { ...match, play: makeBotMoves(match.play, side, match.level, random) }
    : match;
}

/**
 * Creates a match and makes the bot's moves up to the user's first choice. If the bot's random slips would end the game
 * before that, it plays perfectly instead. If the game ends even so, the match is returned already finished.
 */
export function createMatch(setup: Setup, place: Pick<Match, 'id' | 'guildId'>, random: Random): Match {
  // Record a retry as hinted too. An older release does not know `isRetry`, but it gives no points after a hint, so it
  // cannot score the retry either.
  const fresh: Match = { ...place, ...setup, hinted: setup.isRetry ? [turnOf(setup.play)] : [] };
  const match = withBotMoves(fresh, random);
  return outcomeOf(match) ? withBotMoves(fresh, () => 1) : match;
}

export function afterMove(match: Match, move: Move, random: Random): Match {
  return withBotMoves({ ...match, play: makeMove(match.play, move) }, random);
}
