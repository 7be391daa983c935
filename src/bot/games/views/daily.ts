// What /daily answers: the setting, what became of today's post, and what a manager can do about it.
import { dayOf, startOfDay } from '../../../core/game/puzzle.js';
import { HOUR_MS, MAX_REFUSALS, dueAt, type Failure, type Schedule } from '../../../daily/schedule.js';
import { code, counted, escape, lines, relativeTime, small } from '../../../discord/markup.js';
import type { Message } from '../../../discord/message.js';

export const DAILY_EXAMPLE = '/daily channel:#puzzles hour:9';

const channelMention = (channelId: string): string => `<#${channelId}>`;
/** Discord shows this in the reader's own time zone. */
const localTime = (time: number): string => `<t:${time / 1000}:t>`;
const NAME_IT_AGAIN = `run ${code('/daily')} with that channel again`;

function describeFailure({ day, cause, detail = '' }: Failure, channelId: string, today: number): string {
  const post = day === today ? "today's ring" : `the ring of ${counted(today - day, 'day')} ago`;
  const channel = channelMention(channelId);
  switch (cause) {
    case 'gone':
      return `⚠️ I could not post ${post}, because its channel has been deleted. Choose another, as in ${code(DAILY_EXAMPLE)}`;
    case 'forbidden':
      return `⚠️ I was not allowed to post ${post} in ${channel}. Give me **View Channel**, **Send Messages** and **Attach Files** there, and ${NAME_IT_AGAIN}.`;
    case 'rejected':
      return `⚠️ Discord refused ${post} in ${channel}: ${escape(detail)}\nTo retry, ${NAME_IT_AGAIN}.`;
    case 'unconfirmed':
      return `⚠️ Discord never confirmed ${post}, and I cannot check ${channel} for it. If it is missing, ${NAME_IT_AGAIN}.`;
  }
}

function describeToday(guildId: string, schedule: Schedule, now: number): string | false {
  const { channelId, post, failure } = schedule;
  if (dueAt(schedule, now)! <= now)
    return `⏳ Today's ring is waiting for a worker to post it. Run ${code('/daily')} again to check.`;
  if (failure) {
    const left = MAX_REFUSALS - failure.refusals;
    const warning = failure.refusals > 0 && `I will try on ${counted(left, 'more day')}, and then stop.`;
    return lines(describeFailure(failure, channelId, dayOf(now)), warning);
  }
  if (post?.day !== dayOf(now)) return false;
  if (post.isLost) return `Today's post was deleted, or I can no longer edit it. For a new one, ${NAME_IT_AGAIN}.`;
  return `✅ [Today's ring](https://discord.com/channels/${guildId}/${post.channelId}/${post.messageId}) is posted.`;
}

function offView(schedule: Schedule | undefined, now: number): Message {
  const heading = '### The daily post is off';
  if (schedule?.failure) {
    const { failure, channelId, post } = schedule;
    const earlier =
      post &&
      post.channelId !== channelId &&
      `It has ended in ${channelMention(post.channelId)} too. To go back there, ${NAME_IT_AGAIN}.`;
    return { content: lines(heading, describeFailure(failure, channelId, dayOf(now)), earlier) };
  }
  return {
    content: lines(
      heading,
      "When it is on, I post each day's ring with this server's tables and streak. It pings nobody.",
      `To start it: ${code(DAILY_EXAMPLE)}`,
      small(`The hour is in UTC: 9 is ${localTime(startOfDay(dayOf(now)) + 9 * HOUR_MS)} for you.`),
    ),
  };
}

export function scheduleView(guildId: string, schedule: Schedule | undefined, now: number): Message {
  const due = schedule && dueAt(schedule, now);
  if (!schedule || due === undefined) return offView(schedule, now);
  const { channelId, hour } = schedule;
  const midnight = startOfDay(dayOf(now) + 1);
  return {
    content: lines(
      '### The daily post is on',
      `Every day in ${channelMention(channelId)} at ${hour}:00 UTC, which is ${localTime(midnight + hour * HOUR_MS)} for you.`,
      describeToday(guildId, schedule, now),
      due > now && `Next post: ${relativeTime(due)}.`,
      hour > 0 &&
        `Each ring closes at ${localTime(midnight)} your time, ${counted(24 - hour, 'hour')} after its post. Then the next one opens.`,
      small(`Change it with ${code('channel')} or ${code('hour')}, or end it with ${code('/daily off:true')}`),
    ),
  };
}
