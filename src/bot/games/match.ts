// A game as the bot holds it: a play, with who is playing it and how.
import { z } from 'zod';
import { LEVELS, playOn, type Random } from '../../core/game/opponent.js';
import {
  SIDES,
  makeMove,
  opponentOf,
  resultOf,
  roundsOf,
  startPlay,
  type Move,
  type Result,
  type Side,
} from '../../core/game/play.js';
import type { Word } from '../../core/word.js';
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
  /** There until a duel is accepted. */
  challenge: z
    .object({ by: side, expiresAt: z.int(), answer: z.enum(['declined', 'withdrawn']).optional() })
    .optional(),
});
export type Match = z.infer<typeof matchSchema>;

export interface Setup extends Pick<Match, 'players' | 'level' | 'inferred'> {
  readonly start: Word;
  readonly k: number;
}

export const botSide = ({ players }: Pick<Match, 'players'>): Side | undefined =>
  SIDES.find((side) => players[side] === null);
export const sideOf = ({ players }: Match, userId: string): Side | undefined =>
  SIDES.find((side) => players[side] === userId);
export const outcomeOf = ({ play, resigned }: Match): Result | undefined =>
  resigned ? opponentOf(resigned) : resultOf(play);

/** Grows with every move. Buttons carry it, so that one from an earlier board does nothing. */
export const stepOf = ({ play }: Match): number => 2 * roundsOf(play) + Number(play.passed);

function answered(match: Match, random: Random): Match {
  const side = botSide(match);
  return side && match.level !== 'duel' ? { ...match, play: playOn(match.play, side, match.level, random) } : match;
}

/** A new match, up to its first choice. If the bot's perfect play would leave no choice at all, it is already over. */
export function createMatch(
  { start, k, ...setup }: Setup,
  place: Pick<Match, 'id' | 'guildId'>,
  random: Random,
): Match {
  const fresh: Match = { ...place, ...setup, play: startPlay(start, k), hinted: [] };
  const match = answered(fresh, random);
  return outcomeOf(match) ? answered(fresh, () => 1) : match;
}

export function afterMove(match: Match, move: Move, random: Random): Match {
  return answered({ ...match, play: makeMove(match.play, move) }, random);
}
