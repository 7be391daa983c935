// The keys that hold games, stats and training. docs/privacy.md lists them all.
import type { User } from 'discord.js';
import type { z } from 'zod';
import { dayOf, startOfDay } from '../../core/game/puzzle.js';
import { nameSlot, saveName, withNames, type Named } from '../../daily/names.js';
import { addSolve } from '../../daily/tables.js';
import type { Call } from '../dispatch/call.js';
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
/** It lasts until the day ends. */
export const duelAwardsSlot = (userId: string, now: number): Slot<Awards> => ({
  ...boardAwardsSlot(userId),
  key: `shiftbot:duel-awards:${userId}`,
  lifeMs: startOfDay(dayOf(now) + 1) - now,
});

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

/** Enters the presser's solved try in this server's table, if the ring is today's. A second call changes nothing. */
export async function setRingScore(transaction: Transaction, call: Call, attempt: RingTry): Promise<void> {
  const { guildId, user } = call.interaction;
  const { day, misses, hinted, seconds } = attempt;
  if (!guildId || seconds === undefined || day !== dayOf(Date.now())) return;
  await addSolve(transaction, guildId, day, { userId: user.id, misses: misses.length, hints: hinted.length, seconds });
  const table = ringTable(day);
  setScore(transaction, table, guildId, user, scoreOf(attempt));
  for (const key of [table.key(guildId), table.serversKey(user.id)])
    transaction.also('PEXPIREAT', key, startOfDay(day + 1));
}

export type Standing = Named<{ readonly userId: string; readonly score: number }>;

async function topOf(store: Store, key: string, count: number): Promise<Standing[]> {
  const flat = await store.redis.zrevrange(key, 0, count - 1, 'WITHSCORES');
  const rows = flat.flatMap((userId, i) => (i % 2 === 0 ? [{ userId, score: Number(flat[i + 1]) }] : []));
  return withNames(store, rows);
}

/** Keeps the tables up to date with a player's name. No name is stored for a user who is in none. */
export function updateName(store: Store, guildId: string, user: User): Promise<void> {
  return store.transact(async (transaction) => {
    const { redis } = store;
    const [isNamed, points, run] = await Promise.all([
      redis.exists(nameSlot(user.id).key),
      redis.zscore(POINTS_TABLE.key(guildId), user.id),
      redis.zscore(RUNS_TABLE.key(guildId), user.id),
    ]);
    const stored = await transaction.read(nameSlot(user.id)).catch(ifUnreadable(() => undefined));
    if ((isNamed || points || run) && stored?.name !== user.displayName) saveName(transaction, user);
  });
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
