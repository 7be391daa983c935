// Loading and saving a user's tries at rings. The latest daily try has a record of its own, which practice never touches.
import { dayOf } from '../../core/game/puzzle.js';
import { ifUnreadable } from '../../infra/record.js';
import type { Store, Transaction } from '../../infra/store.js';
import type { Call } from '../dispatch/call.js';
import { otherRingsSlot, ringSlot, setRingScore, statsSlot } from './records.js';
import { GUIDED, type Ring } from './ring-id.js';
import { counts, isSolved, startProgress, withPress, type Press, type Progress } from './ring.js';
import { NO_STATS, withSolved } from './stats.js';

const MAX_OTHER_TRIES = 20;

export async function loadTry(from: Store | Transaction, userId: string, ring: Ring): Promise<Progress | undefined> {
  if (ring.kind === 'daily') {
    const latest = await from.read(ringSlot(userId));
    if (latest?.day === ring.day) return latest;
    if (ring.day === dayOf(Date.now())) return undefined;
  }
  return (await from.read(otherRingsSlot(userId)))?.tries.find((each) => each.ring === ring.id)?.progress;
}

async function saveOtherTry(transaction: Transaction, userId: string, ring: string, progress: Progress): Promise<void> {
  const slot = otherRingsSlot(userId);
  const rest = (await transaction.read(slot))?.tries.filter((each) => each.ring !== ring) ?? [];
  transaction.write(slot, { tries: [...rest, { ring, progress }].slice(-MAX_OTHER_TRIES) });
}

async function saveTry(transaction: Transaction, userId: string, ring: Ring, progress: Progress): Promise<void> {
  if (!counts(ring, progress)) return saveOtherTry(transaction, userId, ring.id, progress);
  const latest = await transaction.read(ringSlot(userId));
  if (latest && latest.day !== ring.day) {
    if (ring.day < dayOf(Date.now())) return saveOtherTry(transaction, userId, ring.id, progress);
    // Opening today's ring must not lose the try that it replaces, which may be unfinished.
    const { day, ...replaced } = latest;
    await saveOtherTry(transaction, userId, `${day}`, replaced).catch(ifUnreadable(() => undefined));
  }
  transaction.write(ringSlot(userId), { ...progress, day: ring.day });
}

/** Whether the user has neither begun a daily ring nor finished the guided one. */
export async function needsGuide(store: Store, userId: string): Promise<boolean> {
  if (await store.read(ringSlot(userId))) return false;
  const guided = await loadTry(store, userId, GUIDED);
  return !guided || !isSolved(guided);
}

/** Applies a press to the user's try, and begins the try if there is none. A solve is counted in the same step. */
export function pressRing(call: Call, ring: Ring, press: Press): Promise<Progress> {
  const { userId } = call;
  return call.services.store.transact(async (transaction) => {
    const before = await loadTry(transaction, userId, ring);
    const progress = withPress(ring, before ?? startProgress(Date.now()), press, Date.now());
    if (progress !== before) await saveTry(transaction, userId, ring, progress);
    if (!isSolved(progress) || !counts(ring, progress)) return progress;
    if (progress !== before) {
      const stats = (await transaction.read(statsSlot(userId))) ?? NO_STATS;
      transaction.write(statsSlot(userId), withSolved(stats, ring.day));
    }
    // A ring that was solved in another server enters this server's table when it is opened here.
    await setRingScore(transaction, call, { ...progress, day: ring.day });
    return progress;
  });
}
