// The cards of the daily puzzle of moves.
import { ButtonStyle } from 'discord.js';
import type { Position } from '../../../core/game/positions.js';
import { dateOf, type Puzzle } from '../../../core/game/puzzle.js';
import { previous } from '../../../core/orders/fkm/rules.js';
import { ACCENT, DIVIDER, type Card } from '../../../discord/card.js';
import { code, lines } from '../../../discord/markup.js';
import { button, buttonId } from '../../../discord/message.js';
import { RULE, TRAIN_BUTTON, capital, markedWord, moveRows, showPath } from './board.js';
import { nextPuzzle, streakLine, type Player, type Summary } from './puzzle.js';
import { feedback } from './reasons.js';

export const TRIES = ['first', 'practice'] as const;

export interface MovesTry {
  readonly kind: (typeof TRIES)[number];
  /** One character for each choice so far: 1 if it was right, and 0 if not. */
  readonly marks: string;
}

const MAX_PATH = 6;

const squares = (marks: string, total: number): string =>
  Array.from(marks.padEnd(total, '?'), (mark) => ({ 1: '✅', 0: '❌' })[mark] ?? '⬜').join('');
const score = (marks: string): string => `${marks.replaceAll('0', '').length} of ${marks.length}`;

function positionAt({ k, side, choices }: Puzzle, index: number): Position | undefined {
  const choice = choices[index];
  return choice && { word: choice.word, k, side };
}

function briefing({ side, choices }: Puzzle, { kind }: MovesTry): string {
  return lines(
    `You are **${capital(side)}** in a perfect game. **Find the best move ${choices.length} times.** Play goes on from the best move, whichever you pick.`,
    kind === 'first' && 'Your streak grows by a day if **all are right on this first try**. The ring keeps it too.',
  );
}

/** The rounds of best play that lead from one choice to the next. */
function pathBetween({ word, k }: Position, to: Position): string {
  const words = [word];
  while (String(words.at(-1)) !== String(to.word)) words.push(previous(words.at(-1)!, k));
  return `-# Best play: ${showPath(words, k, MAX_PATH)}`;
}

export function movesView(puzzle: Puzzle, shown: MovesTry, player: Player, canShare: boolean): Card {
  const { day, n, k, side, choices } = puzzle;
  const { kind, marks } = shown;
  const last = positionAt(puzzle, marks.length - 1);
  const asked = positionAt(puzzle, marks.length);
  const opening = [
    lines(
      `-# Moves of ${dateOf(day)} · n=${n}, k=${k} · ${kind === 'first' ? 'first try' : 'practice'}`,
      squares(marks, choices.length),
    ),
    last ? feedback(last, marks.endsWith('1')) : briefing(puzzle, shown),
  ];
  if (asked) {
    const prompt = `Choice ${marks.length + 1} of ${choices.length}, as **${capital(side)}**:`;
    const moves = moveRows(asked, (move) => buttonId('puzzle', day, kind, marks, move));
    // The feedback on a mistake already explains the rule.
    const rule = !marks.endsWith('0') && `-# ${RULE[side]}`;
    return {
      accent: ACCENT.playing,
      parts: [
        ...opening,
        DIVIDER,
        lines(last && pathBetween(last, asked), prompt, markedWord(asked.word, k)),
        ...moves,
        rule,
      ],
    };
  }
  const isSolved = !marks.includes('0');
  const ending = lines(
    isSolved ? '## Solved 🎉' : `## ${score(marks)} right`,
    kind === 'first' ? streakLine(player) : 'Practice does not count for your stats.',
    nextPuzzle(player),
  );
  const share = button('Share first try', buttonId('share', day), ButtonStyle.Success);
  const buttons = [...(canShare ? [share] : []), button('Practise', buttonId('practise', day)), TRAIN_BUTTON];
  return { accent: isSolved ? ACCENT.good : ACCENT.over, parts: [...opening, DIVIDER, ending, buttons] };
}

export const movesSummary = (day: number, marks: string): Summary => ({
  title: `Moves of ${dateOf(day)}`,
  score: `${score(marks)} right`,
  marks: squares(marks, marks.length),
  invitation: `Try it with ${code('/puzzle kind:moves')}`,
});
