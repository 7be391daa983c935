// BullMQ's side of a job: whether it may run, and whether it is then finished, put off or handed on.
import { DelayedError, WaitingError, type Job } from 'bullmq';
import type { REST } from '@discordjs/rest';
import { escape } from '../discord/markup.js';
import type { Log } from '../infra/log.js';
import { UnreadableRecord, decodeRecord } from '../infra/record.js';
import type { RoleSettings } from '../infra/settings.js';
import { MAX_WAIT_MS, type Entry, type Ledger } from '../jobs/ledger.js';
import { payloadSchema, targetIn, type Target } from '../jobs/payload.js';
import { MAX_ATTEMPTS, interactionIdOf, type Queues } from '../jobs/queues.js';
import { cancelId } from '../jobs/status.js';
import { Api, Fault, ORIGINAL, isFault } from './delivery/api.js';
import { runJob } from './delivery/run.js';
import { NeedsLargeLane } from './tasks/context.js';
import { reviewOf } from './tasks/review.js';

/** A job that has gone down with this many workers is taken to be the cause. */
export const MAX_CRASHES = 20;
/** How long an upload that was cut off is given to land, before another worker edits the same message. */
const SETTLE_MS = 25_000;
const UNREADABLE_RETRY_MS = 60_000;
const REVIEW_ATTEMPTS = 3;

interface WorkerServices {
  readonly settings: RoleSettings;
  readonly ledger: Ledger;
  readonly queues: Queues;
  readonly rest: REST;
  readonly log: Log;
  /** Aborted when the worker starts to stop, and a few seconds later to cut off requests that are still under way. */
  readonly stopping: AbortSignal;
  readonly cutOff: AbortSignal;
}

function apiFor(target: Target, { rest, settings, cutOff }: WorkerServices): Api {
  return new Api(rest, settings.DISCORD_TOKEN, target, cutOff);
}

/**
 * Settles an offer that its bot never confirmed. The message itself shows whether the user was told that the job is
 * queued; if it can no longer be read, the job does not run, and `/jobs` offers it.
 */
async function settleOffer({ id, userId }: Entry, api: Api, ledger: Ledger): Promise<void> {
  try {
    if (JSON.stringify((await api.get(ORIGINAL)).components ?? []).includes(cancelId(id))) return;
  } catch (error) {
    if (!(error instanceof Fault) || error.kind === 'passing') throw error;
    if (error.kind !== 'unanswered') {
      await ledger.end(id, 'undelivered', { reason: 'I was interrupted while taking this job.' });
      return;
    }
  }
  await ledger.remove(id, userId);
}

async function work(job: Job<unknown>, services: WorkerServices, log: Log): Promise<string> {
  const { ledger, settings, stopping } = services;
  const id = interactionIdOf(job.id!);
  const { label, task, target } = decodeRecord(payloadSchema, job.data, 'This job');
  const api = apiFor(target, services);
  if (task.kind === 'review') {
    // Nobody asked for the picture and the text is complete without it, so it gets few tries and no other route.
    const { message, file } = reviewOf(task);
    await api.edit(ORIGINAL, message, { file, keep: [] }).catch((error: unknown) => {
      if (isFault(error, 'passing') && job.attemptsMade < REVIEW_ATTEMPTS) throw error;
    });
    return 'done';
  }
  const entry = await ledger.get(id);
  if (entry?.state === 'offered') await settleOffer(entry, api, ledger);
  const limits = { isLastAttempt: job.attemptsMade + 1 >= MAX_ATTEMPTS, isPoison: job.stalledCounter >= MAX_CRASHES };
  const assignment = {
    title: { id, label },
    task,
    target,
    api,
    ledger,
    apiUrl: settings.DISCORD_API_URL,
    log,
    stopping,
  };
  try {
    return (await runJob({ ...assignment, ...limits })) ?? 'dropped';
  } catch (error) {
    if (!(error instanceof NeedsLargeLane)) throw error;
    await services.queues.add(id, { label, task: error.task, target }, {});
    return 'moved';
  }
}

/** Tells the user once, and leaves the job in the queue for a worker that can read it. */
async function setAside(job: Job<unknown>, error: UnreadableRecord, services: WorkerServices): Promise<void> {
  const target = targetIn(job.data);
  if (job.progress === 'told') return;
  if (target && job.name !== 'review') {
    const advice = error.isNewer ? 'It will run once the workers are updated.' : 'Please ask again.';
    await apiFor(target, services)
      .edit(ORIGINAL, { content: `${escape(error.message)} ${advice}` })
      .catch(() => undefined);
  }
  if (!error.isNewer)
    await services.ledger.end(interactionIdOf(job.id!), 'failed', { reason: error.message }).catch(() => undefined);
  await job.updateProgress('told');
}

/** Returns the outcome, for the logs and the metrics. */
export async function processJob(
  job: Job<unknown>,
  lock: string | undefined,
  services: WorkerServices,
): Promise<string> {
  const log = services.log.child({ jobId: job.id, interactionId: interactionIdOf(job.id!), kind: job.name });
  const started = Date.now();
  try {
    const outcome = await work(job, services, log);
    log.info({ outcome, ms: Date.now() - started }, 'Job ended');
    return outcome;
  } catch (error) {
    if (services.stopping.aborted && !services.cutOff.aborted) {
      await job.moveToWait(lock);
      throw new WaitingError();
    }
    if (error instanceof UnreadableRecord) {
      log.warn(error.message);
      await setAside(job, error, services);
      if (started - job.timestamp > MAX_WAIT_MS) return 'dropped';
    } else if (!services.cutOff.aborted) {
      log.warn({ err: error, attempt: job.attemptsMade + 1 }, 'Job put off');
      throw error;
    }
    await job.moveToDelayed(Date.now() + (services.cutOff.aborted ? SETTLE_MS : UNREADABLE_RETRY_MS), lock);
    throw new DelayedError();
  }
}
