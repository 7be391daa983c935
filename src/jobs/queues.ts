import { Queue, type Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { encodeRecord } from '../infra/record.js';
import { laneOf, type Lane } from './limits.js';
import type { Payload } from './payload.js';

export const QUEUE_PREFIX = 'shiftbot:queue';

/** With the workers' back-off, about an hour of tries while Discord is down. */
export const MAX_ATTEMPTS = 360;

const WORKERS_KEY = 'shiftbot:v1:workers';
export const HEARTBEAT_MS = 2000;

/** Says that a worker is alive for the next few heartbeats, or that it is leaving. */
export async function announceWorker(redis: Redis, workerId: string, isAlive: boolean): Promise<void> {
  const [now, life] = [Date.now(), 3 * HEARTBEAT_MS];
  await redis
    .multi()
    .zadd(WORKERS_KEY, isAlive ? now + life : 0, workerId)
    .zremrangebyscore(WORKERS_KEY, '-inf', now)
    .pexpire(WORKERS_KEY, life)
    .exec();
}

/** The producer's side of the two lanes. */
export class Queues {
  private readonly lanes: Record<Lane, Queue>;

  constructor(private readonly redis: Redis) {
    const open = (lane: Lane): Queue =>
      new Queue(lane, {
        connection: redis,
        prefix: QUEUE_PREFIX,
        // Without these a queue made while Redis is down never recovers, or makes `add` wait for it.
        skipWaitingForReady: true,
        skipVersionCheck: true,
        skipMetasUpdate: true,
        defaultJobOptions: {
          attempts: MAX_ATTEMPTS,
          backoff: { type: 'custom' },
          removeOnComplete: true,
          removeOnFail: true,
          stackTraceLimit: 0,
        },
        // The connection logs its own outages.
      }).on('error', () => undefined);
    this.lanes = { small: open('small'), large: open('large') };
  }

  /** Adding an id that is already there does nothing. */
  add(id: string, payload: Payload, delay = 0): Promise<Job> {
    return this.lanes[laneOf(payload.task)].add(payload.task.kind, JSON.parse(encodeRecord(payload)), {
      jobId: id,
      delay,
    });
  }

  /** Takes a job out of its queue, unless a worker has it. Returns its data either way. */
  async remove(id: string, lane: Lane): Promise<unknown> {
    const job = await this.lanes[lane].getJob(id);
    await this.lanes[lane].remove(id);
    return job?.data;
  }

  /** With those that are about to be confirmed, or tried again. */
  countWaiting(lane: Lane): Promise<number> {
    return this.lanes[lane].getJobCountByTypes('wait', 'delayed');
  }

  /** The ids that wait in a lane, the next to run first. */
  waitingIds(lane: Lane): Promise<string[]> {
    return this.lanes[lane].getRanges(['wait'], 0, -1, true);
  }

  countWorkers(): Promise<number> {
    return this.redis.zcount(WORKERS_KEY, Date.now(), '+inf');
  }
}
