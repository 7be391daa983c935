// A server's daily post: its setting, and how far today's has got. Every change is a pure function of this one record.
import { z } from 'zod';
import { dayOf, startOfDay } from '../core/game/puzzle.js';

export const HOUR_MS = 3_600_000;
/** The post is turned off once a channel has refused it on this many days in a row. */
export const MAX_REFUSALS = 3;

const count = z.int().min(0);
const id = z.string().regex(/^\d+$/);

const postSchema = z.object({
  day: count,
  channelId: id,
  messageId: id,
  editedAt: count.optional(),
  /** Whether Discord refused an edit, as it does once the message is deleted. No further edit is tried. */
  isLost: z.boolean().optional(),
});
export type Post = z.infer<typeof postSchema>;

const sendingSchema = z.object({ day: count, channelId: id, nonce: z.string(), since: count });
export type Sending = z.infer<typeof sendingSchema>;

const failureSchema = z.object({
  day: count,
  /** `unconfirmed` means that the post may or may not be in the channel, and that there is no way to find out. */
  cause: z.enum(['gone', 'forbidden', 'rejected', 'unconfirmed']),
  /** Discord's own words. */
  detail: z.string().optional(),
  /** How many posts in a row the channel has refused. */
  refusals: count,
});
export type Failure = z.infer<typeof failureSchema>;

export const scheduleSchema = z.object({
  channelId: id,
  /** In UTC. */
  hour: z.int().min(0).max(23),
  /** `now` means that a manager has asked for today's post, which then does not wait for the hour. */
  mode: z.enum(['now', 'daily', 'off']),
  /** The latest post that is known to have arrived. */
  post: postSchema.optional(),
  /** Saved before a post is sent, and cleared once its outcome is known. */
  sending: sendingSchema.optional(),
  /** Why the latest post did not arrive. */
  failure: failureSchema.optional(),
});
export type Schedule = z.infer<typeof scheduleSchema>;

/** When the next post should be sent, which may be in the past. Days that were missed are not made up for. */
export function dueAt({ mode, hour, post, sending, failure }: Schedule, now: number): number | undefined {
  const today = dayOf(now);
  if (mode === 'off') return undefined;
  if (mode === 'now' || sending?.day === today) return now;
  // A host whose clock is behind may find that another has already begun its tomorrow.
  const day = Math.max(today, (post?.day ?? 0) + 1, (failure?.day ?? 0) + 1, sending?.day ?? 0);
  return startOfDay(day) + hour * HOUR_MS;
}

/** A manager's new setting. Naming a channel asks for today's post at once. */
export function withChannel(before: Schedule | undefined, channelId: string, hour: number | undefined): Schedule {
  return { ...before, channelId, hour: hour ?? before?.hour ?? 0, mode: 'now', failure: undefined };
}

/** Records a post that has arrived. The request for one stands if a manager has named another channel meanwhile. */
export function withPost(schedule: Schedule, post: Post): Schedule {
  const isAnswered = schedule.mode === 'now' && schedule.channelId === post.channelId;
  return { ...schedule, post, sending: undefined, failure: undefined, mode: isAnswered ? 'daily' : schedule.mode };
}

/** Gives up on a day's post in a channel. A channel that has never worked, or is gone, gets no further day. */
export function withFailure(schedule: Schedule, channelId: string, reason: Omit<Failure, 'refusals'>): Schedule {
  const settled = { ...schedule, sending: undefined };
  if (schedule.channelId !== channelId) return settled;
  const isRefusal = reason.cause !== 'unconfirmed';
  const refusals = isRefusal ? (schedule.failure?.refusals ?? 0) + 1 : 0;
  const isFinal = isRefusal && (schedule.mode === 'now' || reason.cause === 'gone' || refusals >= MAX_REFUSALS);
  return { ...settled, failure: { ...reason, refusals }, mode: isFinal || schedule.mode === 'off' ? 'off' : 'daily' };
}
