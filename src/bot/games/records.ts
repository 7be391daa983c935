// The keys that hold games, stats and training. docs/privacy.md lists them all.
import type { User } from 'discord.js';
import { z } from 'zod';
import { dayOf, startOfDay } from '../../core/game/puzzle.js';
import { ifUnreadable } from '../../infra/record.js';
import { matchSchema, type Match } from './match.js';
import { awardsSchema, type Awards } from './points.js';
import { ringTrySchema, scoreOf, type RingTry } from './ring.js';
import { statsSchema } from './stats.js';
import type { Slot, Store, Transaction } from '../../infra/store.js';
import { trainingSchema } from './training.js';

export const GAME_DAYS = 30;
const GAME_MS = GAME_DAYS * 86_400_000;

export const gameSlot = (id: string): Slot<Match> => ({
  key: `shiftbot:game:${id}`,
  schema: matchSchema,
  what: 'This game',
  lifeMs: GAME_MS,
});

/** A kind of record of which each user has one. */
function userSlot<T>(kind: string, schema: z.ZodType<T>, what: string): (userId: string) => Slot<T> {
  return (userId) => ({ key: `shiftbot:${kind}:${userId}`, schema, what });
}

export const statsSlot = userSlot('stats', statsSchema, 'Your stats record');
// A release rewrites a record without the fields that it does not know, so these are not part of the stats.
export const trainingSlot = userSlot('training', trainingSchema, 'Your training record');
export const ringSlot = userSlot('ring', ringTrySchema, 'Your try at the ring');
export const boardAwardsSlot = userSlot('awards', awardsSchema, 'Your record of points');
const nameSlot = userSlot('name', z.object({ name: z.string() }), 'Your name');
/** It lasts until the day ends. */
export const duelAwardsSlot = (userId: string, now: number): Slot<Awards> => ({
  ...boardAwardsSlot(userId),
  key: `shiftbot:duel-awards:${userId}`,
  lifeMs: startOfDay(dayOf(now) + 1) - now,
});

/** Tables show stored names. A mention would give each player a badge, and may add them to a private thread. */
export function saveName(transaction: Transaction, { id, displayName }: User): void {
  transaction.write(nameSlot(id), { name: displayName });
}

/** A ranking in each server, and for each user the servers in whose rankings they are. */
interface Table {
  readonly key: (guildId: string) => string;
  readonly serversKey: (userId: string) => string;
}

const POINTS_TABLE: Table = {
  key: (guildId) => `shiftbot:v1:leaderboard:${guildId}`,
  serversKey: (userId) => `shiftbot:v1:user:${userId}:servers`,
};
const RUNS_TABLE: Table = {
  key: (guildId) => `shiftbot:v1:runs:${guildId}`,
  serversKey: (userId) => `shiftbot:v1:user:${userId}:run-servers`,
};
/** It lasts until its day ends. */
const ringTable = (day: number): Table => ({
  key: (guildId) => `shiftbot:v1:rings:${day}:${guildId}`,
  serversKey: (userId) => `shiftbot:v1:user:${userId}:ring-servers:${day}`,
});
const gamesKey = (userId: string): string => `shiftbot:v1:user:${userId}:games`;

/** Notes a user's game, so that it can be found to erase it. */
export function listGame(transaction: Transaction, userId: string, id: string): void {
  transaction.also('ZADD', gamesKey(userId), Date.now() + GAME_MS, id);
  transaction.also('ZREMRANGEBYSCORE', gamesKey(userId), '-inf', Date.now());
  transaction.also('PEXPIRE', gamesKey(userId), GAME_MS);
}

export function addPoints(transaction: Transaction, guildId: string, userId: string, points: number): void {
  transaction.also('ZINCRBY', POINTS_TABLE.key(guildId), points, userId);
  transaction.also('SADD', POINTS_TABLE.serversKey(userId), guildId);
}

function setScore(transaction: Transaction, table: Table, guildId: string, user: User, score: number): void {
  transaction.also('ZADD', table.key(guildId), score, user.id);
  transaction.also('SADD', table.serversKey(user.id), guildId);
  saveName(transaction, user);
}

export const setBestRun = (transaction: Transaction, guildId: string, user: User, best: number): void =>
  setScore(transaction, RUNS_TABLE, guildId, user, best);

export function setRingScore(transaction: Transaction, guildId: string, user: User, attempt: RingTry): void {
  const table = ringTable(attempt.day);
  setScore(transaction, table, guildId, user, scoreOf(attempt));
  for (const key of [table.key(guildId), table.serversKey(user.id)])
    transaction.also('PEXPIREAT', key, startOfDay(attempt.day + 1));
}

export interface Standing {
  readonly userId: string;
  /** Earlier releases stored none. */
  name: string | undefined;
  readonly score: number;
}

async function topOf(store: Store, key: string, count: number): Promise<Standing[]> {
  const flat = await store.redis.zrevrange(key, 0, count - 1, 'WITHSCORES');
  const standings = flat
    .filter((_, i) => i % 2 === 0)
    .map(async (userId, place) => {
      const record = await store.read(nameSlot(userId)).catch(ifUnreadable(() => undefined));
      return { userId, name: record?.name, score: Number(flat[2 * place + 1]) };
    });
  return Promise.all(standings);
}

export const leaderboard = (store: Store, guildId: string): Promise<Standing[]> =>
  topOf(store, POINTS_TABLE.key(guildId), 10);
export const bestRuns = (store: Store, guildId: string): Promise<Standing[]> =>
  topOf(store, RUNS_TABLE.key(guildId), 5);

export type RingStanding = Standing & { readonly attempt: RingTry };

export async function bestRings(store: Store, guildId: string, day: number): Promise<RingStanding[]> {
  const standings = (await topOf(store, ringTable(day).key(guildId), 5)).map(async (standing) => {
    const attempt = await store.read(ringSlot(standing.userId)).catch(ifUnreadable(() => undefined));
    return attempt ? [{ ...standing, attempt }] : [];
  });
  return (await Promise.all(standings)).flat();
}

export async function eraseUser({ redis }: Store, userId: string): Promise<void> {
  const games = await redis.zrevrange(gamesKey(userId), 0, -1);
  const own = [statsSlot, trainingSlot, ringSlot, nameSlot, boardAwardsSlot, duelAwardsSlot].map((slot) =>
    slot(userId, Date.now()),
  );
  const erasure = redis.multi().del(gamesKey(userId), ...[...own, ...games.map(gameSlot)].map(({ key }) => key));
  for (const { key, serversKey } of [POINTS_TABLE, RUNS_TABLE, ringTable(dayOf(Date.now()))]) {
    for (const guildId of await redis.smembers(serversKey(userId))) erasure.zrem(key(guildId), userId);
    erasure.del(serversKey(userId));
  }
  await erasure.exec();
}
