// The state of each job, which bots and workers share. A job's entry outlives its BullMQ job and holds no token.
//
//   offered ─► waiting ─► running ─► done, failed, undelivered or cancelled
//
// A job is only offered until the user has been told that it is queued. So no worker edits an answer that has not
// been sent yet, and no job runs whose user was told that it was refused.
import type { Redis } from 'ioredis';
import { z } from 'zod';
import { sharedNow } from '../infra/clock.js';
import { UnreadableRecord } from '../infra/record.js';
import { MAX_OPEN_JOBS } from './limits.js';
import { snowflake, taskSchema } from './payload.js';
import { decodeJob, encodeJob } from './version.js';

const OPEN_STATES = ['offered', 'waiting', 'running'] as const;
const ENDINGS = ['done', 'failed', 'undelivered', 'cancelled'] as const;
type Ending = (typeof ENDINGS)[number];

const requestSchema = z.object({ userId: snowflake, label: z.string(), isPrivate: z.boolean(), task: taskSchema });
const statusSchema = z.object({
  state: z.enum([...OPEN_STATES, ...ENDINGS]),
  /** Why it failed, or was not delivered. */
  reason: z.string().optional(),
  /** The text of its last message. */
  answer: z.string().optional(),
  endedAt: z.coerce.number().optional(),
  /** The id of the run that may write to this entry. A worker that was frozen finds another id here, and stops. */
  run: z.string().optional(),
  checkpoint: z.string().optional(),
  /** When the bot last edited its place in the queue or, during an edit, the latest that it can land. */
  editedAt: z.coerce.number().default(0),
  /** The text that a bot last gave its first message, and that message's id once an edit has told it. */
  shown: z.string().optional(),
  messageId: snowflake.optional(),
});
export type JobRequest = z.infer<typeof requestSchema>;
export type Entry = JobRequest & z.infer<typeof statusSchema> & { readonly id: string };
type Admission = 'admitted' | 'duplicate' | 'user-full' | 'queue-full';

const DAY_MS = 86_400_000;
export const MAX_WAIT_MS = 30 * DAY_MS;
const KEEP_ENDED_MS = 7 * DAY_MS;
/** An offer holds its place this long, in case its bot dies before confirming or withdrawing it. */
const OFFER_MS = 15_000;
const RECENT_JOBS = 20;

const jobKey = (id: string): string => `shiftbot:job:${id}`;
const userKey = (userId: string): string => `shiftbot:v1:user:${userId}:jobs`;
/** Open jobs, scored by when they stop counting against the caps. */
const OPEN_KEY = 'shiftbot:v1:open-jobs';

const OFFER = `
local job, open, mine = unpack(KEYS)
local id, request, now, maxQueue = ARGV[1], ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])
if redis.call('EXISTS', job) == 1 then return 'duplicate' end
redis.call('ZREMRANGEBYSCORE', open, '-inf', now)
local count = 0
for place, other in ipairs(redis.call('ZREVRANGE', mine, 0, -1)) do
  if redis.call('ZSCORE', open, other) then count = count + 1
  elseif place >= ${RECENT_JOBS} then
    redis.call('ZREM', mine, other)
    redis.call('DEL', '${jobKey('')}' .. other)
  end
end
if count >= ${MAX_OPEN_JOBS} then return 'user-full' end
if redis.call('ZCARD', open) >= maxQueue then return 'queue-full' end
redis.call('HSET', job, 'request', request, 'state', 'offered')
redis.call('ZADD', open, now + ${OFFER_MS}, id)
redis.call('ZADD', mine, now, id)
redis.call('PEXPIRE', job, ${MAX_WAIT_MS})
redis.call('PEXPIRE', mine, ${MAX_WAIT_MS + KEEP_ENDED_MS})
return 'admitted'`;

const CHANGE = `
local job, open = unpack(KEYS)
local id, from, field, expected, now = ARGV[1], ARGV[2], ARGV[3], ARGV[4], tonumber(ARGV[5])
local state, found = unpack(redis.call('HMGET', job, 'state', field))
if not state or not string.find(from, state, 1, true) or (found or '') ~= expected then return false end
redis.call('HSET', job, unpack(ARGV, 6))
if string.find('${OPEN_STATES.join(' ')}', redis.call('HGET', job, 'state'), 1, true) then
  redis.call('ZADD', open, now + redis.call('PTTL', job), id)
else
  redis.call('ZREM', open, id)
  redis.call('PEXPIRE', job, ${KEEP_ENDED_MS})
end
return redis.call('HGETALL', job)`;

