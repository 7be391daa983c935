// BullMQ's processor: runs one job to an outcome, and then acts on that outcome.
import { randomUUID } from 'node:crypto';
import type { Job } from 'bullmq';
import { UnreadableRecord } from '../infra/record.js';
import { payloadSchema, type TaskOf } from '../jobs/payload.js';
import { interactionIdOf } from '../jobs/queues.js';
import { cancelId } from '../jobs/status.js';
import { decodeJob } from '../jobs/version.js';
import { Api, ORIGINAL } from './delivery/api.js';
import { Fault, isTransient } from './delivery/fault.js';
import { Stop, type Outcome } from './outcome.js';
import { Run, type JobContext } from './run.js';
import { settle } from './settle.js';
import { reviewOf } from './tasks/review.js';

const REVIEW_ATTEMPTS = 3;

/**
 * Decides whether to run a job that the bot stored but never confirmed, as when the bot died while answering. The
 * answer's Cancel button proves that the user was told of the job. If there is no such answer, the job is removed. If
 * the answer can no longer be read, the job ends as undelivered, and `/jobs` offers to run it.
 */
async function checkOffer({ id, ledger }: JobContext, userId: string, api: Api): Promise<void> {
  try {
    if (JSON.stringify((await api.get(ORIGINAL)).components ?? []).includes(cancelId(id))) return;
  } catch (error) {
    if (!(error instanceof Fault) || error.kind === 'transient') throw error;
    if (error.kind !== 'unanswered')
      throw new Stop({ kind: 'undelivered', reason: 'I was interrupted while taking this job.' });
  }
  await ledger.remove(id, userId);
}

/** Adds the picture to a finished game or a lesson. It is optional, so it gets few tries, and no channel message or DM. */
async function addReview({ job }: JobContext, task: TaskOf<'review'>, api: Api): Promise<Outcome> {
  try {
    const { file, change } = reviewOf(task, await api.get(ORIGINAL));
    await api.edit(ORIGINAL, change, [], file);
    return { kind: 'done' };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    if (isTransient(error) && job.attemptsMade < REVIEW_ATTEMPTS) return { kind: 'postponed', error };
    return { kind: 'undelivered', reason: error.message };
  }
}

function outcomeOf(error: unknown, { stopping }: JobContext): Outcome {
  if (error instanceof Stop) return error.outcome;
  if (stopping.aborted) return { kind: 'requeued' };
  return error instanceof UnreadableRecord ? { kind: 'unreadable', error } : { kind: 'postponed', error };
}

async function work(context: JobContext): Promise<{ outcome: Outcome; run?: Run | undefined }> {
  const { job, id, ledger } = context;
  let run: Run | undefined;
  try {
    const { label, task, target } = decodeJob(payloadSchema, job.data);
    const api = new Api(context, target);
    if (task.kind === 'review') return { outcome: await addReview(context, task, api) };
    if ((await ledger.get(id))?.state === 'offered') await checkOffer(context, target.userId, api);
    const entry = await ledger.begin(id, randomUUID());
    if (!entry) return { outcome: { kind: 'dropped' } };
    run = new Run(context, entry, { label, task, target }, api);
    return { outcome: await run.execute(), run };
  } catch (error) {
    return { outcome: outcomeOf(error, context), run };
  }
}

/** Returns the kind of the outcome, for the metrics. */
export async function processJob(job: Job<unknown>, services: Omit<JobContext, 'job' | 'id'>): Promise<string> {
  const id = interactionIdOf(job.id!);
  const context = {
    ...services,
    job,
    id,
    log: services.log.child({ jobId: job.id, interactionId: id, kind: job.name }),
  };
  const started = Date.now();
  const { outcome, run } = await work(context);
  const kind = await settle(outcome, context, run);
  context.log.info({ outcome: kind, ms: Date.now() - started }, 'Job ended');
  return kind;
}
