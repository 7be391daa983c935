// How every BullMQ Worker in this process is made.
import { Worker, type Processor, type WorkerOptions } from 'bullmq';
import type { Log } from '../infra/log.js';
import { isRedisFailure } from '../infra/redis-errors.js';
import type { Connection } from '../infra/redis.js';
import type { Troubles } from '../infra/troubles.js';

/** How long an idle Worker waits for a job in one Redis command. A new job ends the wait at once. */
const IDLE_WAIT_SECONDS = 20;

export type Consume = <Data, Result>(
  queue: string,
  processor: Processor<Data, Result>,
  options: Omit<WorkerOptions, 'connection'>,
) => Worker<Data, Result>;

/** Returns a function that starts a Worker on one of the queues under `prefix`. */
export function createConsumer(redis: Connection, prefix: string, troubles: Troubles, log: Log): Consume {
  return (queue, processor, options) => {
    const worker = new Worker(queue, processor, {
      connection: redis,
      prefix,
      autorun: false,
      drainDelay: IDLE_WAIT_SECONDS,
      runRetryDelay: 1000,
      // BullMQ's check needs INFO, which some hosts disable. The connection makes its own.
      skipVersionCheck: true,
      ...options,
    });
    worker.on('error', (err) => {
      // The connection reports Redis's errors, once each.
      const isRedisUp = redis.status === 'ready' && !redis.problem;
      if (isRedisUp && !('syscall' in err) && !isRedisFailure(err)) log.warn({ err }, 'Queue error');
    });
    worker.run().catch(({ message }: Error) => {
      troubles.exit(`The worker has stopped taking jobs from the queue "${queue}" (${message}). Start it again.`);
    });
    return worker;
  };
}
