import { Queue, type Job, type JobsOptions } from 'bullmq';
import type { Redis } from 'ioredis';
import { botIdOf, type RoleSettings } from '../infra/settings.js';
import { LANES, laneOf, type Lane } from './limits.js';
import type { Payload } from './payload.js';
import { encodeJob } from './version.js';

/** Each bot has queues of its own, or a sandbox on the same Redis would take a real bot's jobs. */
export const queuePrefix = (settings: RoleSettings): string => `shiftbot:queue:${botIdOf(settings)}`;

/** With the workers' back-off, about an hour of tries while Discord is down. */
export const MAX_ATTEMPTS = 360;

/** BullMQ refuses an id that survives `parseInt`, as about one snowflake in a hundred does. */
const queueId = (interactionId: string): string => `i${interactionId}`;
export const interactionIdOf = (queueId: string): string => queueId.slice(1);

const workersKey = (prefix: string): string => `${prefix}:v1:workers`;
export const HEARTBEAT_MS = 4000;
const LIFE_MS = 3 * HEARTBEAT_MS;

/** Heartbeats go by Redis's clock: those of the hosts may differ, and a beat may be sent again after a failover. */
const NOW = "local time = redis.call('TIME') local now = time[1] * 1000 + math.floor(time[2] / 1000)";
const BEAT = `${NOW}
redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
redis.call('PEXPIRE', KEYS[1], ${LIFE_MS})`;
const COUNT_ALIVE = `${NOW} return redis.call('ZCOUNT', KEYS[1], now, '+inf')`;

/** Says that a worker is alive for the next few heartbeats, or that it is leaving. */
export function announceWorker(redis: Redis, prefix: string, workerId: string, isAlive: boolean): Promise<unknown> {
  return redis.eval(BEAT, 1, workersKey(prefix), workerId, isAlive ? LIFE_MS : 0);
}

export function openQueue(name: string, redis: Redis, prefix: string, defaultJobOptions: JobsOptions): Queue {
  // Without these a queue made while Redis is down never recovers, or makes `add` wait for it.
  const skips = { skipWaitingForReady: true, skipVersionCheck: true, skipMetasUpdate: true };
  // The connection logs its own outages.
  return new Queue(name, { connection: redis, prefix, ...skips, defaultJobOptions }).on('error', () => undefined);
}

/** The producer's side of the two lanes. */
export class Queues {
  private readonly lanes: Record<Lane, Queue>;

  constructor(
    private readonly redis: Redis,
    private readonly prefix: string,
  ) {
    const defaults = {
      attempts: MAX_ATTEMPTS,
      backoff: { type: 'custom' },
      removeOnComplete: true,
      removeOnFail: true,
      stackTraceLimit: 0,
    };
    const open = (lane: Lane): Queue => openQueue(lane, redis, prefix, defaults);
    this.lanes = { small: open('small'), large: open('large') };
  }

  /** Adding an id that is already there does nothing. */
  add(id: string, payload: Payload, options: Pick<JobsOptions, 'delay' | 'priority'>): Promise<Job> {
    const { task } = payload;
    return this.lanes[laneOf(task)].add(task.kind, JSON.parse(encodeJob(payload)), {
      ...options,
      jobId: queueId(id),
    });
  }

  async dataOf(lane: Lane, id: string): Promise<unknown> {
    return (await this.lanes[lane].getJob(queueId(id)))?.data;
  }

  /** Takes a job out of its queue, unless a worker has it. Returns its data either way. */
  async remove(id: string): Promise<unknown> {
    const data = await Promise.all(LANES.map((lane) => this.dataOf(lane, id)));
    await Promise.all(LANES.map((lane) => this.lanes[lane].remove(queueId(id))));
    return data.find(Boolean);
  }

  /** Includes the jobs that are about to be confirmed, or to be tried again. */
  countWaiting(lane: Lane): Promise<number> {
    return this.lanes[lane].getJobCountByTypes('wait', 'delayed');
  }

  /** Jobs with a priority, which run only when no other waits. */
  countBackground(lane: Lane): Promise<number> {
    return this.lanes[lane].getPrioritizedCount();
  }

  /** The ids that wait in a lane, the next to run first. */
  async waitingIds(lane: Lane): Promise<string[]> {
    return (await this.lanes[lane].getRanges(['wait'], 0, -1, true)).map(interactionIdOf);
  }

  countWorkers(): Promise<number> {
    return this.redis.eval(COUNT_ALIVE, 1, workersKey(this.prefix)) as Promise<number>;
  }
}
