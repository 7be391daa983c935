// Discord lets one shard of each group identify every five seconds, over all of a bot's processes.
import { setTimeout as sleep } from 'node:timers/promises';
import { SimpleIdentifyThrottler, type IIdentifyThrottler } from 'discord.js';
import type { Redis } from 'ioredis';

/** Discord's five seconds, and half a second for the request to get there. */
const TURN_MS = 5500;
const POLL_MS = 250;

/** A turn is a key in Redis that expires. While Redis is down, each process keeps the limit for itself. */
export class SharedIdentifyThrottler implements IIdentifyThrottler {
  private readonly local;

  constructor(
    private readonly redis: Redis,
    private readonly botId: string,
    private readonly groups: number,
  ) {
    this.local = new SimpleIdentifyThrottler(groups);
  }

  async waitForIdentify(shardId: number, signal: AbortSignal): Promise<void> {
    const key = `shiftbot:v1:identify:${this.botId}:${shardId % this.groups}`;
    try {
      while (!(await this.redis.set(key, shardId, 'PX', TURN_MS, 'NX'))) await sleep(POLL_MS, undefined, { signal });
    } catch {
      signal.throwIfAborted();
      await this.local.waitForIdentify(shardId, signal);
    }
  }
}
