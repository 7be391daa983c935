import { setTimeout as sleep } from 'node:timers/promises';
import { PermissionFlagsBits } from 'discord.js';
import { InputError } from '../../core/errors.js';
import { withChannel, type Schedule } from '../../daily/schedule.js';
import type { Call } from '../dispatch/call.js';
import { defineCommand } from '../dispatch/command.js';
import * as option from '../dispatch/options.js';
import { Refusal } from '../dispatch/refusal.js';
import { migrateRingTable } from '../games/records.js';
import { DAILY_EXAMPLE, scheduleView } from '../games/views/daily.js';

/** How long the answer waits for a worker, so that it can say whether the post arrived. */
const WAIT_MS = 10_000;
const POLL_MS = 200;

/** Discord hides the command from others, but a server's own settings can offer it to anyone. */
function managedServer({ interaction: { guildId, memberPermissions }, uplink }: Call): string {
  if (!guildId || !uplink.isMember)
    throw new Refusal('I can post each day only in a server that has added me as a member.', '/puzzle');
  if (!memberPermissions?.has(PermissionFlagsBits.ManageGuild))
    throw new Refusal('The daily post is set up by members with the Manage Server permission.', '/puzzle');
  return guildId;
}

async function moveToChannel(call: Call, guildId: string, channelId: string, hour?: number): Promise<void> {
  const { store, schedules, dailyQueue } = call.services;
  await store.transact((transaction) => migrateRingTable(transaction, guildId));
  // The sweep comes first: it sends the post even if this process dies before it has added the job.
  await dailyQueue.startSweeping();
  let schedule = await schedules.update(guildId, (before) => withChannel(before, channelId, hour));
  await dailyQueue.postNow(guildId);
  await call.deferReply(true);
  for (const end = performance.now() + WAIT_MS; schedule?.mode === 'now' && performance.now() < end;) {
    await sleep(POLL_MS);
    schedule = await schedules.read(guildId);
  }
  await call.edit(scheduleView(guildId, schedule, Date.now()));
}

async function moveToHour({ services }: Call, guildId: string, hour: number): Promise<Schedule> {
  const schedule = await services.schedules.update(guildId, (before) =>
    before && before.mode !== 'off' ? { ...before, hour } : undefined,
  );
  if (!schedule)
    throw new Refusal('The daily post is off, so it needs a channel too.', `/daily channel:#puzzles hour:${hour}`);
  // Today's post is due at once if it has not come yet and the new hour has passed.
  await services.dailyQueue.postNow(guildId);
  return schedule;
}

const turnOff = ({ services }: Call, guildId: string): Promise<Schedule | undefined> =>
  services.schedules.update(guildId, (before) => before && { ...before, mode: 'off', failure: undefined });

export const daily = defineCommand({
  name: 'daily',
  description: 'Post the puzzle in a channel every day',
  example: DAILY_EXAMPLE,
  options: {
    channel: option.channel("Where to post. Today's ring is posted there at once"),
    hour: option.integer('The hour in UTC, from 0 to 23 (default: 0, when each new puzzle opens)', 0, 23),
    off: option.flag('Stop posting'),
  },
  privacy: 'always',
  isForManagers: true,
  read(values) {
    if (values.off && (values.channel !== undefined || values.hour !== undefined))
      throw new InputError('off', 'cannot go with a channel or an hour.', { channel: undefined, hour: undefined });
    return values;
  },
  async run({ channel, hour, off }, call) {
    const guildId = managedServer(call);
    const show = (schedule: Schedule | undefined): Promise<void> =>
      call.reply(scheduleView(guildId, schedule, Date.now()));
    if (channel !== undefined) return moveToChannel(call, guildId, channel, hour);
    if (hour !== undefined) return show(await moveToHour(call, guildId, hour));
    return show(await (off ? turnOff(call, guildId) : call.services.schedules.read(guildId)));
  },
});
