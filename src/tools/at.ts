import { formatWord } from '../core/alphabet.js';
import { readOffset, readSequence } from '../core/parse/options.js';
import { symbolsAt } from '../core/query/search.js';
import { required, text } from './options.js';
import { placeAt, placeFields, type Place } from './place.js';
import * as option from './sequence-options.js';
import { describeSequence, type Spelled } from './spelled.js';
import { defineTool, perform } from './tool.js';

export type AtInput = Spelled & { readonly offset: bigint };

/**
 * Throws an `InputError` if reaching the offset would mean generating too many symbols. Otherwise returns the input.
 */
export function checkOffset(input: AtInput): AtInput {
  // `symbolsAt` makes that check when it is called. The work that it returns is never run.
  symbolsAt(input, input.offset, input.n);
  return input;
}

export const at = defineTool({
  name: 'at',
  description: 'The word at any offset',
  options: { offset: required(text('Where the word starts, such as 41, 1e30 or -1')), ...option.sequence },
  mainOptions: ['offset', 'n', 'k', 'order'],
  argument: 'offset',
  examples: [
    { offset: '1e30', n: 64, k: 4 },
    { offset: '-1', n: 3 },
    { offset: '90', n: 9, ring: '360' },
  ],
  read(values): AtInput {
    const sequence = readSequence(values);
    return checkOffset({ ...sequence, offset: readOffset(values.offset, sequence, 'offset') });
  },
  run: ({ offset, ...sequence }, context) => perform(placeAt(sequence, offset, sequence.n), context),
  describe: ({ sequence, word }, style) => ({
    result: formatWord(word, sequence.alphabet),
    notes: [`In ${describeSequence(sequence, style)}.`],
  }),
  fields: (place: Place) => placeFields(place),
});
