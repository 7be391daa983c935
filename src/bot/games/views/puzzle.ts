// What the two daily puzzles both show.
import { startOfDay } from '../../../core/game/puzzle.js';
import { counted, lines, mention, relativeTime, small } from '../../../discord/markup.js';
import type { Button, Message } from '../../../discord/message.js';

/** What a result says about its player, beyond the try itself. */
export interface Player {
  readonly today: number;
  readonly streak: number;
  /** Among those who have solved the ring in this server. */
  readonly rank?: { readonly place: number; readonly of: number } | undefined;
}

export const streakLine = ({ streak }: Player): string => `Your streak is ${counted(streak, 'day')}.`;

export const nextPuzzle = ({ today }: Player): string =>
  `A new puzzle opens at midnight UTC, ${relativeTime(startOfDay(today + 1))}.`;

export const rankLine = ({ rank }: Player): string | undefined =>
  rank && (rank.of === 1 ? 'First to solve it in this server' : `Place ${rank.place} of ${rank.of} in this server`);

/** How a finished try went, with nothing in it that helps another player. */
export interface Summary {
  readonly title: string;
  readonly marks: string;
  readonly score: string;
  /** How a reader can try the puzzle: a button, or a sentence. */
  readonly invitation: Button | string;
}

export function shareView(userId: string, { title, marks, score, invitation }: Summary, player: Player): Message {
  const isText = typeof invitation === 'string';
  const notes = [player.streak > 0 && `Streak ${player.streak}`, isText && invitation].filter(Boolean);
  return {
    content: lines(
      `${mention(userId)} · **${title}**`,
      marks,
      score,
      rankLine(player),
      notes.length > 0 && small(notes.join(' · ')),
    ),
    buttons: isText ? [] : [[invitation]],
  };
}
