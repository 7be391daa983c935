import { setTimeout as sleep } from 'node:timers/promises';
import type { ResponseLike } from '@discordjs/rest';

/** Added to each wait, so that a request does not arrive just before the limit resets. */
const MARGIN_MS = 50;

/**
 * What is left of the rate limit of one interaction's token. Reads, edits and follow-ups share it, but discord.js
 * learns that only from the answer to the first of each, and so can send that one into a 429.
 */
export class Allowance {
  private remaining = Infinity;
  private resetAt = 0;

  /** Waits until a request may be sent, and counts it. */
  async take(signal: AbortSignal): Promise<void> {
    const wait = this.resetAt - Date.now();
    if (this.remaining <= 0 && wait > 0) await sleep(wait, undefined, { signal });
    this.remaining--;
  }

  note({ headers }: ResponseLike): void {
    this.remaining = Number(headers.get('x-ratelimit-remaining') ?? Infinity);
    this.resetAt = Date.now() + 1000 * Number(headers.get('x-ratelimit-reset-after')) + MARGIN_MS;
  }
}
