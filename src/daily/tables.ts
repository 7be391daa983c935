// Each server's solves of each day's ring, and its streak. A week's table is added up from its days when it is read.
import { z } from 'zod';
import { startOfDay } from '../core/game/puzzle.js';
import { UnreadableRecord, decodeRecord, encodeRecord, ifUnreadable } from '../infra/record.js';
import type { Slot, Store, Transaction } from '../infra/store.js';
import { rank, type Solve } from './ranking.js';

/** A day's solves are kept this long from its start, so that Monday can show the whole of last week. */
export const TABLE_DAYS = 8;

const count = z.int().min(0);
export const solveSchema = z.object({ misses: count, hints: count, seconds: count });
export const streakSchema = z.object({ lastDay: count, length: count });

/** A hash from users' ids to their solves. */
const tableKey = (guildId: string, day: number): string => `shiftbot:v1:solves:${day}:${guildId}`;
/** The tables that a user is in, as `<day>:<server>` scored by day, so that their rows can be found to erase them. */
const indexKey = (userId: string): string => `shiftbot:v1:user:${userId}:solves`;

const streakSlot = (guildId: string): Slot<z.infer<typeof streakSchema>> => ({
  key: `shiftbot:server-streak:${guildId}`,
  schema: streakSchema,
  what: "This server's streak",
  lifeMs: startOfDay(TABLE_DAYS),
});

/** Days in a row on which someone solved the ring in this server. It stays alive while `day` has no solve yet. */
export async function serverStreak(from: Store | Transaction, guildId: string, day: number): Promise<number> {
  const streak = await from.read(streakSlot(guildId)).catch(ifUnreadable(() => undefined));
  return streak && day - streak.lastDay <= 1 ? streak.length : 0;
}

async function extendStreak(transaction: Transaction, guildId: string, day: number): Promise<void> {
  const slot = streakSlot(guildId);
  const { lastDay, length } = (await transaction.read(slot)) ?? { lastDay: 0, length: 0 };
  if (lastDay < day) transaction.write(slot, { lastDay: day, length: lastDay === day - 1 ? length + 1 : 1 });
}

/** Enters a solve in a day's table. Returns false, and changes nothing, if the player is already in it. */
export async function addSolve(
  transaction: Transaction,
  guildId: string,
  day: number,
  { userId, ...result }: Solve,
): Promise<boolean> {
  const [table, index] = [tableKey(guildId, day), indexKey(userId)];
  if (await transaction.redis.hexists(table, userId)) return false;
  transaction.also('HSETNX', table, userId, encodeRecord(result));
  transaction.also('ZADD', index, day, `${day}:${guildId}`);
  transaction.also('ZREMRANGEBYSCORE', index, '-inf', day - TABLE_DAYS - 1);
  for (const key of [table, index]) transaction.also('PEXPIREAT', key, startOfDay(day + TABLE_DAYS));
  // An unreadable streak must not cost a player their solve.
  await extendStreak(transaction, guildId, day).catch(ifUnreadable(() => undefined));
  return true;
}

export async function solvesOn({ redis }: Store, guildId: string, day: number): Promise<Solve[]> {
  return Object.entries(await redis.hgetall(tableKey(guildId, day))).flatMap(([userId, stored]) => {
    try {
      return [{ userId, ...decodeRecord(solveSchema, stored, 'A solve') }];
    } catch (error) {
      if (error instanceof UnreadableRecord) return [];
      throw error;
    }
  });
}

/** A player's place among those who have solved a day's ring in a server so far. */
export async function placeOf(
  store: Store,
  guildId: string,
  day: number,
  userId: string,
): Promise<{ place: number; of: number } | undefined> {
  const rows = rank(await solvesOn(store, guildId, day));
  const own = rows.find((row) => row.userId === userId);
  return own && { place: own.place, of: rows.length };
}

/** Takes a user out of every table. Returns the servers whose tables changed. */
export async function eraseSolves({ redis }: Store, userId: string): Promise<string[]> {
  const tables = (await redis.zrevrange(indexKey(userId), 0, -1)).map((entry) => entry.split(':') as [string, string]);
  const erasure = redis.multi().del(indexKey(userId));
  for (const [day, guildId] of tables) erasure.hdel(tableKey(guildId, Number(day)), userId);
  await erasure.exec();
  return [...new Set(tables.map(([, guildId]) => guildId))];
}
