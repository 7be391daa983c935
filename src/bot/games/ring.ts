// A user's progress at a ring, and how each press changes it. A repeated press changes nothing.
import { z } from 'zod';
import { blanksOf, nextDeduction } from '../../core/game/deductions.js';
import { dayOf } from '../../core/game/puzzle.js';
import { answerAt, type RingPuzzle } from '../../core/game/ring.js';
import type { Ring } from './ring-id.js';

const count = z.int().min(0);
export const blankSchema = z.string().regex(/^[A-Z]$/);

const progressSchema = z.object({
  startedAt: count,
  /** The blanks that are filled, in that order. */
  filled: z.array(blankSchema),
  misses: z.array(z.object({ blank: blankSchema, symbol: z.string() })),
  /** The blanks that a hint has given away. */
  hinted: z.array(blankSchema),
  /** How long the ring took. Missing until it is solved. */
  seconds: count.optional(),
});
export type Progress = z.infer<typeof progressSchema>;

/** The try at the latest daily ring that the user began on its own day. */
export const ringTrySchema = progressSchema.extend({ day: count });
export type RingTry = z.infer<typeof ringTrySchema>;

/** The user's tries at any other rings, by the ring's id, with the one played last at the end. */
export const otherTriesSchema = z.object({ tries: z.array(z.object({ ring: z.string(), progress: progressSchema })) });

export const startProgress = (now: number): Progress => ({ startedAt: now, filled: [], misses: [], hinted: [] });

export const isSolved = ({ seconds }: Progress): boolean => seconds !== undefined;

/** A try counts if it was begun on its ring's own day, even if it is finished later. Any other try is practice. */
export const counts = (ring: Ring, { startedAt }: Progress): ring is Ring & { kind: 'daily' } =>
  ring.kind === 'daily' && dayOf(startedAt) <= ring.day;

export const hasMissed = ({ misses }: Progress, blank: string, symbol: string): boolean =>
  misses.some((miss) => miss.blank === blank && miss.symbol === symbol);

/** The ring as far as it has been filled. */
export const cellsOf = (puzzle: RingPuzzle, { filled }: Progress): string =>
  filled.reduce((cells, blank) => cells.replace(blank, answerAt(puzzle, blank)), puzzle.clues);

/** A press of a blank's letter, of a symbol for that blank, or of Hint. */
export interface Press {
  readonly blank?: string;
  readonly symbol?: string;
  readonly isHint?: boolean;
}

/** A wrong symbol is a miss and is not put in, so the ring can always be finished. */
function withSymbol(puzzle: RingPuzzle, progress: Progress, blank: string, symbol: string, now: number): Progress {
  const open = blanksOf(cellsOf(puzzle, progress));
  if (!open.includes(blank) || Number(symbol) >= puzzle.k || hasMissed(progress, blank, symbol)) return progress;
  if (symbol !== answerAt(puzzle, blank)) return { ...progress, misses: [...progress.misses, { blank, symbol }] };
  const filled = { ...progress, filled: [...progress.filled, blank] };
  return open.length > 1 ? filled : { ...filled, seconds: Math.max(0, Math.round((now - progress.startedAt) / 1000)) };
}

function withHint(puzzle: RingPuzzle, progress: Progress): Progress {
  const blank = nextDeduction(cellsOf(puzzle, progress), puzzle)?.blank;
  return !blank || progress.hinted.includes(blank) ? progress : { ...progress, hinted: [...progress.hinted, blank] };
}

/** Returns `progress` itself if the press changes nothing. */
export function withPress(
  puzzle: RingPuzzle,
  progress: Progress,
  { blank, symbol, isHint }: Press,
  now: number,
): Progress {
  if (isHint) return withHint(puzzle, progress);
  return blank && symbol ? withSymbol(puzzle, progress, blank, symbol, now) : progress;
}
