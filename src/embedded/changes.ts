// Whether a snapshot is worth taking. Even an idle worker writes all the time, but only to keys that soon expire.
import type { Redis } from 'ioredis';

const SHORT_LIFE_MS = 60_000;
/** The keyspace events for every kind of write. Expiry is left out, as a snapshot records when each key expires. */
const EVENTS = 'Eg$lshzt';

/** Redis gives a negative time to live for a key that was deleted, and for one that never expires. */
const isLasting = (ttl: number): boolean => ttl < 0 || ttl > SHORT_LIFE_MS;

/** Returns a function that tells whether a lasting key was written or deleted since it was last called. */
export async function watchChanges(redis: Redis): Promise<() => Promise<boolean>> {
  const written = new Set<string>();
  const listener = redis.duplicate().on('pmessage', (_pattern, _event, key: string) => written.add(key));
  await listener.psubscribe('__keyevent@0__:*');
  await redis.config('SET', 'notify-keyspace-events', EVENTS);
  return async () => {
    const keys = [...written];
    written.clear();
    for (const key of keys) if (isLasting(await redis.pttl(key))) return true;
    return false;
  };
}
