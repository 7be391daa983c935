// One run of an accepted job on this worker: from taking the job to its outcome.
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { InputError } from '../core/errors.js';
import { MENU_LABEL, describeMenuError } from '../discord/answers/menu.js';
import { escape } from '../discord/markup.js';
import type { Message } from '../discord/message.js';
import { sharedNow } from '../infra/clock.js';
import type { Log } from '../infra/log.js';
import { isRedisFailure } from '../infra/redis-errors.js';
import { repeat } from '../infra/service.js';
import type { Entry, Ledger } from '../jobs/ledger.js';
import type { Payload } from '../jobs/payload.js';
import { MAX_ATTEMPTS, type Queues } from '../jobs/queues.js';
import { EDIT_INTERVAL_MS, endedView, progressView } from '../jobs/status.js';
import type { Api, ApiContext } from './delivery/api.js';
import { Delivery } from './delivery/delivery.js';
import { Progress } from './delivery/progress.js';
import { Stop, type Outcome } from './outcome.js';
import { refusalView } from './tasks/answer.js';
import { runTask, type UserTask } from './tasks/index.js';

/** If this many workers have died while running one job, the job is taken to be the cause, and fails. */
export const MAX_CRASHES = 20;
const WATCH_MS = 500;
const POLL_MS = 100;

/** The job that a worker has taken, and the worker's services. */
export interface JobContext extends ApiContext {
  readonly job: Job<unknown>;
  readonly id: string;
  readonly redis: Redis;
  readonly ledger: Ledger;
  readonly queues: Queues;
  readonly log: Log;
  /** Aborted when the worker starts to stop. */
  readonly stopping: AbortSignal;
}

export class Run {
  readonly delivery: Delivery;
  private readonly halt = new AbortController();
  private readonly progress = new Progress();
  private phase: 'waiting' | 'working' | 'over' = 'waiting';

  constructor(
    private readonly context: JobContext,
    readonly entry: Entry,
    readonly payload: Payload & { task: UserTask },
    private readonly api: Api,
  ) {
    this.delivery = new Delivery(api, entry, payload.target, {
      isLastAttempt: context.job.attemptsMade + 1 >= MAX_ATTEMPTS,
      status: () => progressView(entry, this.progress.fraction, this.progress.secondsLeft),
      store: async (checkpoint) => {
        this.haltIfLost(
          (await context.ledger.save(entry.id, entry.run!, checkpoint)) ?? (await context.ledger.get(entry.id)),
        );
        this.halt.signal.throwIfAborted();
      },
    });
  }

  async execute(): Promise<Outcome> {
    const { stopping, log } = this.context;
    const stop = (): void => this.halt.abort(new Stop({ kind: 'requeued' }));
    stopping.addEventListener('abort', stop);
    const stopWatching = repeat(
      WATCH_MS,
      () => this.watch(),
      (err) => log.debug({ err }, 'Could not check on the job'),
    );
    try {
      return { kind: 'done', last: await this.work().finally(() => (this.phase = 'over')) };
    } catch (error) {
      if (error instanceof Stop || isRedisFailure(error) || stopping.aborted) throw error;
      return await this.showFailure(error);
    } finally {
      stopWatching();
      stopping.removeEventListener('abort', stop);
    }
  }

  private async work(): Promise<Message> {
    const { job, redis, settings, stopping } = this.context;
    stopping.throwIfAborted();
    if (job.stalledCounter >= MAX_CRASHES) throw new Error('The job has been lost with too many workers');
    const onProgress = (fraction: number): void => this.progress.reach(fraction);
    const reportProgress = async (fraction?: number): Promise<void> => {
      if (fraction !== undefined) onProgress(fraction);
      await nextTurn();
      this.halt.signal.throwIfAborted();
    };
    while (await this.isBotEditing()) await sleep(POLL_MS).then(() => reportProgress());
    this.phase = 'working';
    const { task, target } = this.payload;
    const apiUrl = settings.DISCORD_API_URL;
    return runTask(task, {
      delivery: this.delivery,
      redis,
      target,
      apiUrl,
      signal: this.halt.signal,
      reportProgress,
      onProgress,
    });
  }

  /** Whether the bot may still be editing the job's place in the queue, which would overwrite the answer. */
  private async isBotEditing(): Promise<boolean> {
    const entry = this.entry.editedAt > 0 ? await this.context.ledger.get(this.context.id) : undefined;
    return entry !== undefined && entry.editedAt + EDIT_INTERVAL_MS > sharedNow();
  }

  private async watch(): Promise<void> {
    await sleep(POLL_MS);
    const entry = this.phase === 'over' ? undefined : await this.context.ledger.get(this.context.id);
    if (this.phase !== 'over') this.haltIfLost(entry);
    if (this.phase === 'working' && !this.halt.signal.aborted) this.delivery.showProgress();
  }

  /** Halts the run, and any request that it is waiting on, if the job was cancelled or another run has it. */
  private haltIfLost(latest: Entry | undefined): void {
    if (this.halt.signal.aborted || (latest?.state === 'running' && latest.run === this.entry.run)) return;
    const stop = new Stop({ kind: !latest || latest.state === 'cancelled' ? 'cancelled' : 'dropped' });
    this.halt.abort(stop);
    this.api.interrupt(stop);
  }

  /** Tells the user why the task itself failed. */
  private async showFailure(error: unknown): Promise<Outcome> {
    let reason = `Something went wrong on my side (job ${this.entry.id}).`;
    let shown = reason;
    if (error instanceof InputError) {
      reason = escape(error.message);
      const { detail: ofCommand, brief } = refusalView(error);
      const detail = this.entry.label.startsWith(MENU_LABEL) ? describeMenuError(error, 'file') : ofCommand;
      // Errors are private, and a message that is public cannot become so.
      const isTold =
        !this.entry.isPrivate && (await this.api.followUp({ content: detail }, true).catch(() => undefined));
      shown = isTold ? brief : detail;
    } else {
      this.context.log.error({ err: error }, 'The job failed');
    }
    const last = endedView(this.entry, shown);
    await this.delivery.finish(last);
    return { kind: 'failed', last, reason };
  }
}
