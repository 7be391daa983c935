// The clock that bots and workers share. Their hosts' clocks may differ by any amount, so each follows Redis's.

/** What Redis's clock showed when `performance.now()` was 0. This host's clock stands in until Redis has answered. */
let origin = Date.now() - performance.now();

/** Use this in place of `Date.now()` for any time that another process will compare with its own. */
export const sharedNow = (): number => Math.round(origin + performance.now());

/**
 * Takes a reading of Redis's clock that has just arrived, and was asked for when `performance.now()` was `askedAt`.
 * The clock moves only as far as the reading proves it wrong, so a slow answer does not disturb it.
 */
export function followRedisClock(redisTime: number, askedAt: number): void {
  origin = Math.min(Math.max(origin, redisTime - performance.now()), redisTime - askedAt);
}
