// What the two daily puzzles both show.
import { startOfDay } from '../../../core/game/puzzle.js';
import { code, counted, lines, mention, relativeTime } from '../../../discord/markup.js';
import type { Message } from '../../../discord/message.js';

export const dateOf = (day: number): string => new Date(startOfDay(day)).toISOString().slice(0, 10);

export const streakLine = (streak: number): string => `Your streak is ${counted(streak, 'day')}.`;
export const nextPuzzle = (day: number): string => `The next puzzle comes ${relativeTime(startOfDay(day + 1))}.`;

/** How a finished try went, with nothing in it that helps another player. */
export interface Summary {
  readonly title: string;
  readonly score: string;
  readonly squares: string;
  readonly command: string;
}

export function shareView(userId: string, { title, score, squares, command }: Summary, streak: number): Message {
  return {
    content: lines(
      `${mention(userId)} · **${title}**`,
      squares,
      score,
      `-# ${streak > 0 ? `Streak ${streak} · ` : ''}Try it with ${code(command)}`,
    ),
  };
}
