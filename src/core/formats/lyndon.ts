import { separatorOf } from '../alphabet.js';
import { InputError } from '../errors.js';
import { CONSTRUCTIONS, ORDERS } from '../orders/index.js';
import { hasBlocks } from '../query/slice.js';
import { spacedSize, writeText } from './text.js';
import type { Writer } from './writer.js';

export const lyndon: Writer = {
  summary: 'a line for each Lyndon block, to see how the sequence is built',
  extension: 'txt',
  noun: 'symbol',
  check(slice) {
    if (hasBlocks(slice)) return;
    const orders = ORDERS.filter((order) => CONSTRUCTIONS[order].openBlocks !== undefined).join(', ');
    const name = slice.order ?? 'this sequence';
    throw new InputError('format', `${name} is not made of Lyndon blocks. These are: ${orders}.`, {
      format: undefined,
    });
  },
  // Nearly every block has n symbols, so line ends add 1/n for each symbol. Where symbols have separators, a line end
  // replaces one and adds nothing.
  unitSize: (slice, symbolSize) => spacedSize(slice, symbolSize) + (separatorOf(slice.alphabet) ? 0 : 1 / slice.n),
  write: (slice, part) => writeText(slice, part, slice.length, true),
};
