import { expect, it } from 'vitest';
import { NO_STATS, streakOn, withMarks } from '../../../src/bot/games/stats.js';

const solve = (...days: number[]) => days.reduce((stats, day) => withMarks(stats, day, '111', 3), NO_STATS);

it('a streak grows on consecutive days, and lives until a day is missed', () => {
  expect([12, 13, 14].map((day) => streakOn(solve(10, 11, 12), day))).toEqual([3, 3, 0]);
  expect(solve(10, 11, 13).streak).toEqual({ lastDay: 13, length: 1, best: 2 });
});

it('a mistake ends a streak at once, and an unfinished try does not', () => {
  expect(['10', '11'].map((marks) => streakOn(withMarks(solve(10), 11, marks, 3), 11))).toEqual([0, 1]);
});
