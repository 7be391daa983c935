import { Redis, type RedisOptions } from 'ioredis';
import type { Log } from './log.js';
import { within } from './service.js';

const PATIENCE: Record<'bot' | 'worker', RedisOptions> = {
  // An interaction is due in 3 s, so a command fails fast, and is never sent again behind the user's back.
  bot: {
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    commandTimeout: 2000,
    socketTimeout: 10_000,
  },
  // BullMQ's workers wait for Redis for as long as it takes.
  worker: { maxRetriesPerRequest: null, socketTimeout: 30_000 },
};

async function warnOfEviction(redis: Redis, log: Log): Promise<void> {
  const policy = /maxmemory_policy:(\S+)/.exec(await redis.info('memory'))?.[1];
  if (policy && policy !== 'noeviction') {
    log.warn(`Redis may evict keys (${policy}), which loses games and jobs. Set maxmemory-policy to noeviction.`);
  }
}

/** A connection that keeps reconnecting, and logs one line for each outage. */
export function connectRedis(url: string, role: 'bot' | 'worker', log: Log): Redis {
  const redis = new Redis(url, {
    ...PATIENCE[role],
    // RESP2 is what every Redis and every proxy speaks.
    protocol: 2,
    disableClientInfo: true,
    retryStrategy: (attempt) => Math.min(attempt * 100, 1000),
  });
  let isDown = false;
  redis.on('error', (error: NodeJS.ErrnoException) => {
    const cause = error.code ?? error.message;
    if (!isDown)
      log.error(`Cannot use Redis at ${new URL(url).host} (${cause}). Check REDIS_URL. Trying again until it works.`);
    isDown = true;
  });
  redis.on('ready', () => {
    if (isDown) log.warn('Redis is back.');
    isDown = false;
    // Some hosts forbid INFO, and nothing depends on it.
    warnOfEviction(redis, log).catch(() => undefined);
  });
  return redis;
}

export function isRedisFailure(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return (
    ['ReplyError', 'MaxRetriesPerRequestError'].includes(error.name) ||
    /^(Command timed out|Stream isn't writeable|Connection is closed|Socket timeout)/.test(error.message)
  );
}

export const answersPing = (redis: Redis): Promise<boolean> => within(1000, redis.ping().then(Boolean), false);
