import type { ButtonInteraction } from 'discord.js';
import { z } from 'zod';
import { formatWord } from '../../core/alphabet.js';
import { parseStoredAlphabet } from '../../core/parse/alphabet.js';
import { parseWord } from '../../core/parse/word.js';
import { isQuickToStep } from '../../core/query/search.js';
import { wordOfValue } from '../../core/word.js';
import { shiftView, whyShift } from '../../discord/answers/shift.js';
import { aboutSequence } from '../../discord/answers/terms.js';
import type { TaskOf } from '../../jobs/payload.js';
import { shift as tool, type ShiftInput } from '../../tools/shift.js';
import type { Call } from '../dispatch/call.js';
import { onButton } from '../dispatch/command.js';
import { showWhy } from '../dispatch/reply.js';
import * as step from '../dispatch/step.js';
import { IN_BOT, toolCommand } from '../dispatch/tool-command.js';

const task = (input: ShiftInput): TaskOf<'shift'> | undefined =>
  isQuickToStep(input) ? undefined : { kind: 'shift', ...input };

async function stepTo(call: Call<ButtonInteraction>, input: ShiftInput): Promise<void> {
  const job = task(input);
  if (job) return step.submitStep(call, job, { word: formatWord(input.word, input.alphabet) });
  return step.showStep(call, shiftView(await tool.run(input, IN_BOT)));
}

export const shift = toolCommand(tool, {
  task,
  view: shiftView,
  buttons: {
    step: step.onStep((call, sequence, value) => stepTo(call, { ...sequence, word: wordOfValue(value, sequence) })),

    'step-why': step.onStep(async (call, sequence, value) => {
      const input = { ...sequence, word: wordOfValue(value, sequence) };
      await showWhy(call, task(input) ? aboutSequence(sequence) : whyShift(await tool.run(input, IN_BOT)));
    }),

    'step-file': onButton(z.tuple([step.way, step.tag, step.k]), async (call, way, options, k) => {
      const valueOf = await step.readValues(call);
      const typed = valueOf('alphabet');
      const { word } = parseWord(valueOf(way) ?? '', { k, alphabet: typed && parseStoredAlphabet(typed) });
      await stepTo(call, { ...step.storedSequence({ ...options, n: word.length, k }, typed), word });
    }),
  },
});
