// A job from BullMQ: find its fate, then settle it.
import { randomUUID } from 'node:crypto';
import type { Job } from 'bullmq';
import { UnreadableRecord } from '../infra/record.js';
import { payloadSchema, type TaskOf } from '../jobs/payload.js';
import { interactionIdOf } from '../jobs/queues.js';
import { cancelId } from '../jobs/status.js';
import { decodeJob } from '../jobs/version.js';
import { Api, ORIGINAL } from './delivery/api.js';
import { Fault, isPassing } from './delivery/fault.js';
import { Stop, type Fate } from './fate.js';
import { Run, type Turn } from './run.js';
import { settle } from './settle.js';
import { reviewOf } from './tasks/review.js';

const REVIEW_ATTEMPTS = 3;

/**
 * Checks an offer that its bot never confirmed. The message itself shows whether the user was told that the job is
 * queued; if it can no longer be read, the job does not run, and `/jobs` offers it.
 */
async function checkOffer({ id, ledger }: Turn, userId: string, api: Api): Promise<void> {
  try {
    if (JSON.stringify((await api.get(ORIGINAL)).components ?? []).includes(cancelId(id))) return;
  } catch (error) {
    if (!(error instanceof Fault) || error.kind === 'passing') throw error;
    if (error.kind !== 'unanswered')
      throw new Stop({ kind: 'undelivered', reason: 'I was interrupted while taking this job.' });
  }
  await ledger.remove(id, userId);
}

/** Nobody asked for the picture and the text is complete without it, so it gets few tries and no other route. */
async function addReview({ job }: Turn, task: TaskOf<'review'>, api: Api): Promise<Fate> {
  try {
    const { file, change } = reviewOf(task, await api.get(ORIGINAL));
    await api.edit(ORIGINAL, change, [], file);
    return { kind: 'done' };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    if (isPassing(error) && job.attemptsMade < REVIEW_ATTEMPTS) return { kind: 'put-off', error };
    return { kind: 'undelivered', reason: error.message };
  }
}

function fateOf(error: unknown, { stopping }: Turn): Fate {
  if (error instanceof Stop) return error.fate;
  if (stopping.aborted) return { kind: 'handed-on' };
  return error instanceof UnreadableRecord ? { kind: 'unreadable', error } : { kind: 'put-off', error };
}

async function work(turn: Turn): Promise<{ fate: Fate; run?: Run | undefined }> {
  const { job, id, ledger } = turn;
  let run: Run | undefined;
  try {
    const { label, task, target } = decodeJob(payloadSchema, job.data);
    const api = new Api(turn, target);
    if (task.kind === 'review') return { fate: await addReview(turn, task, api) };
    if ((await ledger.get(id))?.state === 'offered') await checkOffer(turn, target.userId, api);
    const entry = await ledger.begin(id, randomUUID());
    if (!entry) return { fate: { kind: 'dropped' } };
    run = new Run(turn, entry, { label, task, target }, api);
    return { fate: await run.toEnd(), run };
  } catch (error) {
    return { fate: fateOf(error, turn), run };
  }
}

/** Returns the outcome, for the metrics. */
export async function processJob(job: Job<unknown>, services: Omit<Turn, 'job' | 'id'>): Promise<string> {
  const id = interactionIdOf(job.id!);
  const turn = { ...services, job, id, log: services.log.child({ jobId: job.id, interactionId: id, kind: job.name }) };
  const started = Date.now();
  const { fate, run } = await work(turn);
  const outcome = await settle(fate, turn, run);
  turn.log.info({ outcome, ms: Date.now() - started }, 'Job ended');
  return outcome;
}
