// Obeys the `lines` option, before anything else looks at the file.
import { InputError } from '../core/errors.js';
import { counted } from '../core/formats/phrases.js';
import { blocksOf } from './blocks.js';
import type { LineRange } from './filters.js';
import type { ByteSource } from './source.js';

const LF = 0x0a;
const CR = 0x0d;

/** The bytes of the lines that are in any of the ranges. A line ends with LF, CR or both. */
export function onlyLines(source: ByteSource, ranges: readonly LineRange[]): ByteSource {
  const sorted = ranges.toSorted(([a], [b]) => a - b);
  return async function* () {
    let line = 0;
    let range = 0;
    let previous = LF;
    for await (const block of blocksOf(source)) {
      const kept = new Uint8Array(block.length);
      let size = 0;
      for (const byte of block) {
        if (previous === LF || (previous === CR && byte !== LF)) line++;
        previous = byte;
        while (range < sorted.length && line > sorted[range]![1]) range++;
        if (range === sorted.length) break;
        if (line >= sorted[range]![0]) kept[size++] = byte;
      }
      yield kept.subarray(0, size);
      if (range === sorted.length) return;
    }
    if (line < sorted[0]![0])
      throw new InputError('lines', `begins at ${sorted[0]![0]}, but the file has ${counted(line, 'line')}.`, {
        lines: undefined,
      });
  };
}
