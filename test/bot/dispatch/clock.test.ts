import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DiscordClock } from '../../../src/bot/dispatch/clock.js';

const arrivals = fc.array(fc.record({ pause: fc.nat(86_400_000), age: fc.nat(60_000) }), { minLength: 1 });
const timerSpeeds = fc.double({ min: 0.999, max: 1.0001, noNaN: true });

it('never takes an interaction for older than it is, wherever the timer starts and though it drifts', () => {
  fc.assert(
    fc.property(arrivals, fc.integer(), timerSpeeds, (events, origin, speed) => {
      let now = 0;
      const clock = new DiscordClock(() => origin + now * speed);
      for (const { pause, age } of events) {
        now += pause;
        expect(clock.ageOf(now - age)).toBeLessThanOrEqual(age + 0.01);
      }
    }),
  );
});

it('knows a late interaction from an earlier prompt one, until it is reset', () => {
  let now = 0;
  const clock = new DiscordClock(() => now);
  expect(clock.ageOf(-50)).toBe(0);
  now = 60_000;
  expect(clock.ageOf(56_000)).toBeCloseTo(3944);
  clock.reset();
  expect(clock.ageOf(56_000)).toBe(0);
});
