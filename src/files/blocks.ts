// Splits a file into blocks that can each be decoded and parsed alone, whatever the sizes of its source's chunks.
import { graphemes } from '../core/alphabet.js';
import { pause } from '../core/work.js';
import type { ByteSource } from './source.js';
import { SAMPLE } from './thresholds.js';

/** How many bytes at the end of a block are searched for a place to split. */
const SEARCHED_BYTES = 256;

/**
 * Places to split, the best first: after a line, after an item, before a mark such as `-`, and between ASCII
 * characters.
 */
const SPLIT_POINTS = [/^.*[\r\n]/s, /^.*[^ \t#/%](?=[ \t,;])/s, /^.*\w(?=[-|/:])/s, /^.*\p{ASCII}(?=\p{ASCII})/su];

function splitPointIn(block: Uint8Array): number {
  // Passing the bytes with `...` would take several times as long.
  const end = Reflect.apply(String.fromCharCode, undefined, block.subarray(-SEARCHED_BYTES)) as string;
  for (const cut of SPLIT_POINTS) {
    const before = cut.exec(end)?.[0];
    if (before) return block.length - SEARCHED_BYTES + before.length;
  }
  // The last character may be incomplete, or may be joined to what comes next, as in some emoji.
  const whole = block.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
  const text = new TextDecoder().decode(block.subarray(0, whole));
  const last = graphemes(/\p{RI}/u.test(text) ? text : text.slice(-SEARCHED_BYTES)).slice(-2);
  return Math.max(whole - new TextEncoder().encode(last.join('')).length, block.length - SEARCHED_BYTES);
}

/** Yields the blocks, each of which is valid until the next. Timers and I/O get a chance to run between blocks. */
export async function* blocksOf(source: ByteSource): AsyncGenerator<Uint8Array> {
  const block = new Uint8Array(SAMPLE);
  let size = 0;
  for await (const chunk of source()) {
    for (let at = 0; at < chunk.length;) {
      const part = chunk.subarray(at, at + SAMPLE - size);
      block.set(part, size);
      at += part.length;
      size += part.length;
      if (size < SAMPLE) break;
      const cut = splitPointIn(block);
      yield block.subarray(0, cut);
      await pause();
      block.copyWithin(0, cut);
      size -= cut;
    }
  }
  yield block.subarray(0, size);
}
