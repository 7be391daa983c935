// Every ring that can be played has an id, which its buttons carry and from which it can be generated again.
import { z } from 'zod';
import { dayOf } from '../../core/game/puzzle.js';
import {
  GUIDED_RING,
  LEVELS,
  MAX_PRACTICE_SEED,
  levelOf,
  practiceRing,
  ringOf,
  type RingPuzzle,
} from '../../core/game/ring.js';

export type Ring = RingPuzzle & { readonly id: string; readonly level: number } & (
    { readonly kind: 'daily'; readonly day: number } | { readonly kind: 'practice' | 'guided' }
  );

export const GUIDED: Ring = { ...GUIDED_RING, kind: 'guided', id: 'guided', level: 0 };

export const dailyRing = (day: number): Ring => ({ ...ringOf(day), kind: 'daily', id: `${day}`, level: levelOf(day) });

export const practiceId = (level: number, seed: number): string => `${level}-${seed}`;

/** A day in a button's id. No button may show the puzzle of a day that is still to come. */
export const daySchema = z.coerce
  .number()
  .int()
  .min(0)
  .refine((day) => day <= dayOf(Date.now()));

export const levelSchema = z.coerce.number().int().min(1).max(LEVELS.length);

const practiceSchema = z
  .string()
  .transform((id): unknown[] => id.split('-'))
  .pipe(z.tuple([levelSchema, z.coerce.number().int().min(0).max(MAX_PRACTICE_SEED)]))
  .transform(([level, seed]): Ring => {
    return { ...practiceRing(level, seed), kind: 'practice', id: practiceId(level, seed), level };
  });

/** Stands for the daily ring at the time of the press, which may be days after the card was made. */
export const TODAY_ID = 'today';

/** Reads an id: `today`, `guided`, a day's number such as `20811`, or a level and a seed such as `3-1234`. */
export const ringSchema = z.union([
  z.literal(TODAY_ID).transform(() => dailyRing(dayOf(Date.now()))),
  z.literal(GUIDED.id).transform(() => GUIDED),
  daySchema.transform(dailyRing),
  practiceSchema,
]);
