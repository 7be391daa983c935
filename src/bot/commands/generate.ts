import { amount, code, counted, lines } from '../../discord/markup.js';
import { maxLength } from '../../jobs/limits.js';
import { generate as tool } from '../../tools/generate.js';
import { shellLine } from '../../tools/shell-line.js';
import { suggestible } from '../dispatch/command.js';
import { Refusal } from '../dispatch/refusal.js';
import { toolCommand } from '../dispatch/tool-command.js';

export const generate = toolCommand(tool, {
  check(output, { settings, uplink }, values) {
    const most = maxLength(output, settings.SHIFTBOT_MAX_OUTPUT_MIB, uplink);
    if (output.length <= most) return;
    const line = suggestible(shellLine(tool, { ...values, k: output.k, output: 'sequence.txt' }));
    const reason = lines(
      `That is too large to deliver here: ${counted(output.length, output.format === 'words' ? 'word' : 'symbol')}, and the largest slice that fits is ${amount(most)}.`,
      `The command line has no limit: ${line ? code(line) : `${code('shiftbot generate')}, with these options as flags`}`,
    );
    throw new Refusal(reason, { length: String(most) });
  },
  task: (output) => ({ kind: 'generate', ...output }),
});
