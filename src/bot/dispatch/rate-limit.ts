import type { Redis } from 'ioredis';
import { RateLimiterRedis, RateLimiterRes } from 'rate-limiter-flexible';
import { counted } from '../../discord/markup.js';
import { within } from '../../infra/service.js';
import { Refusal } from './refusal.js';

/** Commands that need no Redis go on working without it, so the limit gives way quickly. */
const PATIENCE_MS = 250;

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
    const refused = await within(PATIENCE_MS, consumed, undefined);
    if (!(refused instanceof RateLimiterRes)) return;
    const wait = counted(Math.ceil(refused.msBeforeNext / 1000), 'second');
    throw new Refusal(
      `You have reached the rate limit of ${counted(perMinute, 'command')} a minute. Try again in ${wait}.`,
    );
  };
}
