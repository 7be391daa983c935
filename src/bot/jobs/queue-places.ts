import { Routes, type REST, type RepliableInteraction } from 'discord.js';
import { bodyOf, type Message } from '../../discord/message.js';
import type { Ledger } from '../../jobs/ledger.js';
import { LANES, TOKEN_LIFE_MS, type Lane } from '../../jobs/limits.js';
import type { Queues } from '../../jobs/queues.js';
import { EDIT_INTERVAL_MS, statusView, waitingView, type JobTitle } from '../../jobs/status.js';

/** When a long queue moves, only its front is told each time. */
const EDITS_PER_LANE = 10;
const EDIT_TIMEOUT_MS = 12_000;

interface Waiter {
  readonly title: JobTitle;
  readonly lane: Lane;
  readonly route: `/${string}`;
  readonly since: number;
  shown: string;
  shownAt: number;
}

/** Keeps the place in the queue up to date on the messages of the jobs that this process took in. */
export class QueuePlaces {
  private readonly waiters = new Map<string, Waiter>();

  constructor(
    private readonly queues: Queues,
    private readonly ledger: Ledger,
    private readonly rest: REST,
  ) {}

  track(
    title: JobTitle,
    lane: Lane,
    { applicationId, token, createdTimestamp }: RepliableInteraction,
    shown: Message,
  ): void {
    const route = Routes.webhookMessage(applicationId, token);
    this.waiters.set(title.id, {
      title,
      lane,
      route,
      since: createdTimestamp,
      shown: shown.content,
      shownAt: Date.now(),
    });
  }

  async refresh(): Promise<void> {
    await Promise.all(LANES.map((lane) => this.refreshLane(lane)));
  }

  private async refreshLane(lane: Lane): Promise<void> {
    const waiters = [...this.waiters.values()].filter((waiter) => waiter.lane === lane);
    if (waiters.length === 0) return;
    const [ids, workers] = await Promise.all([this.queues.waitingIds(lane), this.queues.countWorkers()]);
    const places = new Map(ids.map((id, i) => [id, i + 1]));
    const edits: Promise<void>[] = [];
    for (const waiter of waiters) {
      const place = places.get(waiter.title.id);
      const isLastChance = Date.now() - waiter.since > TOKEN_LIFE_MS;
      if (!place || isLastChance) this.waiters.delete(waiter.title.id);
      if (!place || Date.now() - waiter.shownAt < EDIT_INTERVAL_MS) continue;
      const message = isLastChance
        ? statusView(waiter.title, 'Still waiting. The answer will come in a new message.')
        : waitingView(waiter.title, place, workers);
      if (message.content !== waiter.shown && (isLastChance || edits.length < EDITS_PER_LANE))
        edits.push(this.show(waiter, message));
    }
    await Promise.all(edits);
  }

  private async show(waiter: Waiter, message: Message): Promise<void> {
    const { id } = waiter.title;
    const signal = AbortSignal.timeout(EDIT_TIMEOUT_MS);
    if (!(await this.ledger.claimMessage(id, Date.now() + 2 * EDIT_TIMEOUT_MS))) return;
    // The place in the queue is not worth a second refusal.
    await this.rest
      .patch(waiter.route, { auth: false, body: bodyOf(message), signal })
      .catch(() => this.waiters.delete(id));
    [waiter.shown, waiter.shownAt] = [message.content, Date.now()];
    // An edit that was given up on may still land.
    if (!signal.aborted) await this.ledger.releaseMessage(id);
  }
}
