// The keys that hold games and stats. docs/privacy.md lists them all.
import { SIDES } from '../../core/game/play.js';
import { ifUnreadable } from '../../infra/record.js';
import { matchSchema, outcomeOf, type Match } from './match.js';
import { NO_STATS, pointsFor, statsSchema, withResult, type Stats } from './stats.js';
import type { Slot, Store, Transaction } from './store.js';

export const GAME_DAYS = 30;
const GAME_MS = GAME_DAYS * 86_400_000;

export const gameSlot = (id: string): Slot<Match> => ({
  key: `shiftbot:game:${id}`,
  schema: matchSchema,
  what: 'This game',
  lifeMs: GAME_MS,
});
export const statsSlot = (userId: string): Slot<Stats> => ({
  key: `shiftbot:stats:${userId}`,
  schema: statsSchema,
  what: 'Your stats record',
});

const leaderboardKey = (guildId: string): string => `shiftbot:v1:leaderboard:${guildId}`;
// These two are how all that is stored about a user is found, to erase it.
const gamesKey = (userId: string): string => `shiftbot:v1:user:${userId}:games`;
const serversKey = (userId: string): string => `shiftbot:v1:user:${userId}:servers`;

/** Saves a match that was not over. If it now is, its result is counted in the same step, and so only once. */
export async function saveMatch(transaction: Transaction, match: Match): Promise<void> {
  transaction.write(gameSlot(match.id), match);
  for (const side of SIDES) {
    const userId = match.players[side];
    if (!userId) continue;
    transaction.also('ZADD', gamesKey(userId), Date.now() + GAME_MS, match.id);
    transaction.also('ZREMRANGEBYSCORE', gamesKey(userId), '-inf', Date.now());
    transaction.also('PEXPIRE', gamesKey(userId), GAME_MS);
    if (!outcomeOf(match)) continue;

    const points = pointsFor(match, side);
    if (points > 0 && match.guildId) {
      transaction.also('ZINCRBY', leaderboardKey(match.guildId), points, userId);
      transaction.also('SADD', serversKey(userId), match.guildId);
    }
    // A game must be able to end even if the stats cannot be read. /stats tells the user.
    const stats = await transaction.read(statsSlot(userId)).catch(ifUnreadable(() => null));
    if (stats !== null) transaction.write(statsSlot(userId), withResult(stats ?? NO_STATS, match, side));
  }
}

export interface Standing {
  readonly userId: string;
  readonly points: number;
}

export async function leaderboard({ redis }: Store, guildId: string): Promise<Standing[]> {
  const flat = await redis.zrevrange(leaderboardKey(guildId), 0, 9, 'WITHSCORES');
  return flat.flatMap((userId, i) => (i % 2 ? [] : [{ userId, points: Number(flat[i + 1]) }]));
}

export async function eraseUser({ redis }: Store, userId: string): Promise<void> {
  const [games, servers] = await Promise.all([
    redis.zrevrange(gamesKey(userId), 0, -1),
    redis.smembers(serversKey(userId)),
  ]);
  const erasure = redis
    .multi()
    .del(statsSlot(userId).key, gamesKey(userId), serversKey(userId), ...games.map((id) => gameSlot(id).key));
  for (const guildId of servers) erasure.zrem(leaderboardKey(guildId), userId);
  await erasure.exec();
}
