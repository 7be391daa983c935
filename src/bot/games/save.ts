// Saves a match. Its result goes into the players' stats and points in the same transaction, so it is counted exactly
// once.
import { SIDES, type Side } from '../../core/game/play.js';
import { ifUnreadable } from '../../infra/record.js';
import { outcomeOf, type Match } from './match.js';
import { awardOf, pointsFor } from './points.js';
import { addPoints, boardAwardsSlot, duelAwardsSlot, gameSlot, listGame, statsSlot } from './records.js';
import { NO_STATS, withResult } from './stats.js';
import type { Slot, Transaction } from '../../infra/store.js';

/**
 * Reads a record, or returns `empty` if there is none yet. Returns undefined if the record is unreadable: the caller
 * then leaves it alone, so that the game can still end.
 */
function readOr<T>(transaction: Transaction, slot: Slot<T>, empty: T): Promise<T | undefined> {
  return transaction.read(slot).then(
    (record) => record ?? empty,
    ifUnreadable(() => undefined),
  );
}

async function countResult(transaction: Transaction, match: Match, side: Side, userId: string): Promise<void> {
  const stats = await readOr(transaction, statsSlot(userId), NO_STATS);
  if (stats) transaction.write(statsSlot(userId), withResult(stats, match, side));
}

/**
 * Records a result that earns points, and returns the points given. That is 0 if the same result has scored before,
 * and undefined if it earns none. Outside a server there are no points, but the ladder needs the result on record.
 */
async function givePoints(
  transaction: Transaction,
  match: Match,
  side: Side,
  userId: string,
): Promise<Match['points']> {
  const { guildId, level } = match;
  const points = pointsFor(match, side);
  if (points === 0 || (level === 'duel' && !guildId)) return undefined;
  const slot = level === 'duel' ? duelAwardsSlot(userId, Date.now()) : boardAwardsSlot(userId);
  const record = await readOr(transaction, slot, { awards: [] });
  if (!record) return undefined;
  const award = awardOf(match, side);
  const isNew = !record.awards.includes(award);
  if (isNew) transaction.write(slot, { awards: [...record.awards, award] });
  if (!guildId) return undefined;
  if (!isNew) return 0;
  addPoints(transaction, guildId, userId, points);
  return points;
}

/** Saves a match that was not over before, and returns it with any points that it has earned. */
export async function saveMatch(transaction: Transaction, match: Match): Promise<Match> {
  const counts = outcomeOf(match) !== undefined && !match.isRetry;
  let points: Match['points'];
  for (const side of SIDES) {
    const userId = match.players[side];
    if (!userId) continue;
    listGame(transaction, userId, match.id);
    if (!counts) continue;
    await countResult(transaction, match, side, userId);
    points ??= await givePoints(transaction, match, side, userId);
  }
  const saved = { ...match, points };
  transaction.write(gameSlot(match.id), saved);
  return saved;
}
