// The cards of Complete the ring.
import { ButtonStyle } from 'discord.js';
import {
  blanksOf,
  missingWords,
  nextDeduction,
  repeatWith,
  symbolsOf,
  windowsOf,
} from '../../../core/game/deductions.js';
import { answerAt, weekdayOf, type RingPuzzle as Puzzle } from '../../../core/game/ring.js';
import { ACCENT, type Card } from '../../../discord/card.js';
import { code, codeBlock, counted, lines } from '../../../discord/markup.js';
import { button, buttonId, type Button } from '../../../discord/message.js';
import { hasMissed, isSolved, ringIn, type RingTry } from '../ring.js';
import { inRows } from './board.js';
import { dateOf, nextPuzzle, streakLine, type Summary } from './puzzle.js';

type RingPuzzle = Puzzle & { readonly day: number };

/** What was just pressed: a blank, a symbol for it, or Hint. */
export interface Press {
  readonly blank?: string | undefined;
  readonly symbol?: string;
  readonly isHint?: boolean;
}

const BUTTONS_PER_ROW = 5;

const titleOf = (day: number): string => `Ring of ${dateOf(day)}`;
const heading = ({ day }: RingPuzzle): string => `-# ${titleOf(day)} · level ${weekdayOf(day) + 1} of 7`;

export const timeOf = ({ seconds = 0 }: RingTry): string => `${Math.floor(seconds / 60)}m ${seconds % 60}s`;
const faultsOf = ({ misses, hinted }: RingTry): string =>
  `${misses.length} ${misses.length === 1 ? 'miss' : 'misses'} · ${counted(hinted.length, 'hint')}`;

/** The squares are in the order of filling, so they do not say which blank was hard. */
export function ringSummary(attempt: RingTry): Summary {
  const squareOf = (blank: string): string => {
    if (attempt.misses.some((miss) => miss.blank === blank)) return '❌';
    return attempt.hinted.includes(blank) ? '💡' : '✅';
  };
  const score = `${faultsOf(attempt)} · ${timeOf(attempt)}`;
  return { title: titleOf(attempt.day), score, squares: attempt.filled.map(squareOf).join(''), command: '/puzzle' };
}

function rulesOf({ n, k }: RingPuzzle): string[] {
  return [
    `Letters are blanks in a ring of digits 0–${k - 1}. Fill them so that **every word of ${n} digits comes exactly once**.`,
    `Words overlap, and the ring's end joins its start: ${code('0011')} holds ${windowsOf('0011', 2).map(code).join(', ')}.`,
    lines(
      'Two steps solve it with no guess:',
      '- **Rule out** a digit that would repeat a word.',
      '- **Place** a missing word that fits in only one spot.',
    ),
    "-# A hint costs 1, and a wrong digit (a miss) costs 2. The lowest total leads the day's table, and time breaks ties.",
  ];
}

/** The ring is not shown before its clock starts. */
export function ringIntro(puzzle: RingPuzzle): Card {
  const start = button('Start the clock', buttonId('ring-start', puzzle.day), ButtonStyle.Success);
  const streak = `-# Finishing keeps your streak. So does ${code('/puzzle kind:moves')}`;
  const parts = [lines(heading(puzzle), '### Complete the ring'), ...rulesOf(puzzle), [start], streak];
  return { accent: ACCENT.playing, parts };
}

export const ringRules = (puzzle: RingPuzzle): Card => ({ accent: ACCENT.playing, parts: rulesOf(puzzle) });

/** Each row ends with the start of the next, so that every word can be read within one row. */
function ringRows(ring: string, n: number, picked?: string): string {
  const width = ring.length % 9 === 0 ? 9 : 8;
  const spaced = (text: string): string => [...text].join(' ');
  const rows = windowsOf(ring, width + n - 1)
    .filter((_, place) => place % width === 0)
    .map(
      (row) =>
        ` ${spaced(row.slice(0, width))} `.replace(` ${picked} `, `[${picked}]`) + `(${spaced(row.slice(width))})`,
    );
  return codeBlock(lines(...rows));
}

