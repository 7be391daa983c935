// Follows the shards that are not connected. discord.js reconnects them, but cannot get out of every fault by itself.
import { setTimeout as sleep } from 'node:timers/promises';
import { Events, type Client } from 'discord.js';
import type { Troubles } from '../infra/troubles.js';
import { forgetSession } from './internals.js';

/** discord.js would try to resume for ever, and a resume host can be down for hours while the main gateway works. */
const RESUME_MS = 10_000;
/** discord.js would try to connect twice a second for ever. After `RESUME_MS`, the wait grows to this. */
const MAX_RETRY_MS = 10_000;
const BAN_POLL_MS = 1000;
/** Longer than any step of connecting can take, with the time-outs that gateway.ts sets. */
const STUCK_MS = 60_000;

export class ShardWatch {
  /** When each shard that is not connected lost its connection. */
  private readonly lostAt = new Map<number, number>();
  private readonly stuckTimers = new Map<number, NodeJS.Timeout>();
  /** The shards that have failed, and have not yet waited for their next try. */
  private readonly failed = new Set<number>();
  private isStopped = false;

  constructor(private readonly troubles: Troubles) {}

  watch(client: Client): void {
    client
      .on(Events.ShardError, (error, shard) => this.onFailure(client, shard, error.message))
      .on(Events.ShardReconnecting, (shard) => this.onFailure(client, shard))
      .on(Events.ShardResume, (shard) => this.onConnected(shard))
      .on(Events.ShardReady, (shard) => this.onConnected(shard))
      .on(Events.ShardDisconnect, ({ code }) =>
        this.exit(`Discord closed the gateway for good (code ${code}). Check DISCORD_TOKEN and the shard settings.`),
      );
  }

  /** A shard is not stuck while it waits for its turn to log in, however long that takes. */
  async whileWaiting(shard: number, turn: Promise<void>): Promise<void> {
    clearTimeout(this.stuckTimers.get(shard));
    await turn;
    this.expectProgress(shard);
  }

  /** Holds back the next try of a shard that has failed: longer as its outage goes on, and for all of a ban. */
  async beforeTry(shard: number): Promise<void> {
    if (this.failed.delete(shard)) await this.whileWaiting(shard, this.pause(shard));
  }

  /** Reports why a shard is not connected. The trouble ends when all are. */
  report(shard: number, message: string, cause: string = message): void {
    if (!this.lostAt.has(shard)) this.lostAt.set(shard, performance.now());
    this.troubles.report('gateway', `Shard ${shard} ${message}`, `${shard} ${cause}`);
  }

  stop(): void {
    this.isStopped = true;
    for (const timer of this.stuckTimers.values()) clearTimeout(timer);
  }

  private onFailure(client: Client, shard: number, cause?: string): void {
    if (this.isStopped) return;
    // A connection that fails with an error also closes, and the error says more.
    if (cause) this.report(shard, `cannot connect to the gateway (${cause}). Trying again until it works.`);
    else if (!this.lostAt.has(shard)) this.report(shard, 'has lost the gateway, and is reconnecting.');
    if (performance.now() - this.lostAt.get(shard)! > RESUME_MS) forgetSession(client, shard);
    this.failed.add(shard);
    this.expectProgress(shard);
  }

  private async pause(shard: number): Promise<void> {
    const overdueMs = performance.now() - this.lostAt.get(shard)! - RESUME_MS;
    if (overdueMs > 0) await sleep(Math.min(overdueMs / 2, MAX_RETRY_MS), undefined, { ref: false });
    while (this.troubles.has('ban')) await sleep(BAN_POLL_MS, undefined, { ref: false });
  }

  private onConnected(shard: number): void {
    this.failed.delete(shard);
    clearTimeout(this.stuckTimers.get(shard));
    this.lostAt.delete(shard);
    if (this.lostAt.size === 0) this.troubles.end('gateway');
  }

  /** A shard that keeps failing is still trying. One that neither connects nor fails has stopped. */
  private expectProgress(shard: number): void {
    clearTimeout(this.stuckTimers.get(shard));
    const message = `Shard ${shard} has neither connected nor tried again for ${STUCK_MS / 1000} s. Start Shiftbot again.`;
    this.stuckTimers.set(shard, setTimeout(() => this.exit(message), STUCK_MS).unref());
  }

  private exit(message: string): void {
    this.stop();
    this.troubles.exit(message);
  }
}
