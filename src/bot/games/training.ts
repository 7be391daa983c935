// Where a user is in /train, and how each press moves them on. The position that is asked is stored, never sent in a
// button's id, so that an answer cannot be forged or given twice.
import { z } from 'zod';
import { LESSONS, lessonPosition, runPosition } from '../../core/game/lessons.js';
import { SIDES, movesOf, type Move } from '../../core/game/play.js';
import { answerOf, type Position } from '../../core/game/positions.js';
import type { Random } from '../../core/game/random.js';
import { MAX_K, MAX_N } from '../../core/word.js';

export const STAGES = [...LESSONS, 'run'] as const;
export type Stage = (typeof STAGES)[number];
export const ANSWERS_PER_LESSON = 4;

const count = z.int().min(0);
const word = z.array(count).min(1).max(MAX_N);
const position: z.ZodType<Position> = z
  .object({
    word,
    k: z.int().min(2).max(MAX_K),
    side: z.enum(SIDES),
    slip: z.object({ word, cost: count }).optional(),
  })
  .refine(({ word, k }) => word.every((symbol) => symbol < k));

export const trainingSchema = z.object({
  /** Grows with every change. Buttons carry it, so that one from an earlier card does nothing. */
  step: count,
  stage: z.enum(STAGES),
  /** Right answers in this lesson or run. */
  score: count,
  /** The position that waits for an answer. */
  asked: position.optional(),
  /** The answer that was just given. */
  last: z.object({ position, isRight: z.boolean() }).optional(),
  /** The longest run, and whether the latest one has set it. */
  best: count,
  isRecord: z.boolean(),
});
export type Training = z.infer<typeof trainingSchema>;

export const NO_TRAINING: Training = { step: 0, stage: STAGES[0], score: 0, best: 0, isRecord: false };

/** The beginning of a lesson, or of the run. */
export function atStage({ step, best }: Training, stage: Stage): Training {
  return { step, stage, score: 0, best, isRecord: false };
}

function drawOther({ stage, score, last }: Training, random: Random): Position {
  for (;;) {
    const drawn = stage === 'run' ? runPosition(score, random) : lessonPosition(stage, random);
    if (String(drawn.word) !== String(last?.position.word)) return drawn;
  }
}

/** Asks a position, unless one is waiting. A lesson goes on after a mistake, and a run begins again. */
export function withQuestion(training: Training, random: Random): Training | undefined {
  if (training.asked) return undefined;
  const from = training.stage === 'run' ? atStage(training, 'run') : training;
  return { ...from, asked: drawOther(from, random), last: undefined };
}

export function withAnswer({ asked, ...training }: Training, move: Move, random: Random): Training | undefined {
  if (!asked || !movesOf(asked.side).includes(move)) return undefined;
  const last = { position: asked, isRight: move === answerOf(asked) };
  if (!last.isRight) return { ...training, last };
  const { stage, best } = training;
  const score = training.score + 1;
  if (stage !== 'run' && score >= ANSWERS_PER_LESSON)
    return { ...atStage(training, STAGES[STAGES.indexOf(stage) + 1]!), last };
  const record = stage === 'run' && score > best && { best: score, isRecord: true };
  const scored = { ...training, score, last, ...record };
  return { ...scored, asked: drawOther(scored, random) };
}
