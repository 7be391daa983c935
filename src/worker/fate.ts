import type { Message } from '../discord/message.js';
import type { UnreadableRecord } from '../infra/record.js';
import type { Task } from '../jobs/payload.js';

/** What becomes of a job when a worker has had its turn with it. `settle` carries it out. */
export type Fate =
  /** Its `last` message has been shown. `reason` is why it failed. */
  | { kind: 'done' | 'failed'; last?: Message; reason?: string }
  /** There is no way left to reach the user. If they asked for the job, they are shown the reason. */
  | { kind: 'undelivered'; reason: string }
  | { kind: 'cancelled' }
  /** It had already ended, or another worker has it. */
  | { kind: 'dropped' }
  /** It turned out to be large, and goes on as `task` in the other lane. */
  | { kind: 'moved'; task: Task }
  /** This worker is stopping. */
  | { kind: 'handed-on' }
  | { kind: 'put-off'; error: unknown }
  | { kind: 'unreadable'; error: UnreadableRecord };

/** Carries a fate out of the middle of a task. */
export class Stop extends Error {
  constructor(readonly fate: Fate) {
    super(`The job is ${fate.kind}`);
  }
}
