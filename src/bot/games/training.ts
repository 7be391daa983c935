// A user's progress in /train, and how each button press changes it. The current question is stored here, and never put
// in a button's id, so that an answer cannot be forged or given twice.
import { z } from 'zod';
import { LESSONS, lessonPosition, runPosition } from '../../core/game/lessons.js';
import { SIDES, movesOf, type Move } from '../../core/game/play.js';
import { answerOf, type Position } from '../../core/game/positions.js';
import type { Random } from '../../core/game/random.js';
import { MAX_K, MAX_N } from '../../core/word.js';

export const STAGES = [...LESSONS, 'run'] as const;
export type Stage = (typeof STAGES)[number];
export const ANSWERS_PER_LESSON = 4;
const MAX_RECENT = 16;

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
  /**
   * A number that grows with every change. Buttons include it in their ids, so that a press on an outdated card is
   * ignored.
   */
  step: count,
  stage: z.enum(STAGES),
  /** The number of right answers so far in the current lesson or run. */
  score: count,
  /** The current question, until it is answered. */
  asked: position.optional(),
  /** The question that was just answered, and whether the answer was right. */
  last: z.object({ position, isRight: z.boolean() }).optional(),
  /** A position of this lesson that was answered wrongly, and is to be asked again. */
  missed: position.optional(),
  /** The latest questions, which new ones should not repeat. */
  recent: z.array(position).optional(),
  /** `best` is the user's longest run of right answers, and `isRecord` says whether the latest run set it. */
  best: count,
  isRecord: z.boolean(),
});
export type Training = z.infer<typeof trainingSchema>;

export const NO_TRAINING: Training = { step: 0, stage: STAGES[0], score: 0, best: 0, isRecord: false };

/** Moves the user to the start of a lesson, or of the run that follows the lessons. */
export function atStage({ step, best, recent }: Training, stage: Stage): Training {
  return { step, stage, score: 0, best, isRecord: false, recent };
}

function draw({ stage, score, recent = [] }: Training, random: Random): Position {
  return stage === 'run' ? runPosition(score, recent, random) : lessonPosition(stage, recent, random);
}

/**
 * Draws a new question, or returns undefined if one is already waiting. After a mistake, a lesson keeps its score but a
 * run starts again from 0.
 */
export function withQuestion(training: Training, random: Random): Training | undefined {
  if (training.asked) return undefined;
  const from = training.stage === 'run' ? atStage(training, 'run') : training;
  return { ...from, asked: draw(from, random), last: undefined };
}

function advanceRun(training: Training, random: Random): Training {
  const score = training.score + 1;
  const scored = { ...training, score, ...(score > training.best && { best: score, isRecord: true }) };
  return { ...scored, asked: draw(scored, random) };
}

/**
 * Continues a lesson after a right answer. If an earlier question was missed, it is asked again now, and the lesson
 * cannot end before that.
 */
function advanceLesson({ missed, ...training }: Training, random: Random): Training {
  const { stage, last } = training;
  const score = training.score + 1;
  if (missed) return { ...training, score: Math.min(score, ANSWERS_PER_LESSON - 1), asked: missed };
  if (score < ANSWERS_PER_LESSON) return { ...training, score, asked: draw(training, random) };
  return { ...atStage(training, STAGES[STAGES.indexOf(stage) + 1]!), last };
}

export function withAnswer({ asked, ...training }: Training, move: Move, random: Random): Training | undefined {
  if (!asked || !movesOf(asked.side).includes(move)) return undefined;
  const last = { position: asked, isRight: move === answerOf(asked) };
  const answered = { ...training, last, recent: [...(training.recent ?? []), asked].slice(-MAX_RECENT) };
  if (training.stage === 'run') return last.isRight ? advanceRun(answered, random) : answered;
  return last.isRight ? advanceLesson(answered, random) : { ...answered, missed: asked };
}
