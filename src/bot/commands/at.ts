import type { ButtonInteraction } from 'discord.js';
import { z } from 'zod';
import { previous, next } from '../../core/query/navigate.js';
import { parseNumber } from '../../core/parse/number.js';
import { parseWord } from '../../core/parse/word.js';
import { isQuickToRead } from '../../core/query/search.js';
import { lengthOf } from '../../core/sequence.js';
import { wrap } from '../../core/word.js';
import { placeView, whyPlace } from '../../discord/answers/place.js';
import type { TaskOf } from '../../jobs/payload.js';
import { at as tool, checkOffset, type AtInput } from '../../tools/at.js';
import { NEIGHBOURS, hasRule, placeAt } from '../../tools/place.js';
import { perform } from '../../tools/tool.js';
import type { Call } from '../dispatch/call.js';
import { onButton } from '../dispatch/command.js';
import { showWhy } from '../dispatch/reply.js';
import * as step from '../dispatch/step.js';
import { IN_BOT, toolCommand } from '../dispatch/tool-command.js';

function task(input: AtInput): TaskOf<'at'> | undefined {
  return isQuickToRead(input, input.offset, input.n + 2 * NEIGHBOURS) ? undefined : { kind: 'at', ...input };
}

async function stepTo(call: Call<ButtonInteraction>, input: AtInput): Promise<void> {
  checkOffset(input);
  const job = task(input);
  if (job) return step.submitStep(call, job, { offset: input.offset, n: input.n });
  return step.showStep(call, placeView(await tool.run(input, IN_BOT)));
}

/** Its buttons are on the answers of /find too. */
export const at = toolCommand(tool, {
  task,
  view: (place) => placeView(place),
  buttons: {
    place: step.onStep((call, sequence, offset) =>
      stepTo(call, { ...sequence, offset: wrap(offset, lengthOf(sequence)) }),
    ),

    'place-why': step.onStep((call, sequence, offset) => showWhy(call, whyPlace(sequence, offset))),

    'place-file': onButton(z.tuple([step.way, step.k, step.n]), async (call, way, k, n) => {
      const valueOf = await step.readValues(call);
      const sequence = step.storedSequence({ ...step.tag.parse(valueOf('sequence')), n, k }, valueOf('alphabet'));
      const offset = wrap(parseNumber(valueOf('offset') ?? '') + (way === 'next' ? 1n : -1n), lengthOf(sequence));
      const { word } = parseWord(valueOf('word') ?? '', sequence);
      if (!hasRule(sequence) || word.length < n) return stepTo(call, { ...sequence, offset });
      // One step of the rule is far quicker than counting the way to so large an offset.
      const known = way === 'next' ? next(word, k, sequence.order) : previous(word, k, sequence.order);
      return step.showStep(call, placeView(await perform(placeAt(sequence, offset, n, known), IN_BOT)));
    }),
  },
});