function whyNot(ring: string, { n }: RingPuzzle, blank: string, symbol: string): string {
  const repeat = repeatWith(ring, n, blank, symbol);
  return `${blank}=${symbol} ${repeat ? `would repeat ${code(repeat)}` : 'leads to a dead end later on'}`;
}

function hintFor(ring: string, puzzle: RingPuzzle): string {
  const step = nextDeduction(ring, puzzle)!;
  const { blank, symbol } = step;
  const answer = `so **${blank}=${symbol}**.`;
  if (step.by === 'placing') return `💡 The missing ${code(step.word)} fits only at ${code(step.window)}, ${answer}`;
  const others = symbolsOf(puzzle.k).filter((other) => other !== symbol);
  return `💡 ${others.map((other) => whyNot(ring, puzzle, blank, other)).join(', ')}, ${answer}`;
}

function remark(ring: string, puzzle: RingPuzzle, { blank, symbol, isHint }: Press): string {
  if (isHint) return hintFor(ring, puzzle);
  if (blank && symbol === answerAt(puzzle, blank)) return `✅ ${blank}=${symbol}. Pick another letter.`;
  if (!blank || !ring.includes(blank)) return 'Pick any letter, then its digit.';
  if (symbol === undefined || Number(symbol) >= puzzle.k) {
    const windows = windowsOf(ring, puzzle.n).filter((window) => window.includes(blank));
    return `Which digit is **${blank}**? It is in ${windows.map(code).join(' ')}`;
  }
  return `❌ A miss: ${whyNot(ring, puzzle, blank, symbol)}.`;
}

function solvedView(puzzle: RingPuzzle, attempt: RingTry, streak: number): Card {
  const { day, n, solution } = puzzle;
  const { score, squares } = ringSummary(attempt);
  return {
    accent: ACCENT.good,
    parts: [
      lines(heading(puzzle), '## Solved 🎉', squares, score),
      lines(
        codeBlock(solution),
        `All ${solution.length} words of ${n} digits come once: it is a **De Bruijn sequence**.`,
      ),
      lines(streakLine(streak), nextPuzzle(day), `-# The day's table is in ${code('/stats')}`),
      [button('Share', buttonId('ring-share', day), ButtonStyle.Success)],
    ],
  };
}

export function ringView(puzzle: RingPuzzle, attempt: RingTry, streak: number, press: Press = {}): Card {
  if (isSolved(attempt)) return solvedView(puzzle, attempt, streak);
  const { day, n, k, clues } = puzzle;
  const ring = ringIn(puzzle, attempt);
  const picked = press.isHint
    ? nextDeduction(ring, puzzle)!.blank
    : blanksOf(ring).find((each) => each === press.blank);
  // A filled blank keeps its button, so that the others stay in their places.
  const blankButton = (blank: string): Button => ({
    ...button(blank, buttonId('ring-pick', day, blank), blank === picked ? ButtonStyle.Primary : ButtonStyle.Secondary),
    disabled: !ring.includes(blank),
  });
  // The symbols are always there, or a double press on one would land on Hint.
  const symbolButton = (symbol: string): Button => ({
    ...button(symbol, buttonId('ring-fill', day, picked ?? '', symbol), ButtonStyle.Success),
    disabled: !picked || hasMissed(attempt, picked, symbol),
  });
  const help = [button('Hint', buttonId('ring-hint', day)), button('Rules', buttonId('ring-rules', day))];
  return {
    accent: ACCENT.playing,
    parts: [
      lines(
        `-# ${titleOf(day)} · ${faultsOf(attempt)}`,
        '-# Read row by row. ( ) copies the next row’s start.',
        ringRows(ring, n, picked),
        '-# Missing words. Each must come once:',
        codeBlock(
          missingWords(ring, puzzle)
            .map(({ word }) => word)
            .sort()
            .join(' '),
        ),
      ),
      remark(ring, puzzle, press),
      ...inRows(blanksOf(clues).map(blankButton), BUTTONS_PER_ROW),
      ...inRows([...symbolsOf(k).map(symbolButton), ...help], BUTTONS_PER_ROW),
    ],
  };
}
