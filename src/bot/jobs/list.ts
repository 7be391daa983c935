import { ButtonStyle } from 'discord.js';
import { code, lines, shorten } from '../../discord/markup.js';
import { button, buttonId, type Button, type Message } from '../../discord/message.js';
import { isOpen, type Entry } from '../../jobs/ledger.js';
import { MAX_OPEN_JOBS } from '../../jobs/limits.js';

const MAX_LISTED = 5;
const MAX_LABEL = 70;
const MAX_REASON = 180;
const STATES: Record<Entry['state'], string> = {
  offered: 'waiting',
  waiting: 'waiting',
  running: 'running',
  done: 'done',
  failed: 'failed',
  undelivered: '**not delivered**',
  cancelled: 'cancelled',
};

/** A job, or the sentence that says why it could not be read. */
type Listed = Entry | string;

/** Open jobs come first, then those that never arrived. */
function rankOf(job: Listed): number {
  if (typeof job === 'string') return 2;
  if (isOpen(job)) return 0;
  return job.state === 'undelivered' ? 1 : 2;
}

function describe(job: Listed): string {
  if (typeof job === 'string') return job;
  const reason = job.reason?.split('\n')[0];
  return lines(
    `${code(shorten(job.label, MAX_LABEL))} · ${STATES[job.state]}`,
    reason ? `-# ${shorten(reason, MAX_REASON)}` : undefined,
  );
}

function buttonsFor(job: Listed, number: number): Button[] {
  if (typeof job === 'string') return [];
  if (isOpen(job)) return [button(`Cancel ${number}`, buttonId('cancel', job.id, 'list'), ButtonStyle.Danger)];
  if (job.state !== 'undelivered') return [];
  return [button(`Send ${number} again`, buttonId('resend', job.id), ButtonStyle.Primary)];
}

export function jobsView(all: readonly Listed[]): Message {
  const jobs = all.toSorted((a, b) => rankOf(a) - rankOf(b)).slice(0, MAX_LISTED);
  if (jobs.length === 0) return { content: `You have no recent jobs. Try ${code('/generate n:12 k:2')}` };
  return {
    content: lines(
      '**Your jobs**',
      ...jobs.map((job, i) => `${i + 1}. ${describe(job)}`),
      `-# You can have ${MAX_OPEN_JOBS} open at a time.`,
    ),
    buttons: [jobs.flatMap((job, i) => buttonsFor(job, i + 1))],
  };
}
