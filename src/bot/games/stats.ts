// A user's stats record, and how each finished game or puzzle updates it.
import { z } from 'zod';
import type { Side } from '../../core/game/play.js';
import { resultFor, type Match } from './match.js';

const count = z.int().min(0);
/** The answers so far in the puzzle of moves, one character for each: 1 for right and 0 for wrong. */
export const marksSchema = z.string().regex(/^[01]{0,25}$/);

export const statsSchema = z.object({
  /** The counts of games won, tied and lost, keyed by side and level, as in "alice easy". */
  results: z.record(z.string(), z.object({ won: count, tied: count, lost: count })),
  hintedGames: count,
  /** The user's first try at the most recent puzzle of moves that they began. */
  puzzle: z.object({ day: count, marks: marksSchema }).optional(),
  puzzlesSolved: count,
  streak: z.object({ lastDay: count, length: count, best: count }),
  /** The length of the streak before this one, if a single day lies between them. That day's puzzle may yet be finished. */
  streakBeforeGap: count.optional(),
});
export type Stats = z.infer<typeof statsSchema>;

export const NO_STATS: Stats = {
  results: {},
  hintedGames: 0,
  puzzlesSolved: 0,
  streak: { lastDay: 0, length: 0, best: 0 },
};

export function withResult(stats: Stats, match: Match, side: Side): Stats {
  const key = `${side} ${match.level}`;
  const tally = stats.results[key] ?? { won: 0, tied: 0, lost: 0 };
  const column = resultFor(match, side);
  return {
    ...stats,
    results: { ...stats.results, [key]: { ...tally, [column]: tally[column] + 1 } },
    hintedGames: stats.hintedGames + Number(match.hinted.includes(side)),
  };
}

/**
 * How many days in a row the user has solved a puzzle, as of `day`. A streak that ended yesterday still counts, since
 * today's puzzle can extend it.
 */
export function streakOn({ streak }: Stats, day: number): number {
  return day - streak.lastDay <= 1 ? streak.length : 0;
}

/** Counts a solved puzzle. Either of a day's two puzzles extends the streak, but only once for that day. */
export function withSolved(stats: Stats, day: number): Stats {
  const solved = { ...stats, puzzlesSolved: stats.puzzlesSolved + 1 };
  const { lastDay, length, best } = stats.streak;
  const withStreak = (days: number, streakBeforeGap?: number): Stats => ({
    ...solved,
    streak: { lastDay: Math.max(day, lastDay), length: days, best: Math.max(days, best) },
    streakBeforeGap,
  });
  if (day === lastDay + 1) return withStreak(length + 1, stats.streakBeforeGap);
  if (day > lastDay) return withStreak(1, day === lastDay + 2 ? length : undefined);
  // A try that was begun on the day before the streak is finished late, and closes the gap.
  return day === lastDay - length ? withStreak(length + 1 + (stats.streakBeforeGap ?? 0)) : solved;
}

export function withMarks(stats: Stats, day: number, marks: string, choices: number): Stats {
  const begun = { ...stats, puzzle: { day, marks } };
  return marks === '1'.repeat(choices) ? withSolved(begun, day) : begun;
}
