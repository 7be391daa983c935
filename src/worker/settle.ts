// The one place where a job's outcome is acted on: in the ledger, in its last message, and in BullMQ.
import { DelayedError, WaitingError } from 'bullmq';
import { code, escape } from '../discord/markup.js';
import { bodyOf } from '../discord/message.js';
import { retrying } from '../discord/retry.js';
import type { UnreadableRecord } from '../infra/record.js';
import { MAX_WAIT_MS } from '../jobs/ledger.js';
import { targetIn } from '../jobs/payload.js';
import { endedView } from '../jobs/status.js';
import { Api, ORIGINAL } from './delivery/api.js';
import { isTransient } from './delivery/fault.js';
import type { Outcome } from './outcome.js';
import type { Run, JobContext } from './run.js';

const UNREADABLE_RETRY_MS = 60_000;

async function tellUnreadable({ message, isNewer }: UnreadableRecord, context: JobContext): Promise<void> {
  const { job, id, ledger } = context;
  const target = targetIn(job.data);
  if (target && job.name !== 'review') {
    const advice = isNewer ? 'It will run once the workers are updated.' : 'Please ask again.';
    const api = new Api(context, target);
    const tell = async (): Promise<unknown> => {
      const keep = (await api.get(ORIGINAL)).attachments.map((file) => file.id);
      return api.edit(ORIGINAL, bodyOf({ content: `${escape(message)} ${advice}` }), keep);
    };
    await retrying(tell, isTransient).catch(() => undefined);
  }
  if (!isNewer) await ledger.end(id, 'failed', { reason: message }).catch(() => undefined);
  await job.updateProgress('told');
}

/** Returns the outcome's kind if the job leaves its queue. If the job stays there, this throws, as BullMQ requires. */
export async function settle(outcome: Outcome, context: JobContext, run: Run | undefined): Promise<Outcome['kind']> {
  const { job, id, ledger, log } = context;
  switch (outcome.kind) {
    case 'done':
    case 'failed': {
      const { last, reason } = outcome;
      // The ledger is written first, so that a crash in between loses the mention and never sends it twice.
      if (last && (await ledger.end(id, outcome.kind, { answer: last.content, reason })))
        await run?.delivery.notify(last).catch((err: unknown) => log.info({ err }, 'Could not mention the user'));
      break;
    }
    case 'undelivered': {
      log.warn({ reason: outcome.reason }, 'Could not deliver the job');
      const text = `${outcome.reason} ${code('/jobs')} can send it again.`;
      await run?.delivery.signOff(text);
      await ledger.end(id, outcome.kind, { answer: run && endedView(run.entry, text).content, reason: outcome.reason });
      break;
    }
    case 'cancelled':
      await run?.delivery.signOff('Cancelled.');
      break;
    case 'moved':
      await context.queues.add(id, { ...run!.payload, task: outcome.task }, {});
      break;
    case 'requeued':
      await job.moveToWait(job.token);
      throw new WaitingError();
    case 'postponed':
      log.warn({ err: outcome.error, attempt: job.attemptsMade + 1 }, 'Job postponed');
      throw outcome.error;
    case 'unreadable':
      // The job stays in the queue, in case a newer worker can read it.
      log.warn(outcome.error.message);
      if (job.progress !== 'told') await tellUnreadable(outcome.error, context);
      if (Date.now() - job.timestamp > MAX_WAIT_MS) return 'dropped';
      await job.moveToDelayed(Date.now() + UNREADABLE_RETRY_MS, job.token);
      throw new DelayedError();
  }
  return outcome.kind;
}
