// Discord allows a bot about 1,000 logins (identifies) a day, and resets the token of one that uses more.
import { setTimeout as sleep } from 'node:timers/promises';
import type { APIGatewaySessionStartLimit as Limit } from 'discord.js';
import { within } from '../infra/service.js';

/** A shard's first two logins do not wait. The third waits this long, and each further one twice as long. */
const FIRST_WAIT_MS = 10_000;
/** The longest wait, for each of the bot's shards. At this pace all of them together log in 288 times a day. */
const MAX_WAIT_MS_PER_SHARD = 5 * 60_000;
/** After a session that lasted this long, a shard's waits start again from none. */
const STABLE_MS = 10 * 60_000;
/** Logins that are left unused, beside one for each shard, since all shards may check the limit at the same moment. */
const SPARE_LOGINS = 10;
const FETCH_MS = 3000;

/** How long a shard waits to log in again, after `count` logins whose sessions did not last. */
export function loginWaitMs(count: number, shardCount: number): number {
  return count < 2 ? 0 : Math.min(FIRST_WAIT_MS * 2 ** (count - 2), MAX_WAIT_MS_PER_SHARD * shardCount);
}

export class LoginLimiter {
  /** For each shard, its logins in a row that did not last, and the earliest time for its next. */
  private readonly recent = new Map<number, { count: number; notBefore: number }>();
  private remaining = 0;
  private resetAt = 0;

  constructor(
    limit: Limit,
    private readonly shardCount: number,
    /** Discord's count also covers earlier runs, and other processes with the same token. */
    private readonly fetchLimit: () => Promise<Limit>,
    /** `message` completes "Shard 0 …". */
    private readonly report: (shard: number, message: string, cause: string) => void,
  ) {
    this.note(limit);
  }

  /** Waits until the shard may log in, then for `turn`, and counts the login. */
  async take(shard: number, signal: AbortSignal, turn: () => Promise<void>): Promise<void> {
    const last = this.recent.get(shard);
    const count = last && performance.now() < last.notBefore + STABLE_MS ? last.count : 0;
    if (last) await this.backOff(shard, last.notBefore - performance.now(), signal);
    if (last || this.isSpent) await this.refresh();
    while (this.isSpent) await this.untilReset(shard, signal);
    await turn();
    signal.throwIfAborted();
    this.remaining--;
    this.recent.set(shard, {
      count: count + 1,
      notBefore: performance.now() + loginWaitMs(count + 1, this.shardCount),
    });
  }

  private get isSpent(): boolean {
    return this.remaining <= SPARE_LOGINS + this.shardCount && performance.now() < this.resetAt;
  }

  private async backOff(shard: number, ms: number, signal: AbortSignal): Promise<void> {
    if (ms <= 0) return;
    const advice = 'Check discordstatus.com, and that no other program logs in with this token.';
    const plan = `It waits ${Math.ceil(ms / 1000)} s to log in again, and longer each time, to spare the day's logins.`;
    this.report(shard, `keeps losing its session. ${plan} ${advice}`, 'backing off');
    await sleep(ms, undefined, { signal });
  }

  private async untilReset(shard: number, signal: AbortSignal): Promise<void> {
    const ms = this.resetAt - performance.now();
    const danger = `Only ${this.remaining} of the day's logins are left, and Discord resets the token when they run out.`;
    const advice = 'Look for a process with this token that keeps restarting.';
    this.report(shard, `waits ${Math.ceil(ms / 60_000)} min to log in. ${danger} ${advice}`, 'spent');
    await sleep(ms, undefined, { signal });
    await this.refresh();
  }

  /** If Discord does not answer, the last count stands, less the logins since. */
  private async refresh(): Promise<void> {
    const limit = await within(FETCH_MS, this.fetchLimit(), undefined);
    if (limit) this.note(limit);
  }

  private note({ remaining, reset_after: resetAfter }: Limit): void {
    this.remaining = remaining;
    this.resetAt = performance.now() + resetAfter;
  }
}
