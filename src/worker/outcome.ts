import type { Message } from '../discord/message.js';
import type { UnreadableRecord } from '../infra/record.js';
import type { Task } from '../jobs/payload.js';

/** How a worker's run of a job has ended. `settle` acts on it. */
export type Outcome =
  /** The user has been shown the `last` message. `reason` says why the job failed. */
  | { kind: 'done' | 'failed'; last?: Message; reason?: string }
  /** There is no way left to reach the user. `/jobs` shows them the reason. */
  | { kind: 'undelivered'; reason: string }
  | { kind: 'cancelled' }
  /** The job had already ended, or another worker has taken it over. */
  | { kind: 'dropped' }
  /** The job turned out to be large, and is queued again as `task` in the lane for large jobs. */
  | { kind: 'moved'; task: Task }
  /** This worker is stopping, so the job goes back to the queue for another. */
  | { kind: 'requeued' }
  /** Discord or Redis failed, so BullMQ tries the job again after a delay. */
  | { kind: 'postponed'; error: unknown }
  /** The job's data is corrupt, or was written by a newer release. */
  | { kind: 'unreadable'; error: UnreadableRecord };

/** Thrown from anywhere in a task, to end the run with this outcome. */
export class Stop extends Error {
  constructor(readonly outcome: Outcome) {
    super(`The job is ${outcome.kind}`);
  }
}
