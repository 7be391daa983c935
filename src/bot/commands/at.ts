import { wordAt } from '../../core/access.js';
import { parseOffset } from '../../core/read/number.js';
import { readSequence } from '../../core/read/output.js';
import { placeView } from '../../discord/answers/place.js';
import { MAX_N_IN_BOT } from '../../jobs/limits.js';
import { defineCommand } from '../dispatch/command.js';
import { required, text } from '../../tools/options.js';
import * as option from '../../tools/sequence-options.js';
import { submit } from '../jobs/submit.js';

export const at = defineCommand({
  name: 'at',
  description: 'The word at any offset',
  example: '/at offset:10^30 n:64 k:4',
  options: {
    offset: required(text('Where the word starts, such as 41, 10^30 or -1')),
    ...option.sequence,
  },
  read(values) {
    const sequence = readSequence(values);
    return { ...sequence, offset: parseOffset(values.offset, sequence, 'offset') };
  },
  run(place, call) {
    const { offset, n, k, order } = place;
    return n > MAX_N_IN_BOT
      ? submit(call, { kind: 'at', ...place })
      : call.reply(placeView(place, wordAt(offset, n, k, order), offset));
  },
});
