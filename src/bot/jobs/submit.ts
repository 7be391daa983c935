// Handing work to the workers, and taking it back.
import { sharedNow } from '../../infra/clock.js';
import type { Entry } from '../../jobs/ledger.js';
import { MAX_OPEN_JOBS, laneOf } from '../../jobs/limits.js';
import { payloadSchema, targetIn, type Target, type Task, type TaskOf } from '../../jobs/payload.js';
import { cancelledView, waitingView } from '../../jobs/status.js';
import { AnsweredElsewhere, TooLate, type Call } from '../dispatch/call.js';
import { Refusal } from '../dispatch/refusal.js';
import { showOnFirstMessage } from './first-message.js';

/** A job that the bot never confirms reaches a worker after this long, when the time to answer has surely passed. */
const UNCONFIRMED_MS = 5000;

/** Throws if the interaction lacks what a worker needs to answer it, so that no such job is queued. */
function targetOf(call: Call, isPrivate: boolean): Target {
  const { applicationId, token, channelId } = call.interaction;
  // Not the time in the interaction's id: Discord's clock may differ from the one that this is compared with.
  const createdAt = sharedNow();
  const target = { applicationId, token, channelId, createdAt, userId: call.userId, isPrivate, ...call.uplink };
  return payloadSchema.shape.target.parse(target);
}

/** Queues a task and answers with its place. The job is stored before the answer, and released only after it. */
export async function submit(
  call: Call,
  task: Task,
  { label, isPrivate }: Pick<Entry, 'label' | 'isPrivate'> = call,
): Promise<void> {
  const { ledger, queues, queuePlaces, settings } = call.services;
  const { interaction, userId } = call;
  const { id } = interaction;
  const target = targetOf(call, isPrivate);
  const withdraw = (error: unknown): never => {
    // A Redis that was frozen runs the offer and then this removal. If the removal is lost, a worker finds that the
    // user was never told of the job, and removes it.
    ledger.remove(id, userId).catch(() => undefined);
    throw error;
  };

  const admission = await ledger
    .offer(id, { userId, label, isPrivate, task }, settings.SHIFTBOT_MAX_QUEUE)
    .catch(withdraw);
  if (admission === 'duplicate') return;
  if (admission === 'queue-full') throw new Refusal('The queue is full. Try again in a minute.', '/help');
  if (admission === 'user-full') {
    throw new Refusal(
      `You already have ${MAX_OPEN_JOBS} open jobs. Try again when one has ended, or cancel one.`,
      '/jobs',
    );
  }
  const job = await queues.add(id, { label, task, target }, { delay: UNCONFIRMED_MS }).catch(withdraw);
  const [place, workers] = await Promise.all([queues.countWaiting(laneOf(task)), queues.countWorkers()]).catch(
    withdraw,
  );

  const message = waitingView({ id, label }, place, workers);
  await call.reply(message, isPrivate).catch((error: unknown) => {
    // After any other failure the answer may have landed, which a worker finds out.
    throw error instanceof TooLate || error instanceof AnsweredElsewhere ? withdraw(error) : error;
  });
  if (workers === 0) call.log.warn('No worker is running, so a job is waiting. Start one with "shiftbot worker".');
  const release = async (): Promise<void> => {
    if (await ledger.confirm(id, message.content)) {
      await job.promote().catch(async (error: unknown) => {
        // A worker whose clock is ahead has taken the job already.
        if (await job.isDelayed()) throw error;
      });
    }
    queuePlaces.wake();
  };
  await release().catch((err: unknown) =>
    call.log.warn({ err, jobId: id }, 'Could not confirm the job; a worker will check on it'),
  );
}

/** Has a worker add a picture to the answer, unless no worker is running or too many pictures are waiting. */
export async function submitPicture(call: Call, task: TaskOf<'review'>): Promise<void> {
  const { queues, settings } = call.services;
  const [workers, waiting] = await Promise.all([queues.countWorkers(), queues.countBackground(laneOf(task))]);
  if (workers === 0 || waiting >= settings.SHIFTBOT_MAX_QUEUE) return;
  await queues.add(call.interaction.id, { label: '', task, target: targetOf(call, call.isPrivate) }, { priority: 1 });
}

/** Ends a job wherever it is: a worker that has it sees the ledger and stops. False if it had already ended. */
export async function cancel(call: Call, entry: Entry): Promise<boolean> {
  const { ledger, queues } = call.services;
  if (!(await ledger.end(entry.id, 'cancelled'))) return false;
  const target = targetIn(await queues.remove(entry.id));
  if (target) {
    // The job's message may have been deleted, or be out of reach.
    showOnFirstMessage(call.interaction.client.rest, target, entry, cancelledView(entry)).catch(() => undefined);
  }
  return true;
}
