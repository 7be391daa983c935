// One run of an accepted job on this worker: from taking it to its last message, or to handing it on.
import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../core/errors.js';
import { code, escape } from '../../discord/markup.js';
import type { Message } from '../../discord/message.js';
import type { Log } from '../../infra/log.js';
import { isRedisFailure } from '../../infra/redis.js';
import { repeat } from '../../infra/service.js';
import type { Ending, Entry, Ledger } from '../../jobs/ledger.js';
import type { Target } from '../../jobs/payload.js';
import { EDIT_INTERVAL_MS, endedView, progressView, type JobTitle } from '../../jobs/status.js';
import { Fault, isFault, type Api } from './api.js';
import { Delivery, Undeliverable } from './delivery.js';
import { Progress } from './progress.js';
import { NeedsLargeLane } from '../tasks/context.js';
import { runTask, type UserTask } from '../tasks/index.js';

const WATCH_MS = 500;

/** The job was cancelled, or another run has taken it. */
class Taken extends Error {}

interface Assignment {
  readonly title: JobTitle;
  readonly task: UserTask;
  readonly target: Target;
  readonly api: Api;
  readonly ledger: Ledger;
  readonly apiUrl: string;
  readonly log: Log;
  /** Aborted when the worker is stopping. */
  readonly stopping: AbortSignal;
  /** Whether a passing fault should end the job, instead of putting it off. */
  readonly isLastAttempt: boolean;
  /** Whether the job has gone down with too many workers to try it again. */
  readonly isPoison: boolean;
}

class Run {
  private readonly halt = new AbortController();
  private readonly progress = new Progress();
  private readonly delivery: Delivery;
  private isWorking = true;
  private ownsMessage = false;

  constructor(
    private readonly job: Assignment,
    private readonly entry: Entry,
  ) {
    const { api, title, target, ledger } = job;
    const store = async (checkpoint: string): Promise<void> => {
      this.check(await ledger.save(title.id, entry.run!, checkpoint));
      this.halt.signal.throwIfAborted();
    };
    const status = (): Message => progressView(title, this.progress.fraction, this.progress.secondsLeft);
    this.delivery = new Delivery(api, title, target, entry.checkpoint, store, status);
  }

  async toEnd(): Promise<Ending | undefined> {
    const { stopping, log } = this.job;
    const stop = (): void => this.halt.abort(stopping.reason);
    stopping.addEventListener('abort', stop);
    const stopWatching = repeat(
      WATCH_MS,
      () => this.watch(),
      (err) => log.debug({ err }, 'Could not check on the job'),
    );
    try {
      const last = await this.work().finally(() => (this.isWorking = false));
      return await this.end('done', last);
    } catch (error) {
      return await this.explain(error).catch((obstacle: unknown) => this.giveUp(obstacle));
    } finally {
      stopWatching();
      stopping.removeEventListener('abort', stop);
    }
  }

  private async work(): Promise<Message> {
    const { task, target, apiUrl, stopping, isPoison, ledger, title } = this.job;
    stopping.throwIfAborted();
    if (isPoison) throw new Error('The job has been lost with too many workers');
    const reportProgress = async (fraction?: number): Promise<void> => {
      if (fraction !== undefined) this.progress.reach(fraction);
      await nextTurn();
      this.halt.signal.throwIfAborted();
    };
    // The bot may be editing the place in the queue, which must not land on top of the answer.
    for (let entry: Entry | undefined = this.entry; entry && entry.editedAt + EDIT_INTERVAL_MS > Date.now();) {
      await sleep(WATCH_MS / 5).then(() => reportProgress());
      entry = await ledger.get(title.id);
    }
    this.ownsMessage = true;

    return runTask(task, { delivery: this.delivery, target, apiUrl, signal: this.halt.signal, reportProgress });
  }

  private async watch(): Promise<void> {
    await sleep(WATCH_MS / 5);
    const entry = this.isWorking ? await this.job.ledger.get(this.job.title.id) : undefined;
    if (!this.isWorking) return;
    this.check(entry);
    if (this.ownsMessage && !this.halt.signal.aborted) this.delivery.showProgress();
  }

  /** Halts the run, and any request that it is waiting on, if the job is no longer its own. */
  private check(latest: Entry | undefined): void {
    if (this.halt.signal.aborted || (latest?.state === 'running' && latest.run === this.entry.run)) return;
    this.halt.abort(new Taken());
    this.job.api.interrupt(this.halt.signal.reason as Taken);
  }

  private async end(state: Ending, last: Message, reason?: string): Promise<Ending> {
    const { ledger, title, log } = this.job;
    // The ledger goes first, so that a crash in between costs the mention and never doubles it.
    if ((await ledger.end(title.id, state, { answer: last.content, reason })) && state !== 'undelivered') {
      await this.delivery.notify(last).catch((err: unknown) => log.info({ err }, 'Could not mention the user'));
    }
    return state;
  }

  /** Tells the user why the task itself failed. Rethrows whatever else has stopped the run. */
  private async explain(error: unknown): Promise<Ending> {
    const { title, target, api, log, stopping } = this.job;
    const isObstacle =
      [Taken, NeedsLargeLane, Undeliverable, Fault].some((kind) => error instanceof kind) || isRedisFailure(error);
    if (isObstacle || stopping.aborted) throw error;
    let reason = `Something went wrong on my side (job ${title.id}).`;
    let shown = reason;
    if (error instanceof InputError) {
      reason = escape(error.message);
      shown = `${reason}\nTry ${code('/generate n:4 k:2')} for a file that I can read.`;
      // Errors are private, and a message that is public cannot become so.
      const isTold = !target.isPrivate && (await api.followUp({ content: shown }, true).catch(() => undefined));
      if (isTold) shown = 'I could not read that file.';
    } else {
      log.error({ err: error }, 'The job failed');
    }
    const last = endedView(title, shown);
    await this.delivery.finish(last);
    return this.end('failed', last, reason);
  }

  /** Ends a job that was cancelled or cannot reach its user. Rethrows if it is worth another try. */
  private async giveUp(error: unknown): Promise<Ending | undefined> {
    const { ledger, title, isLastAttempt } = this.job;
    if (error instanceof Taken) {
      const state = (await ledger.get(title.id))?.state ?? 'cancelled';
      if (state !== 'cancelled') return undefined;
      await this.delivery.signOff('Cancelled.');
      return state;
    }
    const isFinal =
      error instanceof Undeliverable || (error instanceof Fault && (isLastAttempt || !isFault(error, 'passing')));
    if (!isFinal) throw error;
    const reason = error instanceof Fault ? `Discord would not take it (${escape(error.message)}).` : error.message;
    const text = `${reason} ${code('/jobs')} can send it again.`;
    await this.delivery.signOff(text);
    return this.end('undelivered', endedView(title, text), reason);
  }
}

/** Returns how the job ended, or nothing if it is not this run's to end. Throws if it should be tried again. */
export async function runJob(job: Assignment): Promise<Ending | undefined> {
  const entry = await job.ledger.begin(job.title.id, randomUUID());
  return entry && new Run(job, entry).toEnd();
}
