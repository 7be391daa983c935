// The one place where a job's fate is acted on: in the ledger, in its last message, and in BullMQ.
import { DelayedError, WaitingError } from 'bullmq';
import { code, escape } from '../discord/markup.js';
import { bodyOf } from '../discord/message.js';
import { retrying } from '../discord/retry.js';
import type { UnreadableRecord } from '../infra/record.js';
import { MAX_WAIT_MS } from '../jobs/ledger.js';
import { targetIn } from '../jobs/payload.js';
import { endedView } from '../jobs/status.js';
import { Api, ORIGINAL } from './delivery/api.js';
import { isPassing } from './delivery/fault.js';
import type { Fate } from './fate.js';
import type { Run, Turn } from './run.js';

const UNREADABLE_RETRY_MS = 60_000;

async function tellUnreadable({ message, isNewer }: UnreadableRecord, turn: Turn): Promise<void> {
  const { job, id, ledger } = turn;
  const target = targetIn(job.data);
  if (target && job.name !== 'review') {
    const advice = isNewer ? 'It will run once the workers are updated.' : 'Please ask again.';
    const api = new Api(turn, target);
    const tell = async (): Promise<unknown> => {
      const keep = (await api.get(ORIGINAL)).attachments.map((file) => file.id);
      return api.edit(ORIGINAL, bodyOf({ content: `${escape(message)} ${advice}` }), keep);
    };
    await retrying(tell, isPassing).catch(() => undefined);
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
      const { last, reason } = fate;
      // The ledger goes first, so that a crash in between costs the mention and never doubles it.
      if (last && (await ledger.end(id, fate.kind, { answer: last.content, reason })))
        await run?.delivery.notify(last).catch((err: unknown) => log.info({ err }, 'Could not mention the user'));
      break;
    }
    case 'undelivered': {
      log.warn({ reason: fate.reason }, 'Could not deliver the job');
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
      await job.moveToWait(job.token);
      throw new WaitingError();
    case 'put-off':
      log.warn({ err: fate.error, attempt: job.attemptsMade + 1 }, 'Job put off');
      throw fate.error;
    case 'unreadable':
      // It stays in the queue, for a worker that can read it.
      log.warn(fate.error.message);
      if (job.progress !== 'told') await tellUnreadable(fate.error, turn);
      if (Date.now() - job.timestamp > MAX_WAIT_MS) return 'dropped';
      await job.moveToDelayed(Date.now() + UNREADABLE_RETRY_MS, job.token);
      throw new DelayedError();
  }
  return fate.kind;
}
