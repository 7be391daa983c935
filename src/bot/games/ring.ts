// A user's one try at a day's ring, and how each press changes it. A repeated press changes nothing.
import { z } from 'zod';
import { blanksOf, nextDeduction } from '../../core/game/deductions.js';
import { answerAt, type RingPuzzle } from '../../core/game/ring.js';

const count = z.int().min(0);
export const blankSchema = z.string().regex(/^[A-Z]$/);

export const ringTrySchema = z.object({
  day: count,
  startedAt: count,
  /** The blanks that are filled, in that order. */
  filled: z.array(blankSchema),
  misses: z.array(z.object({ blank: blankSchema, symbol: z.string() })),
  /** The blanks that a hint has given away. */
  hinted: z.array(blankSchema),
  /** How long it took, once the ring is whole. */
  seconds: count.optional(),
});
export type RingTry = z.infer<typeof ringTrySchema>;

export const newTry = (day: number, now: number): RingTry => ({
  day,
  startedAt: now,
  filled: [],
  misses: [],
  hinted: [],
});

export const isSolved = ({ seconds }: RingTry): boolean => seconds !== undefined;

export const hasMissed = ({ misses }: RingTry, blank: string, symbol: string): boolean =>
  misses.some((miss) => miss.blank === blank && miss.symbol === symbol);

/** The ring as far as it has been filled. */
export const ringIn = (puzzle: RingPuzzle, { filled }: RingTry): string =>
  filled.reduce((ring, blank) => ring.replace(blank, answerAt(puzzle, blank)), puzzle.clues);

/** A wrong symbol is a miss and is not put in, so the ring can always be finished. */
export function withSymbol(puzzle: RingPuzzle, attempt: RingTry, blank: string, symbol: string, now: number): RingTry {
  const open = blanksOf(ringIn(puzzle, attempt));
  if (!open.includes(blank) || Number(symbol) >= puzzle.k || hasMissed(attempt, blank, symbol)) return attempt;
  if (symbol !== answerAt(puzzle, blank)) return { ...attempt, misses: [...attempt.misses, { blank, symbol }] };
  const filled = { ...attempt, filled: [...attempt.filled, blank] };
  return open.length > 1 ? filled : { ...filled, seconds: Math.max(0, Math.round((now - attempt.startedAt) / 1000)) };
}

export function withHint(puzzle: RingPuzzle, attempt: RingTry): RingTry {
  const blank = nextDeduction(ringIn(puzzle, attempt), puzzle)?.blank;
  return !blank || attempt.hinted.includes(blank) ? attempt : { ...attempt, hinted: [...attempt.hinted, blank] };
}

const DAY_SECONDS = 86_400;

/** Higher is better, and time only breaks ties. A miss costs two hints, or guessing between two symbols would pay. */
export const scoreOf = ({ misses, hinted, seconds = 0 }: RingTry): number =>
  -((2 * misses.length + hinted.length) * DAY_SECONDS + seconds);
