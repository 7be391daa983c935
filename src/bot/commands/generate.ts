import { z } from 'zod';
import { WRITERS } from '../../core/formats/index.js';
import { readOutput } from '../../core/parse/options.js';
import { largestN } from '../../core/word.js';
import { EXAMPLES, EXAMPLES_CARD } from '../../discord/answers/generate-examples.js';
import { commandLine } from '../../discord/answers/style.js';
import { amount, code, counted, lines } from '../../discord/markup.js';
import { maxLength } from '../../jobs/limits.js';
import { generate as tool } from '../../tools/generate.js';
import { shellLine } from '../../tools/shell-line.js';
import { onButton, suggestible, type Command } from '../dispatch/command.js';
import { Refusal } from '../dispatch/refusal.js';
import { toolCommand } from '../dispatch/tool-command.js';
import { submit } from '../jobs/submit.js';

const command = toolCommand(tool, {
  check(output, { settings, uplink }, values) {
    const most = maxLength(output, settings.SHIFTBOT_MAX_OUTPUT_MIB, uplink);
    if (output.length <= most) return;
    const line = suggestible(
      shellLine(tool, { ...values, k: output.k, output: `sequence.${WRITERS[output.format].extension}` }),
    );
    // A table is of use only when it is whole.
    const canSlice = output.format !== 'lookup';
    const asked = counted(output.length, WRITERS[output.format].noun);
    const reason = lines(
      `That is too large to deliver here: ${asked}, and the ${canSlice ? 'largest slice' : 'most'} that fits is ${amount(most)}.`,
      `The command line has no limit: ${line ? code(line) : `${code('shiftbot generate')}, with these options as flags`}`,
    );
    throw new Refusal(reason, canSlice ? { length: String(most) } : { n: largestN(Number(most), output.k) });
  },
  task: (output) => ({ kind: 'generate', ...output }),
});

const exampleName = z.enum(Object.keys(EXAMPLES) as (keyof typeof EXAMPLES)[]);

/** The command /generate. With no options it shows examples, each with a button that runs it. */
export const generate: Command = {
  ...command,
  prepare(given, context) {
    const hasOptions = Object.keys(tool.options).some((name) => given[name] !== undefined);
    return hasOptions ? command.prepare(given, context) : (call) => call.reply(EXAMPLES_CARD);
  },
  buttons: {
    example: onButton(z.tuple([exampleName]), async (call, name) => {
      await call.services.limitRate(call.userId);
      const { options } = EXAMPLES[name];
      const label = commandLine('generate', options);
      await submit(call, { kind: 'generate', ...readOutput(options) }, { label, isPrivate: call.isPrivate });
    }),
  },
};
