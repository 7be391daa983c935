import { ButtonStyle } from 'discord.js';
import { puzzleOf, startOfDay } from '../../../core/game/puzzle.js';
import { code, counted, lines, mention, relativeTime } from '../../../discord/markup.js';
import { button, buttonId, type Message } from '../../../discord/message.js';
import { capital, explainBest, explainChoice, markedWord, moveButtons, showWord } from './board.js';

export const TRIES = ['first', 'practice'] as const;

interface Attempt {
  readonly day: number;
  readonly kind: (typeof TRIES)[number];
  readonly marks: string;
}

const dateOf = (day: number): string => new Date(startOfDay(day)).toISOString().slice(0, 10);
const squares = (marks: string, total: number): string =>
  Array.from(marks.padEnd(total, '?'), (mark) => ({ 1: '✅', 0: '❌' })[mark] ?? '⬜').join('');
const score = (marks: string): string => `${marks.replaceAll('0', '').length} of ${marks.length}`;

export function puzzleView({ day, kind, marks }: Attempt, streak: number): Message {
  const { n, k, side, choices } = puzzleOf(day);
  const [last, choice] = [choices[marks.length - 1], choices[marks.length]];
  const heading = `**Puzzle of ${dateOf(day)}** · n=${n}, k=${k} · ${kind === 'first' ? 'first try' : 'practice'}`;
  const feedback =
    last &&
    (marks.endsWith('1')
      ? `> Right: **${capital(last.best)}** at ${showWord(last.word, k)}.`
      : lines(
          `At ${showWord(last.word, k)} the best move was **${capital(last.best)}**.`,
          explainBest(last.word, k, side),
        ).replace(/^/gm, '> '));

  if (choice) {
    return {
      content: lines(
        heading,
        `You are **${capital(side)}**, in the middle of a perfect game. Find the best move ${choices.length} times; after each, play goes on as if you had.`,
        marks === '' &&
          `${kind === 'first' ? 'Only your first try counts. ' : ''}To learn the rule first, use Hint in ${code(`/play as:${side}`)}.`,
        squares(marks, choices.length),
        feedback,
        markedWord(choice.word, k),
        `**Choice ${marks.length + 1} of ${choices.length}.** Your move:`,
        explainChoice(choice.word, k, side),
      ),
      buttons: [moveButtons(choice.word, k, side, (move) => buttonId('puzzle', day, kind, marks, move))],
    };
  }
  return {
    content: lines(
      heading,
      squares(marks, choices.length),
      feedback,
      marks.includes('0') ? `## ${score(marks)} right` : '## Solved 🎉',
      kind === 'first' ? `Your streak is ${counted(streak, 'day')}.` : 'Practice does not count for your stats.',
      `The next puzzle comes ${relativeTime(startOfDay(day + 1))}.`,
    ),
    buttons: [
      [
        button('Share first try', buttonId('share', day), ButtonStyle.Success),
        button('Practise', buttonId('practise', day)),
      ],
    ],
  };
}

/** Shows how a try went, and neither a word nor a move. */
export function shareView(userId: string, day: number, marks: string, streak: number): Message {
  const result = marks.includes('0') ? `${score(marks)} right` : `solved, streak ${streak}`;
  return {
    content: lines(
      `${mention(userId)} · **Puzzle of ${dateOf(day)}** · ${result}`,
      squares(marks, marks.length),
      `-# Try it with ${code('/puzzle')}`,
    ),
  };
}
