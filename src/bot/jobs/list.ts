import { ButtonStyle } from 'discord.js';
import { code, lines, shorten } from '../../discord/markup.js';
import { button, buttonId, type Button, type Message } from '../../discord/message.js';
import { isOpen, type Entry } from '../../jobs/ledger.js';
import { MAX_OPEN_JOBS } from '../../jobs/limits.js';

const MAX_LISTED = 5;
const STATES: Record<Entry['state'], string> = {
  offered: 'waiting',
  waiting: 'waiting',
  running: 'running',
  done: 'done',
  failed: 'failed',
  undelivered: '**not delivered**',
  cancelled: 'cancelled',
};

/** Open jobs come first, then those that never arrived. A job that could not be read is a sentence. */
export function jobsView(all: readonly (Entry | string)[]): Message {
  const urgency = (job: Entry | string): number =>
    typeof job === 'string' ? 2 : isOpen(job) ? 0 : job.state === 'undelivered' ? 1 : 2;
  const jobs = all.toSorted((a, b) => urgency(a) - urgency(b)).slice(0, MAX_LISTED);
  if (jobs.length === 0) return { content: `You have no recent jobs. Try ${code('/generate n:12 k:2')}` };
  const line = (job: Entry | string): string =>
    typeof job === 'string'
      ? job
      : `${code(shorten(job.label, 70))} · ${STATES[job.state]}${job.reason ? `\n-# ${shorten(job.reason.split('\n')[0]!, 180)}` : ''}`;
  const buttons = jobs.flatMap((job, i): Button[] => {
    if (typeof job === 'string') return [];
    if (isOpen(job)) return [button(`Cancel ${i + 1}`, buttonId('cancel', job.id, 'list'), ButtonStyle.Danger)];
    return job.state === 'undelivered'
      ? [button(`Send ${i + 1} again`, buttonId('resend', job.id), ButtonStyle.Primary)]
      : [];
  });
  return {
    content: lines(
      '**Your jobs**',
      ...jobs.map((job, i) => `${i + 1}. ${line(job)}`),
      `-# You can have ${MAX_OPEN_JOBS} open at a time.`,
    ),
    buttons: [buttons],
  };
}
