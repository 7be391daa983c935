// One run of an accepted job on this worker: from taking it to its last message, or to handing it on.
import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../core/errors.js';
import { code, escape } from '../discord/markup.js';
import type { Message } from '../discord/message.js';
import type { Log } from '../infra/log.js';
import { repeat } from '../infra/service.js';
import type { Ending, Entry, Ledger } from '../jobs/ledger.js';
import type { Target } from '../jobs/payload.js';
import { EDIT_INTERVAL_MS, endedView, progressView, type Ticket } from '../jobs/status.js';
import { Fault, isFault, type Api } from './api.js';
import { Courier, Undeliverable } from './courier.js';
import { Progress } from './progress.js';
import { runTask, type UserTask } from './tasks/index.js';

const WATCH_MS = 500;

/** The job was cancelled, or another run has taken it. */
class Taken extends Error {}

interface Assignment {
  readonly ticket: Ticket;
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

/** Returns how the job ended, or nothing if another run has it. Throws if it should be tried again. */
export async function runJob(assignment: Assignment): Promise<Ending | undefined> {
  const { ticket, task, target, api, ledger, apiUrl, log, stopping } = assignment;
  const run = randomUUID();
  const entry = await ledger.begin(ticket.id, run);
  if (!entry) return undefined;
  const claimLeft = entry.editedAt + EDIT_INTERVAL_MS - Date.now();
  if (claimLeft > 0) await sleep(Math.min(claimLeft, EDIT_INTERVAL_MS));

  const halt = new AbortController();
  const ensureOwn = (latest: Entry | undefined): void => {
    if (latest?.state !== 'running' || latest.run !== run) halt.abort(new Taken());
  };
  const progress = new Progress();
  const store = async (checkpoint: string): Promise<void> => {
    ensureOwn(await ledger.save(ticket.id, run, checkpoint));
    halt.signal.throwIfAborted();
  };
  const courier = new Courier(api, ticket, target, entry.checkpoint, store, () =>
    progressView(ticket, progress.fraction, progress.secondsLeft),
  );
  const breathe = async (fraction?: number): Promise<void> => {
    if (fraction !== undefined) progress.reach(fraction);
    await nextTurn();
    halt.signal.throwIfAborted();
  };
  const stop = (): void => halt.abort(stopping.reason);
  stopping.addEventListener('abort', stop);
  let isWatching = true;
  const stopWatching = repeat(
    WATCH_MS,
    async () => {
      await sleep(WATCH_MS / 5);
      if (isWatching) ensureOwn(await ledger.get(ticket.id));
      if (isWatching && !halt.signal.aborted) courier.showProgress();
    },
    (err) => log.debug({ err }, 'Could not check on the job'),
  );

  const end = async (ending: Ending, last: Message | undefined, reason?: string): Promise<Ending> => {
    // The ledger goes first, so that a crash in between costs the mention and never doubles it.
    if ((await ledger.end(ticket.id, ending, reason)) && last) {
      await courier.notify(last).catch((err: unknown) => log.info({ err }, 'Could not mention the user'));
    }
    return ending;
  };

  const fail = async (error: unknown): Promise<Ending | undefined> => {
    if (error instanceof Taken) {
      const state = (await ledger.get(ticket.id))?.state ?? 'cancelled';
      if (state !== 'cancelled') return undefined;
      await courier.signOff('Cancelled.');
      return state;
    }
    if (error === stopping.reason || (isFault(error, 'passing') && !assignment.isLastAttempt)) throw error;
    if (error instanceof Undeliverable || error instanceof Fault) {
      const reason = error instanceof Fault ? `Discord would not take it (${error.message}).` : error.message;
      await courier.signOff(`${reason} ${code('/jobs')} can send it again.`);
      return end('undelivered', undefined, reason);
    }
    if (!(error instanceof InputError)) log.error({ err: error }, 'The job failed');
    const reason =
      error instanceof InputError ? escape(error.message) : `Something went wrong on my side (job ${ticket.id}).`;
    const advice = `${reason}\nTry ${code('/generate n:4 k:2')} for a file that I can read.`;
    // Errors are private, and a message that is public cannot become so.
    const isTold =
      error instanceof InputError &&
      !target.isPrivate &&
      (await api.followUp({ content: advice }, true).catch(() => undefined));
    const last = endedView(
      ticket,
      isTold ? 'I could not read that file.' : error instanceof InputError ? advice : reason,
    );
    return courier.finish(last).then(() => end('failed', last, reason), fail);
  };

  try {
    stopping.throwIfAborted();
    if (assignment.isPoison) throw new Error('The job has been lost with too many workers');
    const last = await runTask(task, { courier, target, apiUrl, signal: halt.signal, breathe });
    isWatching = false;
    return await end('done', last);
  } catch (error) {
    isWatching = false;
    return await fail(error);
  } finally {
    stopWatching();
    stopping.removeEventListener('abort', stop);
  }
}
