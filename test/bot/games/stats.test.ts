import { expect, it } from 'vitest';
import { NO_STATS, streakOn, withMarks, withSolved } from '../../../src/bot/games/stats.js';

const solve = (...days: number[]) => days.reduce((stats, day) => withMarks(stats, day, '111', 3), NO_STATS);

it('a streak grows on consecutive days, and lives until a day is missed', () => {
  expect([12, 13, 14].map((day) => streakOn(solve(10, 11, 12), day))).toEqual([3, 3, 0]);
  expect(solve(10, 11, 13).streak).toEqual({ lastDay: 13, length: 1, best: 2 });
});

it('a wrong move earns no day, and leaves the ring to keep the streak', () => {
  const failed = withMarks(solve(10), 11, '101', 3);
  expect([failed, withSolved(failed, 11)].map((stats) => streakOn(stats, 12))).toEqual([0, 2]);
});

it('a day counts once for the streak, and a late solve does not set it back', () =>
  expect(withSolved(withSolved(solve(10, 11), 11), 8)).toMatchObject({
    puzzlesSolved: 4,
    streak: { lastDay: 11, length: 2, best: 2 },
  }));

it.each([
  [[9, 10, 12, 11], 4],
  [[9, 10, 12, 13, 11], 5],
  [[8, 9, 12, 11], 2],
  [[5, 7, 12, 11], 2],
])('the days %j, finished in that order, make a streak of %i', (days, length) =>
  expect(days.reduce(withSolved, NO_STATS).streak.length).toBe(length),
);
