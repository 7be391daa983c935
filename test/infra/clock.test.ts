import { expect, it } from 'vitest';
import { followRedisClock, sharedNow } from '../../src/infra/clock.js';

it("follows Redis's clock both ways, and is not moved by a slow answer", () => {
  const skew = () => sharedNow() - Date.now();
  for (const ms of [3_600_000, -3_600_000, 0]) {
    const askedAt = performance.now();
    followRedisClock(Date.now() + ms, askedAt);
    expect(Math.abs(skew() - ms)).toBeLessThan(1000);
  }
  // Asked for a minute ago, and read by Redis 30 s ago.
  followRedisClock(Date.now() - 30_000, performance.now() - 60_000);
  expect(Math.abs(skew())).toBeLessThan(1000);
});
