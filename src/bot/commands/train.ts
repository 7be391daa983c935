import type { ButtonInteraction } from 'discord.js';
import { z } from 'zod';
import { LESSONS } from '../../core/game/lessons.js';
import { MOVES } from '../../core/game/play.js';
import type { Card } from '../../discord/card.js';
import type { Call } from '../dispatch/call.js';
import { defineCommand, onButton } from '../dispatch/command.js';
import { bestRuns, setBestRun, trainingSlot } from '../games/records.js';
import { NO_TRAINING, STAGES, atStage, withAnswer, withQuestion, type Training } from '../games/training.js';
import { LAST_LESSON, trainingView } from '../games/views/training.js';
import { submitPicture } from '../jobs/submit.js';

const step = z.coerce.number();

async function cardOf({ interaction: { guildId }, services }: Call, training: Training): Promise<Card> {
  const showsTable = guildId && training.stage === 'run' && !training.asked;
  return trainingView(training, showsTable ? await bestRuns(services.store, guildId) : []);
}

async function open(call: Call): Promise<void> {
  const training = (await call.services.store.read(trainingSlot(call.userId))) ?? NO_TRAINING;
  await call.reply(await cardOf(call, training), true);
}

/**
 * Shows the last lesson, and asks a worker for its picture. The picture may arrive at any time, because the card's only
 * button replies with a new message and never edits this one.
 */
async function showLastLesson(call: Call, show: (card: Card) => Promise<void>): Promise<void> {
  await show(LAST_LESSON);
  call.inBackground(submitPicture(call, { kind: 'review', lesson: 'loops' }), 'ask for the picture');
}

/**
 * Applies `change` to the training of the user who pressed, unless the button is from an outdated card. Either way, it
 * then shows that user's current card.
 */
async function advance(
  call: Call<ButtonInteraction>,
  step: number,
  change: (training: Training) => Training | undefined,
): Promise<void> {
  const { user, guildId } = call.interaction;
  const slot = trainingSlot(user.id);
  const [before, after] = await call.services.store.transact(async (transaction) => {
    const training = (await transaction.read(slot)) ?? NO_TRAINING;
    const changed = training.step === step && change(training);
    if (!changed) return [training, training];
    const saved = { ...changed, step: step + 1 };
    transaction.write(slot, saved);
    if (guildId && saved.stage === 'run' && saved.best > 0) setBestRun(transaction, guildId, user, saved.best);
    return [training, saved];
  });
  if (before.stage === LESSONS.at(-1) && after.stage === 'run') await showLastLesson(call, (card) => call.update(card));
  else await call.update(await cardOf(call, after));
}

export const train = defineCommand({
  name: 'train',
  description: 'Learn the game, then test yourself',
  example: '/train',
  options: {},
  privacy: 'always',
  run: (_, call) => open(call),
  buttons: {
    train: onButton(z.tuple([]), async (call) => {
      await call.services.limitRate(call.userId);
      await open(call);
    }),

    'train-why': onButton(z.tuple([]), async (call) => {
      await call.services.limitRate(call.userId);
      await showLastLesson(call, (card) => call.reply(card, true));
    }),

    'train-ask': onButton(z.tuple([step]), (call, step) =>
      advance(call, step, (training) => withQuestion(training, call.services.random)),
    ),

    'train-move': onButton(z.tuple([step, z.enum(MOVES)]), (call, step, move) =>
      advance(call, step, (training) => withAnswer(training, move, call.services.random)),
    ),

    'train-go': onButton(z.tuple([step, z.enum(STAGES)]), (call, step, stage) =>
      advance(call, step, (training) => atStage(training, stage)),
    ),
  },
});
