import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { Routes } from 'discord-api-types/v10';
import { Counter, Histogram, Registry } from 'prom-client';
import { RestGuard } from '../discord/guard.js';
import { sharedNow } from '../infra/clock.js';
import { createLog } from '../infra/log.js';
import { Connection } from '../infra/redis.js';
import type { Role } from '../infra/role.js';
import { repeat, within, type StartError } from '../infra/service.js';
import type { RoleSettings } from '../infra/settings.js';
import { Troubles } from '../infra/troubles.js';
import { Ledger } from '../jobs/ledger.js';
import { LANES, type Lane } from '../jobs/limits.js';
import { targetIn } from '../jobs/payload.js';
import { HEARTBEAT_MS, Queues, announceWorker, queuePrefix } from '../jobs/queues.js';
import { createConsumer } from './consumer.js';
import { startDailyWorker } from './daily/index.js';
import { createRest } from './delivery/api.js';
import { processJob } from './processor.js';
import { MAX_CRASHES } from './run.js';

/** A large job fills the cores and holds tens of megabytes, so one runs at a time. Small ones mostly wait for Discord. */
const CONCURRENCY: Record<Lane, number> = { small: 8, large: 1 };
const GRACE_MS = 5000;

export async function startWorker(settings: RoleSettings, onFatal: (error: StartError) => void): Promise<Role> {
  const log = createLog(settings, 'worker');
  const troubles = new Troubles(log, onFatal);
  const rest = createRest(settings, new RestGuard(settings, troubles, log));
  // The request checks the token. If Discord is down it cannot be checked, and jobs will wait for Discord anyway.
  await within(3000, rest.get(Routes.currentApplication()), undefined);
  troubles.throwIfExiting();
  const redis = new Connection(settings.REDIS_URL, 'worker', troubles, log);
  await redis.untilProbed();
  troubles.throwIfExiting();

  const stopping = new AbortController();
  const cutOff = new AbortController();
  setMaxListeners(0, stopping.signal, cutOff.signal);
  const prefix = queuePrefix(settings);
  const services = {
    settings,
    redis,
    ledger: new Ledger(redis),
    queues: new Queues(redis, prefix),
    rest,
    log,
    stopping: stopping.signal,
    cutOff: cutOff.signal,
  };

  const registry = new Registry();
  const registers = [registry];
  const jobs = new Counter({
    name: 'shiftbot_jobs_total',
    help: 'Jobs ended',
    labelNames: ['kind', 'outcome'],
    registers,
  });
  const seconds = new Histogram({
    name: 'shiftbot_job_seconds',
    help: 'Time from asking to the end of a job',
    labelNames: ['lane'],
    buckets: [0.1, 0.5, 2, 10, 60, 900],
    registers,
  });

  const consume = createConsumer(redis, prefix, troubles, log);
  const lockDuration = settings.SHIFTBOT_LOCK_SECONDS * 1000;
  const lanes = LANES.map((lane) =>
    consume<unknown, string>(lane, (job) => processJob(job, services), {
      concurrency: CONCURRENCY[lane],
      lockDuration,
      stalledInterval: Math.round(lockDuration / 3),
      // BullMQ would fail the job without a word to its user, so the processor's own limit has to come first.
      maxStalledCount: 5 * MAX_CRASHES,
      settings: { backoffStrategy: (attempts) => Math.min(250 * 2 ** attempts, 10_000) },
    }).on('completed', (job, outcome) => {
      jobs.inc({ kind: job.name, outcome });
      const target = targetIn(job.data);
      if (target) seconds.observe({ lane }, (sharedNow() - target.createdAt) / 1000);
    }),
  );
  const workers = [...lanes, startDailyWorker(consume, services)];

  const id = randomUUID();
  const stopHeartbeat = repeat(
    HEARTBEAT_MS,
    () => announceWorker(redis, prefix, id, true),
    (err) => log.debug({ err }, 'No heartbeat'),
  );
  await within(2000, Promise.all(workers.map((worker) => worker.waitUntilReady())), undefined);

  return {
    troubles: () => Promise.resolve(troubles.list(redis.hasAnswered)),
    metrics: () => registry.metrics(),
    async stop() {
      stopHeartbeat();
      const closed = Promise.all([
        announceWorker(redis, prefix, id, false),
        ...workers.map((worker) => worker.close()),
      ]);
      stopping.abort();
      const timer = setTimeout(() => cutOff.abort(), GRACE_MS);
      // While Redis is down no job can be requeued. Another worker takes it when its lock expires.
      await within(redis.status === 'ready' ? GRACE_MS + 2000 : 0, closed, undefined);
      clearTimeout(timer);
      redis.disconnect();
    },
  };
}
