// The keys that hold games, stats and training. docs/privacy.md lists them all.
import type { User } from 'discord.js';
import { z } from 'zod';
import { dayOf, startOfDay } from '../../core/game/puzzle.js';
import { nameSlot, saveName, withNames, type Named } from '../../daily/names.js';
import { addSolve } from '../../daily/tables.js';
import { ifUnreadable } from '../../infra/record.js';
import type { Slot, Store, Transaction } from '../../infra/store.js';
import type { Call } from '../dispatch/call.js';
import { matchSchema, type Match } from './match.js';
import { awardsSchema, type Awards } from './points.js';
import { otherTriesSchema, ringTrySchema, type RingTry } from './ring.js';
import { statsSchema } from './stats.js';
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
function userSlot<T>(kind: string, schema: z.ZodType<T>, what: string, lifeMs?: number): (userId: string) => Slot<T> {
  return (userId) => ({ key: `shiftbot:${kind}:${userId}`, schema, what, ...(lifeMs && { lifeMs }) });
}

export const statsSlot = userSlot('stats', statsSchema, 'Your stats record');
// These are not fields of the stats, because an older release would drop them when it rewrote that record.
export const trainingSlot = userSlot('training', trainingSchema, 'Your training record');
export const ringSlot = userSlot('ring', ringTrySchema, 'Your try at the ring');
export const otherRingsSlot = userSlot('other-rings', otherTriesSchema, 'Your record of other rings', GAME_MS);
export const sharesSlot = userSlot(
  'shares',
  z.object({ shares: z.array(z.string()) }),
  'Your record of shares',
  GAME_MS,
);
export const boardAwardsSlot = userSlot('awards', awardsSchema, 'Your record of points');
/** The record expires at midnight UTC. */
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
/** Release 0.3 kept the day's solvers here, until midnight. */
const oldRingTable = (day: number): Table => ({
  key: (guildId) => `shiftbot:v1:rings:${day}:${guildId}`,
  serversKey: (userId) => `shiftbot:v1:user:${userId}:ring-servers:${day}`,
});
const gamesKey = (userId: string): string => `shiftbot:v1:user:${userId}:games`;

/** Adds a game to a user's list, by which Erase my data finds their games. */
export function listGame(transaction: Transaction, userId: string, id: string): void {
  transaction.also('ZADD', gamesKey(userId), Date.now() + GAME_MS, id);
  transaction.also('ZREMRANGEBYSCORE', gamesKey(userId), '-inf', Date.now());
  transaction.also('PEXPIRE', gamesKey(userId), GAME_MS);
}

export function addPoints(transaction: Transaction, guildId: string, userId: string, points: number): void {
  transaction.also('ZINCRBY', POINTS_TABLE.key(guildId), points, userId);
  transaction.also('SADD', POINTS_TABLE.serversKey(userId), guildId);
}

export function setBestRun(transaction: Transaction, guildId: string, user: User, best: number): void {
  transaction.also('ZADD', RUNS_TABLE.key(guildId), best, user.id);
  transaction.also('SADD', RUNS_TABLE.serversKey(user.id), guildId);
  saveName(transaction, user);
}

/** Returns whether the try is a solve of today's ring that the server's table did not have. */
async function enterTry(transaction: Transaction, guildId: string, userId: string, attempt: RingTry): Promise<boolean> {
  const { day, misses, hinted, seconds } = attempt;
  if (seconds === undefined || day !== dayOf(Date.now())) return false;
  return addSolve(transaction, guildId, day, { userId, misses: misses.length, hints: hinted.length, seconds });
}

/** Moves today's solvers over from release 0.3's table. That holds only scores, so the results come from their tries. */
export async function migrateRingTable(transaction: Transaction, guildId: string): Promise<void> {
  const key = oldRingTable(dayOf(Date.now())).key(guildId);
  const moves = (await transaction.redis.zrevrange(key, 0, -1)).map(async (userId) => {
    const attempt = await transaction.read(ringSlot(userId)).catch(ifUnreadable(() => undefined));
    if (attempt) await enterTry(transaction, guildId, userId, attempt);
    transaction.also('ZREM', key, userId);
  });
  await Promise.all(moves);
}

/** Enters the presser's solved try in this server's table, if the ring is today's. A second call changes nothing. */
export async function setRingScore(transaction: Transaction, call: Call, attempt: RingTry): Promise<void> {
  const { guildId, user } = call.interaction;
  if (!guildId) return;
  await migrateRingTable(transaction, guildId);
  if (!(await enterTry(transaction, guildId, user.id, attempt))) return;
  saveName(transaction, user);
  transaction.onCommit.push(() => refreshPost(call, guildId));
}

/** Asks a worker to bring today's post up to date, if the server has one. The user does not wait for that. */
export function refreshPost(call: Call, guildId: string): void {
  const { schedules, dailyQueue } = call.services;
  const day = dayOf(Date.now());
  const asked = schedules.read(guildId).then((schedule) => schedule && dailyQueue.edit(guildId, day));
  call.inBackground(asked, 'queue an edit of the daily post');
}

export type Standing = Named<{ readonly userId: string; readonly score: number }>;

async function topOf(store: Store, key: string, count: number): Promise<Standing[]> {
  const flat = await store.redis.zrevrange(key, 0, count - 1, 'WITHSCORES');
  const rows = flat.flatMap((userId, i) => (i % 2 === 0 ? [{ userId, score: Number(flat[i + 1]) }] : []));
  return withNames(store, rows);
}

/** Keeps the tables up to date with a player's name. No name is stored for a user who is in none. */
export async function updateName(transaction: Transaction, guildId: string, user: User): Promise<void> {
  const [stored, points, run] = await Promise.all([
    transaction.read(nameSlot(user.id)).catch(ifUnreadable(() => undefined)),
    // Early releases made these rows without storing a name.
    transaction.redis.zscore(POINTS_TABLE.key(guildId), user.id),
    transaction.redis.zscore(RUNS_TABLE.key(guildId), user.id),
  ]);
  if ((stored ?? points ?? run) && stored?.name !== user.displayName) saveName(transaction, user);
}

export const leaderboard = (store: Store, guildId: string): Promise<Standing[]> =>
  topOf(store, POINTS_TABLE.key(guildId), 10);
export const bestRuns = (store: Store, guildId: string): Promise<Standing[]> =>
  topOf(store, RUNS_TABLE.key(guildId), 5);

export async function eraseUser({ redis }: Store, userId: string): Promise<void> {
  const games = await redis.zrevrange(gamesKey(userId), 0, -1);
  const own = [
    statsSlot,
    trainingSlot,
    ringSlot,
    otherRingsSlot,
    sharesSlot,
    nameSlot,
    boardAwardsSlot,
    duelAwardsSlot,
  ].map((slot) => slot(userId, Date.now()));
  const erasure = redis.multi().del(gamesKey(userId), ...[...own, ...games.map(gameSlot)].map(({ key }) => key));
  for (const { key, serversKey } of [POINTS_TABLE, RUNS_TABLE, oldRingTable(dayOf(Date.now()))]) {
    for (const guildId of await redis.smembers(serversKey(userId))) erasure.zrem(key(guildId), userId);
    erasure.del(serversKey(userId));
  }
  await erasure.exec();
}
