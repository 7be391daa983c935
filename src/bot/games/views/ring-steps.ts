// What a ring's card says about the words, a hint, a miss, and each step of the guided ring.
import {
  blanksOf,
  fits,
  missingWords,
  nextDeduction,
  presentWords,
  repeatWith,
  symbolsOf,
  windowsThrough,
  type Deduction,
} from '../../../core/game/deductions.js';
import type { Board } from '../../../core/word.js';
import { code, lines } from '../../../discord/markup.js';

const MAX_WHOLE_LIST = 10;

const list = (words: readonly string[]): string => words.map(code).join(' ');

/**
 * The words to place. Trying each of many against the whole ring is a chore, so in place of a long list there is one
 * word that fits in only one spot, and only when placing it is the next step.
 */
export function missingList(ring: string, board: Board): string | false {
  const missing = missingWords(ring, board).map(({ word }) => word);
  if (missing.length <= MAX_WHOLE_LIST) return lines('-# Missing words:', list(missing.sort()));
  const step = nextDeduction(ring, board)!;
  return step.by === 'placing' && `Of ${missing.length} missing words, try ${code(step.word)}`;
}

/** Names the kind of step that can be taken, or a player might pick every blank and find nothing to rule out. */
export function promptFor(ring: string, board: Board, step: Deduction): string {
  if (step.by === 'placing') {
    const word = missingWords(ring, board).length > MAX_WHOLE_LIST ? code(step.word) : 'One of the missing words';
    return `**Place a word.** ${word} fits in only one spot. Pick a blank there.`;
  }
  const completesWord = (blank: string): boolean =>
    windowsThrough(ring, board.n, blank).some((window) => blanksOf(window).length === 1);
  return `**Rule out a digit.** Try a blank that would complete a word: ${blanksOf(ring).filter(completesWord).join(', ')}.`;
}

/** The words in the ring that a window through `blank` could repeat. */
export function usedList(ring: string, { n }: Board, blank: string): string {
  const windows = windowsThrough(ring, n, blank);
  const used = presentWords(ring, n).filter((word) => windows.some((window) => fits(word, window)));
  return `Already used: ${list(used) || 'none like these'}`;
}

const onlySpot = ({ word, window }: Deduction & { by: 'placing' }): string =>
  `missing ${code(word)} fits only at ${code(window)}`;

function repeats(ring: string, { n }: Board, blank: string, symbol: string): string | undefined {
  const word = repeatWith(ring, n, blank, symbol);
  return word && `${blank}=${symbol} would repeat ${code(word)}`;
}

/** A deduction as one sentence, with its reason and its answer. */
export function explainStep(ring: string, board: Board, step: Deduction): string {
  const reasons =
    step.by === 'placing'
      ? [`The ${onlySpot(step)}`]
      : symbolsOf(board.k).flatMap((symbol) => repeats(ring, board, step.blank, symbol) ?? []);
  return `${reasons.join(', ')}, so **${step.blank}=${step.symbol}**.`;
}

/** Why a symbol is wrong, or, if neither step could tell yet, a step that the player could have taken elsewhere. */
export function explainMiss(ring: string, board: Board, blank: string, symbol: string): string {
  const repeat = repeats(ring, board, blank, symbol);
  if (repeat) return `${repeat}.`;
  const here = nextDeduction(ring, board, [blank]);
  if (here) return explainStep(ring, board, here);
  return lines(
    `${blank} is not ${symbol}, but neither step shows that yet. Here is one that works now:`,
    explainStep(ring, board, nextDeduction(ring, board)!),
  );
}

/** Leads a new player through the next step, and leaves its answer to them. */
export function guideStep(ring: string, board: Board, step: Deduction, isPicked: boolean): string {
  const { blank } = step;
  if (blanksOf(ring).length === 1) return `**One blank is left.** Which digit for ${blank} makes the missing words?`;
  if (step.by === 'placing')
    return isPicked
      ? `Press the digit that turns ${code(step.window)} into ${code(step.word)}.`
      : `**Now place a word.** The ${onlySpot(step)}. Press **${blank}**.`;
  if (!isPicked) return `**First rule out a digit.** Press **${blank}** to see its words.`;
  const reasons = symbolsOf(board.k).flatMap((symbol) => repeats(ring, board, blank, symbol) ?? []);
  return `${reasons.join(', ')}, and no word may come twice. Press the other digit.`;
}
