import { InputError } from '../../core/errors.js';
import { readSequence } from '../../core/read/output.js';
import { largestN } from '../../core/word.js';
import { amount } from '../../discord/markup.js';
import { defineCommand } from '../dispatch/command.js';
import * as option from '../../tools/sequence-options.js';
import { submit } from '../jobs/submit.js';

const MAX_SYMBOLS = 1024;

export const draw = defineCommand({
  name: 'draw',
  description: 'A picture of a sequence',
  example: '/draw n:4 k:2',
  options: option.sequence,
  read(values) {
    const sequence = readSequence(values);
    const { n, k } = sequence;
    if (k ** n <= MAX_SYMBOLS) return sequence;
    const reason = `${k}^${n} symbols are too many to draw. The limit is ${amount(MAX_SYMBOLS)}.`;
    throw new InputError('n', reason, { n: largestN(MAX_SYMBOLS, k) });
  },
  run: (sequence, call) => submit(call, { kind: 'draw', ...sequence }),
});
