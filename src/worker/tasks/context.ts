import type { Redis } from 'ioredis';
import type { Target } from '../../jobs/payload.js';
import type { Delivery } from '../delivery/delivery.js';

/** What a task works with. */
export interface TaskContext {
  readonly delivery: Delivery;
  readonly redis: Redis;
  readonly target: Target;
  readonly apiUrl: string;
  /** Aborted when the job is cancelled, or has to move to another worker. */
  readonly signal: AbortSignal;
  /**
   * To be awaited every few milliseconds of work. This lets locks renew and other jobs run, notes how far the task has
   * come, and throws when it has to stop.
   */
  readonly reportProgress: (fraction?: number) => Promise<void>;
  /** Notes how far the task has come, for code that cannot await. */
  readonly onProgress: (fraction: number) => void;
}
