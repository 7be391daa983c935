// How long an interaction has been on its way, judged without the host's clock, which may be wrong by any amount.

/** How fast this host's timer may run. The estimate loses this share of the time that passes, to stay on the safe side. */
const MAX_DRIFT = 1e-4;

/**
 * An interaction's id holds Discord's time, and the id was made before it arrived. So Discord's clock shows at least
 * the latest such time, plus what has passed since. An age that is taken from this bound is never too high.
 */
export class DiscordClock {
  private latest: { readonly time: number; readonly seenAt: number } | undefined;

  constructor(private readonly timer: () => number = () => performance.now()) {}

  /** Takes note of an interaction that has just arrived. The first has nothing to be compared with, and counts as new. */
  ageOf(createdAt: number): number {
    const seenAt = this.timer();
    const now = this.latest ? this.latest.time + (seenAt - this.latest.seenAt) * (1 - MAX_DRIFT) : createdAt;
    if (createdAt < now) return now - createdAt;
    this.latest = { time: createdAt, seenAt };
    return 0;
  }

  /** Forgets the estimate, after Discord has accepted an answer that it judged to be too late. */
  reset(): void {
    this.latest = undefined;
  }
}
