import { z } from 'zod';
import { MOVES } from '../../core/game/play.js';
import type { Card } from '../../discord/card.js';
import type { Call } from '../dispatch/call.js';
import { defineCommand, onButton } from '../dispatch/command.js';
import { bestRuns, saveName, setBestRun, trainingSlot } from '../games/records.js';
import { NO_TRAINING, STAGES, atStage, withAnswer, withQuestion, type Training } from '../games/training.js';
import { trainingView } from '../games/views/training.js';

const step = z.coerce.number();

async function cardOf({ interaction: { guildId }, services }: Call, training: Training): Promise<Card> {
  const showsTable = guildId && training.stage === 'run' && !training.asked;
  return trainingView(training, showsTable ? await bestRuns(services.store, guildId) : []);
}

async function open(call: Call): Promise<void> {
  const training = (await call.services.store.read(trainingSlot(call.userId))) ?? NO_TRAINING;
  await call.reply(await cardOf(call, training), true);
}

/** Changes the presser's own training, if the button is from its latest card, and returns the card as it then is. */
async function advance(call: Call, step: number, change: (training: Training) => Training | undefined): Promise<Card> {
  const { userId, interaction } = call;
  const slot = trainingSlot(userId);
  const latest = await call.services.store.transact(async (transaction) => {
    const training = (await transaction.read(slot)) ?? NO_TRAINING;
    const changed = training.step === step && change(training);
    if (!changed) return training;
    const saved = { ...changed, step: step + 1 };
    transaction.write(slot, saved);
    if (interaction.guildId && saved.stage === 'run' && saved.best > 0) {
      setBestRun(transaction, interaction.guildId, userId, saved.best);
      saveName(transaction, interaction.user);
    }
    return saved;
  });
  return cardOf(call, latest);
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

    'train-ask': onButton(z.tuple([step]), async (call, step) =>
      call.update(await advance(call, step, (training) => withQuestion(training, call.services.random))),
    ),

    'train-move': onButton(z.tuple([step, z.enum(MOVES)]), async (call, step, move) =>
      call.update(await advance(call, step, (training) => withAnswer(training, move, call.services.random))),
    ),

    'train-go': onButton(z.tuple([step, z.enum(STAGES)]), async (call, step, stage) =>
      call.update(await advance(call, step, (training) => atStage(training, stage))),
    ),
  },
});
