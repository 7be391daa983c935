// The one place where a job's fate is acted on: in the ledger, in its last message, and in BullMQ.
import { DelayedError, WaitingError, type Job } from 'bullmq';
import { code, escape } from '../discord/markup.js';
import type { UnreadableRecord } from '../infra/record.js';
import { MAX_WAIT_MS } from '../jobs/ledger.js';
import { targetIn } from '../jobs/payload.js';
import { endedView } from '../jobs/status.js';
import { Api, ORIGINAL } from './delivery/api.js';
import type { Fate } from './fate.js';
import type { Run, Turn } from './run.js';

/** How long an upload that was cut off is given to land, before another worker edits the same message. */
const SETTLE_MS = 25_000;
const UNREADABLE_RETRY_MS = 60_000;

async function delay(job: Job<unknown>, ms: number): Promise<never> {
  await job.moveToDelayed(Date.now() + ms, job.token);
  throw new DelayedError();
}

async function tellUnreadable({ message, isNewer }: UnreadableRecord, turn: Turn): Promise<void> {
  const { job, id, ledger } = turn;
  const target = targetIn(job.data);
  if (target && job.name !== 'review') {
    const advice = isNewer ? 'It will run once the workers are updated.' : 'Please ask again.';
    await new Api(turn, target).edit(ORIGINAL, { content: `${escape(message)} ${advice}` }).catch(() => undefined);
  }
  if (!isNewer) await ledger.end(id, 'failed', { reason: message }).catch(() => undefined);
  await job.updateProgress('told');
}

/** Returns the outcome if the job leaves its queue. If it stays, this throws, as BullMQ requires. */
export async function settle(fate: Fate, turn: Turn, run: Run | undefined): Promise<Fate['kind']> {
  const { job, id, ledger, log } = turn;
  switch (fate.kind) {
    case 'done':
    case 'failed': {
      const { last, reason } = { reason: '', ...fate };
      // The ledger goes first, so that a crash in between costs the mention and never doubles it.
      if (last && (await ledger.end(id, fate.kind, { answer: last.content, reason })))
        await run?.delivery.notify(last).catch((err: unknown) => log.info({ err }, 'Could not mention the user'));
      break;
    }
    case 'undelivered': {
      const text = `${fate.reason} ${code('/jobs')} can send it again.`;
      await run?.delivery.signOff(text);
      await ledger.end(id, fate.kind, { answer: run && endedView(run.entry, text).content, reason: fate.reason });
      break;
    }
    case 'cancelled':
      await run?.delivery.signOff('Cancelled.');
      break;
    case 'moved':
      await turn.queues.add(id, { ...run!.payload, task: fate.task }, {});
      break;
    case 'handed-on':
      if (turn.cutOff.aborted) return delay(job, SETTLE_MS);
      await job.moveToWait(job.token);
      throw new WaitingError();
    case 'put-off':
      log.warn({ err: fate.error, attempt: job.attemptsMade + 1 }, 'Job put off');
      throw fate.error;
    case 'unreadable':
      // It stays in the queue, for a worker that can read it.
      log.warn(fate.error.message);
      if (job.progress !== 'told') await tellUnreadable(fate.error, turn);
      return Date.now() - job.timestamp > MAX_WAIT_MS ? 'dropped' : delay(job, UNREADABLE_RETRY_MS);
  }
  return fate.kind;
}
