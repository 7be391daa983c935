import { InputError } from '../../core/errors.js';
import { givenAlphabet } from '../../core/read/word.js';
import { MAX_VERIFY_N } from '../../core/files/verify.js';
import { MAX_K } from '../../core/word.js';
import { MAX_FILE_BYTES, MIB } from '../../jobs/limits.js';
import { defineCommand } from '../dispatch/command.js';
import { file, integer, required } from '../../tools/options.js';
import * as option from '../../tools/sequence-options.js';
import { attachmentSchema } from '../../jobs/payload.js';
import { submit } from '../jobs/submit.js';

export const verify = defineCommand({
  name: 'verify',
  description: 'Is it a De Bruijn sequence?',
  example: '/verify file:sequence.txt',
  options: {
    file: required(file('A text or gzip file')),
    n: integer('The length of the words (default: inferred)', 1, MAX_VERIFY_N),
    k: integer('How many different symbols there are (default: inferred)', 2, MAX_K),
    alphabet: option.alphabet,
  },
  read({ n, k, alphabet }, _, given) {
    const file = attachmentSchema.parse(given.file);
    if (file.size > MAX_FILE_BYTES) {
      throw new InputError(
        'file',
        `is larger than ${MAX_FILE_BYTES / MIB} MiB. Pack it with gzip, or run shiftbot verify on it.`,
      );
    }
    return { ...file, n, k, alphabet: givenAlphabet({ k, alphabet }) };
  },
  run: (input, call) => submit(call, { kind: 'verify', ...input }),
});
