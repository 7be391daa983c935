import { isDefault } from '../../core/alphabet.js';
import { formatAlphabet } from '../../core/read/alphabet.js';
import { readOutput } from '../../core/read/output.js';
import { FORMATS, type Output } from '../../core/formats/index.js';
import { DIRECTIONS } from '../../core/slice.js';
import { sizeOf } from '../../core/word.js';
import { amount, code, counted, lines } from '../../discord/markup.js';
import { maxLength } from '../../jobs/limits.js';
import { defineCommand } from '../dispatch/command.js';
import { oneOf, text } from '../../tools/options.js';
import * as option from '../../tools/sequence-options.js';
import { Refusal } from '../dispatch/refusal.js';
import { submit } from '../jobs/submit.js';

/** The shell command for the same output. */
function cliCommand(output: Output): string {
  const { n, k, order, direction, format, alphabet, start, length } = output;
  const flags = [
    `--n ${n} --k ${k}`,
    order !== 'prefer-max' && `--order ${order}`,
    direction !== 'forward' && `--direction ${direction}`,
    format !== 'symbols' && `--format ${format}`,
    !isDefault(alphabet) && `--alphabet '${formatAlphabet(alphabet).replaceAll("'", "'\\''")}'`,
    start !== 0n && `--start ${start}`,
    length !== sizeOf(output) && `--length ${length}`,
  ];
  const command = code(`shiftbot generate ${flags.filter(Boolean).join(' ')} --output sequence.txt`);
  return command.length <= 900 ? command : `${code('shiftbot generate')}, with these options as flags`;
}

export const generate = defineCommand({
  name: 'generate',
  description: 'A sequence or a slice, as a file',
  example: '/generate n:12 k:2',
  options: {
    n: option.n,
    k: option.k,
    order: option.order,
    direction: oneOf(
      'Which way to read it (default forward)',
      DIRECTIONS.map((name) => ({ name })),
    ),
    format: oneOf(
      'How to write it (default symbols)',
      FORMATS.map((name) => ({ name })),
    ),
    alphabet: option.alphabet,
    start: text('The offset to start at, such as 1000, 10^100 or -1'),
    length: text('How many symbols, or lines of words (default: all)'),
  },
  read(values, { settings, uplink }) {
    const output = readOutput(values);
    const most = maxLength(output, settings.SHIFTBOT_MAX_OUTPUT_MIB, uplink);
    if (output.length <= most) return output;
    const asked = counted(output.length, output.format === 'words' ? 'word' : 'symbol');
    const reason = lines(
      `That is too large to deliver here: ${asked}, and the largest slice that fits is ${amount(most)}.`,
      `The command line has no limit: ${cliCommand(output)}`,
    );
    throw new Refusal(reason, { length: String(most) });
  },
  run: (output, call) => submit(call, { kind: 'generate', ...output }),
});
