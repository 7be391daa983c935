import { Redis } from 'ioredis';
import { dayOf, startOfDay } from '../../core/game/puzzle.js';
import { DailyQueue } from '../../daily/queue.js';
import { HOUR_MS } from '../../daily/schedule.js';
import { Schedules } from '../../daily/schedules.js';
import type { RoleSettings } from '../../infra/settings.js';
import { Store } from '../../infra/store.js';
import { queuePrefix } from '../../jobs/queues.js';
import { SERVER } from '../../sandbox/world.js';

/** Moves the sandbox's clock to tomorrow, at the hour of its server's daily post. */
export async function goToNextDay(settings: RoleSettings, moveClockTo: (time: number) => void): Promise<void> {
  const redis = new Redis(settings.REDIS_URL, { protocol: 2, retryStrategy: null }).on('error', () => undefined);
  try {
    const schedule = await new Schedules(new Store(redis), settings).read(SERVER.guildId!);
    moveClockTo(startOfDay(dayOf(Date.now()) + 1) + (schedule?.hour ?? 0) * HOUR_MS);
    // An idle worker would take up to ten seconds to notice that the scheduler's sweep is overdue.
    await new DailyQueue(redis, queuePrefix(settings)).sweepNow();
  } finally {
    redis.disconnect();
  }
}
