// Runs the daily queue's jobs.
import type { REST } from '@discordjs/rest';
import { DelayedError, type Job, type Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { DAILY_QUEUE, DailyQueue, dailyJobSchema, type DailyJob } from '../../daily/queue.js';
import { Schedules } from '../../daily/schedules.js';
import { retrying } from '../../discord/retry.js';
import type { Log } from '../../infra/log.js';
import { UnreadableRecord, decodeRecord } from '../../infra/record.js';
import { botIdOf, type RoleSettings } from '../../infra/settings.js';
import { Store } from '../../infra/store.js';
import { queuePrefix } from '../../jobs/queues.js';
import type { Consume } from '../consumer.js';
import { ChannelApi } from './channel-api.js';
import { Poster } from './poster.js';

/** Enough for one worker to serve 10,000 servers in ten minutes if each upload takes a second. */
const CONCURRENCY = 20;
/** A sweep also takes the posts that are due this soon, or a host whose clock is behind would leave them for an hour. */
const LOOKAHEAD_MS = 10 * 60_000;

interface Services {
  readonly settings: RoleSettings;
  readonly redis: Redis;
  readonly rest: REST;
  readonly log: Log;
  readonly stopping: AbortSignal;
}

export function startDailyWorker(consume: Consume, { settings, redis, rest, log, stopping }: Services): Worker {
  const store = new Store(redis);
  const schedules = new Schedules(store, settings);
  const queue = new DailyQueue(redis, queuePrefix(settings));
  const api = new ChannelApi(rest, redis, botIdOf(settings));

  /** Returns when the job has more to do, if it has. */
  async function run(job: DailyJob): Promise<number | undefined> {
    if (job.kind === 'sweep')
      return void (await queue.postAll(await schedules.serversDueBy(Date.now() + LOOKAHEAD_MS)));
    const poster = new Poster({ store, schedules, api, log: log.child({ guildId: job.guildId }) }, job.guildId);
    return job.kind === 'post' ? poster.post() : poster.edit(job.day);
  }

  async function process(job: Job): Promise<void> {
    // BullMQ's own retry joins the end of the queue, by which time a post's nonce may be too old to use.
    const next = await retrying(
      () => run(decodeRecord(dailyJobSchema, job.data, 'A daily job')),
      (error) => !(error instanceof UnreadableRecord),
      stopping,
    );
    if (next === undefined || next > Date.now() + LOOKAHEAD_MS) return;
    await job.moveToDelayed(next, job.token);
    throw new DelayedError();
  }

  const lockDuration = settings.SHIFTBOT_LOCK_SECONDS * 1000;
  const options = { concurrency: CONCURRENCY, lockDuration, stalledInterval: 2 * lockDuration, maxStalledCount: 10 };
  return consume(DAILY_QUEUE, process, options).on('failed', (job, { message }) => {
    if (job?.finishedOn) log.warn({ kind: job.name, cause: message }, 'A daily job has used up its tries');
  });
}
