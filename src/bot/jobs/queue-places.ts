import { DiscordAPIError, type REST } from 'discord.js';
import type { Message } from '../../discord/message.js';
import { sharedNow } from '../../infra/clock.js';
import { ifUnreadable } from '../../infra/record.js';
import type { Entry, Ledger } from '../../jobs/ledger.js';
import { LANES, TOKEN_LIFE_MS, type Lane } from '../../jobs/limits.js';
import { targetIn, type Target } from '../../jobs/payload.js';
import type { Queues } from '../../jobs/queues.js';
import { EDIT_INTERVAL_MS, isTokenAlive, statusView, waitingView } from '../../jobs/status.js';
import { showOnFirstMessage } from './first-message.js';

/** When a long queue moves, each refresh edits the messages of only this many jobs, from the front. */
const EDITS_PER_LANE = 10;
const EDIT_TIMEOUT_MS = 12_000;
/** While no job waits, the queues are read this seldom, and only for the jobs of a bot that has since stopped. */
const IDLE_MS = 20_000;

interface Waiter {
  readonly target: Target;
  readonly label: string;
  /** The text that its message is known to have, so that the ledger need not be asked. */
  shown: string | undefined;
  /** Set once Discord has refused an edit. No other is tried, since refusals count towards a ban. */
  wasRefused?: boolean;
}

const isTokenExpiring = ({ createdAt }: Target): boolean => sharedNow() - createdAt > TOKEN_LIFE_MS;

/**
 * Keeps the place in the queue up to date on the messages of waiting jobs. All that it needs is in Redis, so any bot
 * does it for any job, and the ledger picks one for each edit.
 */
export class QueuePlaces {
  /** A job that has begun, or cannot be read, has no waiter. */
  private readonly waiters: Record<Lane, Map<string, Waiter | undefined>> = { small: new Map(), large: new Map() };
  private idleUntil = 0;

  constructor(
    private readonly queues: Queues,
    private readonly ledger: Ledger,
    private readonly rest: REST,
  ) {}

  /** Call this when a job has begun to wait. */
  wake(): void {
    this.idleUntil = 0;
  }

  async refresh(): Promise<void> {
    const isIdle = LANES.every((lane) => this.waiters[lane].size === 0);
    if (isIdle && performance.now() < this.idleUntil) return;
    this.idleUntil = performance.now() + IDLE_MS;
    await Promise.all(LANES.map((lane) => this.refreshLane(lane)));
  }

  private async refreshLane(lane: Lane): Promise<void> {
    const known = this.waiters[lane];
    const waiters = new Map<string, Waiter | undefined>();
    for (const id of await this.queues.waitingIds(lane)) {
      waiters.set(id, known.has(id) ? known.get(id) : await this.load(lane, id));
    }
    this.waiters[lane] = waiters;
    if (waiters.size === 0) return;

    const workers = await this.queues.countWorkers();
    const edits: Promise<void>[] = [];
    for (const [index, [id, waiter]] of [...waiters].entries()) {
      if (!waiter || waiter.wasRefused || !isTokenAlive(waiter.target)) continue;
      const title = { id, label: waiter.label };
      const isUrgent = isTokenExpiring(waiter.target);
      const message = isUrgent
        ? statusView(title, 'Still waiting. The answer will come in a new message.')
        : waitingView(title, index + 1, workers);
      if (message.content !== waiter.shown && (isUrgent || edits.length < EDITS_PER_LANE)) {
        edits.push(this.show(id, waiter, message));
      }
    }
    await Promise.all(edits);
  }

  private async load(lane: Lane, id: string): Promise<Waiter | undefined> {
    const [data, entry] = await Promise.all([this.queues.dataOf(lane, id), this.entryOf(id)]);
    const target = targetIn(data);
    return target && entry?.state === 'waiting' ? { target, label: entry.label, shown: entry.shown } : undefined;
  }

  private entryOf(id: string): Promise<Entry | undefined> {
    return this.ledger.get(id).catch(ifUnreadable(() => undefined));
  }

  private async show(id: string, waiter: Waiter, message: Message): Promise<void> {
    const entry = await this.entryOf(id);
    const shown = message.content;
    if (entry?.state !== 'waiting' || entry.shown === shown) {
      waiter.shown = shown;
      return;
    }
    if (sharedNow() - Math.max(entry.editedAt, waiter.target.createdAt) < EDIT_INTERVAL_MS) return;
    if (!(await this.ledger.claimMessage(entry, sharedNow() + 2 * EDIT_TIMEOUT_MS))) return;
    const signal = AbortSignal.timeout(EDIT_TIMEOUT_MS);
    try {
      const sent = await showOnFirstMessage(this.rest, waiter.target, entry, message, signal);
      waiter.shown = shown;
      await this.ledger.releaseMessage(id, sent && { shown, messageId: sent.id });
    } catch (error) {
      waiter.wasRefused = error instanceof DiscordAPIError;
      // An edit that was given up on may still land.
      if (!signal.aborted) await this.ledger.releaseMessage(id);
    }
  }
}
