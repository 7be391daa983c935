import { InputError } from '../core/errors.js';
import { amount, counted, shorten } from '../core/formats/phrases.js';
import { readSequence } from '../core/parse/options.js';
import { lengthOf } from '../core/sequence.js';
import { largestN } from '../core/word.js';
import { drawWheel } from '../pictures/wheel.js';
import * as option from './sequence-options.js';
import { sequenceName, type Spelled } from './spelled.js';
import { defineTool, present } from './tool.js';

const MAX_SYMBOLS = 1024;
const MAX_LEGEND = 400;

export const draw = defineTool({
  name: 'draw',
  description: 'A picture of a sequence',
  options: option.sequence,
  mainOptions: ['n', 'k'],
  examples: [
    { n: 4, k: 2 },
    { n: 9, ring: '360' },
  ],
  read(values): Spelled {
    const sequence = readSequence(values);
    const { n, k, ring, order } = sequence;
    if (lengthOf(sequence) <= MAX_SYMBOLS) return sequence;
    const reason = `symbols are too many to draw. The limit is ${amount(MAX_SYMBOLS)}.`;
    if (ring !== undefined) throw new InputError('ring', `${amount(ring)} ${reason}`, { ring: String(MAX_SYMBOLS) });
    if (!order) throw new InputError('n', `${amount(lengthOf(sequence))} ${reason}`);
    throw new InputError('n', `${k}^${n} ${reason}`, { n: largestN(MAX_SYMBOLS, k) });
  },
  run: (sequence) => ({ sequence, ...drawWheel(sequence) }),
  describe({ sequence, blocks, labels, hasGraph }, { show }) {
    const { alphabet } = sequence;
    const inBlocks = blocks > 0 ? ` in ${counted(blocks, 'Lyndon block')}, one to each tinted band` : '';
    const legend = alphabet.map((symbol, i) => `${labels?.[i]}=${symbol}`).join(' ');
    const notes = present(
      `Read clockwise from the top: ${counted(lengthOf(sequence), 'symbol')}${inBlocks}.`,
      !labels && 'Each bar is a symbol: the taller, the larger.',
      hasGraph &&
        'Inside is the De Bruijn graph. Each word sits by its first symbol, and the thick arrows trace the cycle.',
      labels?.some((label, i) => label !== alphabet[i]) &&
        `The picture numbers your symbols: ${show(shorten(legend, MAX_LEGEND))}`,
    );
    return { notes };
  },
  pictureFile: ({ sequence, svg, description }) => ({ name: sequenceName(sequence), svg, description }),
});
