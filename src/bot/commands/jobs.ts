import { z } from 'zod';
import { mention } from '../../discord/markup.js';
import type { Message } from '../../discord/message.js';
import { ifUnreadable } from '../../infra/record.js';
import type { Entry } from '../../jobs/ledger.js';
import { snowflake } from '../../jobs/payload.js';
import { cancelledView, endedView } from '../../jobs/status.js';
import type { Call } from '../dispatch/call.js';
import { defineCommand, onButton } from '../dispatch/command.js';
import { Refusal } from '../dispatch/refusal.js';
import { cancel, submit } from '../jobs/submit.js';
import { jobsView } from '../jobs/list.js';

async function list({ services: { ledger }, userId }: Call): Promise<Message> {
  const entries = await Promise.all(
    (await ledger.idsOf(userId)).map((id) => ledger.get(id).catch(ifUnreadable((error) => error.message))),
  );
  return jobsView(
    entries
      .filter((entry) => entry !== undefined)
      .filter((entry) => typeof entry === 'string' || entry.state !== 'offered'),
  );
}

async function ownJob(call: Call, id: string): Promise<Entry> {
  const entry = await call.services.ledger.get(id);
  if (!entry) throw new Refusal('This job is no longer on record.');
  if (entry.userId !== call.userId) throw new Refusal(`This job belongs to ${mention(entry.userId)}.`);
  return entry;
}

export const jobs = defineCommand({
  name: 'jobs',
  description: 'Your open and recent jobs',
  example: '/jobs',
  options: {},
  privacy: 'default',
  run: async (_, call) => call.reply(await list(call)),
  buttons: {
    cancel: onButton(z.tuple([snowflake], z.literal('list')), async (call, id, ...from) => {
      const entry = await ownJob(call, id);
      const isCancelled = await cancel(call, entry);
      if (from.length > 0) return call.update(await list(call));
      // The button may be on a message that its job could no longer reach. It then gets the job's last words.
      const { answer, reason, state, endedAt = 0 } = isCancelled ? entry : await ownJob(call, id);
      if (isCancelled || state === 'cancelled') return call.update(cancelledView(entry));
      // It has ended since the press, which knows only the files from before: an update would drop the last.
      if (endedAt >= call.interaction.createdTimestamp) return call.deferUpdate();
      return call.update(answer ? { content: answer } : endedView(entry, reason ?? ''));
    }),

    resend: onButton(z.tuple([snowflake]), async (call, id) => {
      const { ledger, limitRate } = call.services;
      await limitRate(call.userId);
      const { task, label, isPrivate } = await ownJob(call, id);
      if (!(await ledger.claimResend(id))) throw new Refusal('This job is not waiting to be sent again.');
      try {
        await submit(call, task, { label, isPrivate: isPrivate || call.isPrivate });
      } catch (error) {
        call.inBackground(ledger.releaseResend(id), 'offer the job again');
        throw error;
      }
      await ledger.remove(id, call.userId);
    }),
  },
});
