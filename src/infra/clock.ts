// The clock that bots and workers share. Their hosts' clocks may differ by any amount, so each follows Redis's.

/** How far Redis's clock is ahead of this host's. */
let offsetMs = 0;

/** Use this in place of `Date.now()` for any time that another process will compare with its own. */
export const sharedNow = (): number => Date.now() + offsetMs;

/**
 * Takes a reading of Redis's clock that has just arrived, and was asked for when this host's clock showed `askedAt`.
 * The offset changes only as far as the reading proves it wrong, so a slow answer does not move the clock.
 */
export function followRedisClock(redisTime: number, askedAt: number): void {
  offsetMs = Math.min(Math.max(offsetMs, redisTime - Date.now()), redisTime - askedAt);
}
