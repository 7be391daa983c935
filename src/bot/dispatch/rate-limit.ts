import type { Redis } from 'ioredis';
import { RateLimiterRedis, RateLimiterRes } from 'rate-limiter-flexible';
import { counted } from '../../discord/markup.js';
import { within } from '../../infra/service.js';
import { Refusal } from './refusal.js';

/** If Redis takes longer than this the command is allowed, so that commands which need no Redis work while it is down. */
const TIMEOUT_MS = 250;

/** Allows each user `perMinute` commands, over all bot processes together. 0 allows any number. */
export function createRateLimit(redis: Redis, perMinute: number): (userId: string) => Promise<void> {
  const limiter = new RateLimiterRedis({
    storeClient: redis,
    keyPrefix: 'shiftbot:v1:rate',
    points: perMinute,
    duration: 60,
  });
  return async (userId) => {
    if (perMinute === 0) return;
    const consumed = limiter.consume(userId).then(
      () => undefined,
      (reason: unknown) => reason,
    );
    const refused = await within(TIMEOUT_MS, consumed, undefined);
    if (!(refused instanceof RateLimiterRes)) return;
    const wait = counted(Math.ceil(refused.msBeforeNext / 1000), 'second');
    throw new Refusal(
      `You have reached the rate limit of ${counted(perMinute, 'command')} a minute. Try again in ${wait}.`,
    );
  };
}
