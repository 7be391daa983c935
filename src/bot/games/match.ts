// A game as the bot holds it: a play, with who is playing it and how.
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
  /** The side with no user is the bot's. */
  players: z.object({ alice: snowflake.nullable(), bob: snowflake.nullable() }),
  level: z.enum([...LEVELS, 'duel']),
  play: playSchema,
  /** Whether k came from the largest symbol of the first word. */
  inferred: z.boolean().optional(),
  /** Who has had a hint. */
  hinted: z.array(side),
  resigned: side.optional(),
  /** Whether it goes on from the mistake in another match, and so counts for nothing. */
  isRetry: z.boolean().optional(),
  /** What its result earned, which is 0 if the same result had scored before. */
  points: z.int().min(0).optional(),
  /** There until a duel is accepted. */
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
/** The side of the one user in a game against the bot. */
export const soloSide = ({ players }: Match): Side | undefined =>
  SIDES.find((side) => players[opponentOf(side)] === null);
export const sideOf = ({ players }: Match, userId: string): Side | undefined =>
  SIDES.find((side) => players[side] === userId);
export const outcomeOf = ({ play, resigned }: Match): Result | undefined =>
  resigned ? opponentOf(resigned) : resultOf(play);

/** How a match that is over went for one side. */
export function fateOf(match: Match, side: Side): 'won' | 'tied' | 'lost' {
  const outcome = outcomeOf(match);
  if (outcome === 'tie') return 'tied';
  return outcome === side ? 'won' : 'lost';
}

/** The play just before the slip that decided it, if a user made that slip. */
export function retryPoint({ play, players }: Match): Play | undefined {
  const slip = turningPoint(play);
  return slip && players[slip.by] ? rewind(play, slip) : undefined;
}

/** Grows with every move. Buttons carry it, so that one from an earlier board does nothing. */
export const stepOf = ({ play }: Match): number => 2 * roundsOf(play) + Number(play.passed);

function answered(match: Match, random: Random): Match {
  const side = botSide(match);
  return side && match.level !== 'duel'
    ? { ...match, play: makeBotMoves(match.play, side, match.level, random) }
    : match;
}

/** A new match, up to its first choice. If the bot's perfect play would leave no choice at all, it is already over. */
export function createMatch(setup: Setup, place: Pick<Match, 'id' | 'guildId'>, random: Random): Match {
  // A retry is as good as a hint, and a release that knows no retries gives no points after one of those.
  const fresh: Match = { ...place, ...setup, hinted: setup.isRetry ? [turnOf(setup.play)] : [] };
  const match = answered(fresh, random);
  return outcomeOf(match) ? answered(fresh, () => 1) : match;
}

export function afterMove(match: Match, move: Move, random: Random): Match {
  return answered({ ...match, play: makeMove(match.play, move) }, random);
}
