// Whether a snapshot is worth taking. Even an idle worker writes all the time, but only to keys that soon expire.
import type { Redis } from 'ioredis';

const SHORT_LIFE_MS = 60_000;
/** Events that name the key, for every kind of write but expiry, which a snapshot keeps by itself. */
const EVENTS = 'Eg$lshzt';

/** A key that is gone, or lasts, has a negative time to live. */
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