function decode(id: string, fields: Record<string, string>): Entry {
  const request = decodeJob(requestSchema, fields.request);
  const status = statusSchema.safeParse(fields);
  if (!status.success) throw new UnreadableRecord('This job');
  return { id, ...request, ...status.data };
}

export const isOpen = ({ state }: Entry): boolean => (OPEN_STATES as readonly string[]).includes(state);

/** Every change is one atomic step, and returns nothing if the job was not in a state to take it. */
export class Ledger {
  constructor(private readonly redis: Redis) {}

  async offer(id: string, request: JobRequest, maxQueue: number): Promise<Admission> {
    const keys = [jobKey(id), OPEN_KEY, userKey(request.userId)];
    return (await this.redis.eval(
      OFFER,
      keys.length,
      ...keys,
      id,
      encodeJob(request),
      sharedNow(),
      maxQueue,
    )) as Admission;
  }

  confirm(id: string, shown: string): Promise<Entry | undefined> {
    return this.change(id, ['offered'], { state: 'waiting', shown });
  }

  /**
   * Keeps workers off a waiting job's message until `until`, so that the bot's edit cannot land on top of theirs. Of
   * several bots that have read `entry`, one succeeds.
   */
  claimMessage({ id, editedAt }: Entry, until: number): Promise<Entry | undefined> {
    return this.change(id, ['waiting'], { editedAt: String(until) }, ['editedAt', editedAt ? String(editedAt) : '']);
  }

  releaseMessage(id: string, edit?: { shown: string; messageId?: string }): Promise<Entry | undefined> {
    return this.change(id, OPEN_STATES, { editedAt: String(sharedNow()), ...edit });
  }

  begin(id: string, run: string): Promise<Entry | undefined> {
    return this.change(id, OPEN_STATES, { state: 'running', run });
  }

  save(id: string, run: string, checkpoint: string): Promise<Entry | undefined> {
    return this.change(id, ['running'], { checkpoint }, ['run', run]);
  }

  end(
    id: string,
    state: Ending,
    { reason = '', answer = '' }: Pick<Entry, 'reason' | 'answer'> = {},
  ): Promise<Entry | undefined> {
    return this.change(id, OPEN_STATES, { state, reason, answer, endedAt: String(sharedNow()) });
  }

  /** Claims an undelivered job for its Send again button. If that is pressed several times, one claim succeeds. */
  claimResend(id: string): Promise<Entry | undefined> {
    return this.change(id, ['undelivered'], { state: 'cancelled' });
  }

  releaseResend(id: string): Promise<Entry | undefined> {
    return this.change(id, ['cancelled'], { state: 'undelivered' });
  }

  async remove(id: string, userId: string): Promise<void> {
    await this.redis.multi().del(jobKey(id)).zrem(OPEN_KEY, id).zrem(userKey(userId), id).exec();
  }

  async get(id: string): Promise<Entry | undefined> {
    const fields = await this.redis.hgetall(jobKey(id));
    return Object.keys(fields).length > 0 ? decode(id, fields) : undefined;
  }

  /** The ids of a user's recent jobs, newest first. */
  idsOf(userId: string): Promise<string[]> {
    return this.redis.zrevrange(userKey(userId), 0, -1);
  }

  countOpen(): Promise<number> {
    return this.redis.zcount(OPEN_KEY, sharedNow(), '+inf');
  }

  private async change(
    id: string,
    from: readonly string[],
    fields: Record<string, string>,
    /** A field that must have this value. One that is not there counts as empty. */
    guard: readonly [field: string, value: string] = ['', ''],
  ): Promise<Entry | undefined> {
    const args = [id, from.join(' '), ...guard, sharedNow(), ...Object.entries(fields).flat()];
    const flat = (await this.redis.eval(CHANGE, 2, jobKey(id), OPEN_KEY, ...args)) as string[] | null;
    if (!flat) return undefined;
    return decode(id, Object.fromEntries(flat.flatMap((name, i) => (i % 2 ? [] : [[name, flat[i + 1]!] as const]))));
  }
}
