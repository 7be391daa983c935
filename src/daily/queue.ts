// The daily post's own queue, which workers of earlier releases do not read. A job only says what to look at: all
// state is in the schedule, so a job may safely run late, or twice.
import type { JobsOptions, Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { z } from 'zod';
import { VERSION } from '../infra/record.js';
import { openQueue } from '../jobs/queues.js';

export const DAILY_QUEUE = 'daily';

const guildId = z.string();
export const dailyJobSchema = z.discriminatedUnion('kind', [
  /** Adds a `post` job for each server that is due. */
  z.object({ kind: z.literal('sweep') }),
  z.object({ kind: z.literal('post'), guildId }),
  z.object({ kind: z.literal('edit'), guildId, day: z.int() }),
]);
export type DailyJob = z.infer<typeof dailyJobSchema>;

const SCHEDULER = 'hourly';
const BATCH = 500;
/** A job with no priority runs first, so a manager's request never waits behind the hour's posts. */
const PRIORITY = { post: 1, edit: 2 };

const DEFAULTS: JobsOptions = {
  // About half an hour of tries. The next sweep takes up a post that is still missing.
  attempts: 11,
  backoff: { type: 'exponential', delay: 2000, jitter: 0.25 },
  removeOnComplete: true,
  removeOnFail: true,
  stackTraceLimit: 0,
};

const describe = (job: DailyJob, opts: JobsOptions = {}): { name: string; data: object; opts: JobsOptions } => ({
  name: job.kind,
  data: { v: VERSION, ...job },
  opts,
});

export class DailyQueue {
  private readonly queue: Queue;

  constructor(redis: Redis, prefix: string) {
    this.queue = openQueue(DAILY_QUEUE, redis, prefix, DEFAULTS);
  }

  /** Starts the hourly sweep, unless it runs already: replacing a scheduler would drop a sweep that is overdue. */
  async startSweeping(): Promise<void> {
    if (await this.queue.getJobScheduler(SCHEDULER)) return;
    await this.queue.upsertJobScheduler(SCHEDULER, { pattern: '0 * * * *', tz: 'UTC' }, describe({ kind: 'sweep' }));
  }

  sweepNow(): Promise<void> {
    return this.add({ kind: 'sweep' });
  }

  postNow(guildId: string): Promise<void> {
    return this.add({ kind: 'post', guildId });
  }

  /** A server that already has such a job gets no second one. */
  async postAll(guildIds: readonly string[]): Promise<void> {
    const jobs = guildIds.map((guildId) =>
      describe({ kind: 'post', guildId }, { priority: PRIORITY.post, deduplication: { id: `post-${guildId}` } }),
    );
    for (let i = 0; i < jobs.length; i += BATCH) await this.queue.addBulk(jobs.slice(i, i + BATCH));
  }

  /** Requests are gathered: at most one edit of a post waits, and one that is asked for during an edit follows it. */
  edit(guildId: string, day: number): Promise<void> {
    const deduplication = { id: `edit-${guildId}-${day}`, keepLastIfActive: true };
    return this.add({ kind: 'edit', guildId, day }, { priority: PRIORITY.edit, deduplication });
  }

  private async add(job: DailyJob, options?: JobsOptions): Promise<void> {
    const { name, data, opts } = describe(job, options);
    await this.queue.add(name, data, opts);
  }
}
