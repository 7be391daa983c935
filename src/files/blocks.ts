// Cuts a file into blocks that can each be decoded and read alone, however its source happens to cut it.
import { graphemes } from '../core/alphabet.js';
import { pause } from '../core/work.js';
import type { ByteSource } from './source.js';
import { SAMPLE } from './thresholds.js';

/** How far back from a block's end a place to cut is looked for. */
const REACH = 256;

/** The best first: after a line, after an item, before a joining mark, and between two ASCII characters. */
const CUTS = [/^.*[\r\n]/s, /^.*[^ \t#/%](?=[ \t,;])/s, /^.*\w(?=[-|/:])/s, /^.*\p{ASCII}(?=\p{ASCII})/su];

function cutIn(block: Uint8Array): number {
  // Spreading the bytes would take several times as long.
  const end = Reflect.apply(String.fromCharCode, undefined, block.subarray(-REACH)) as string;
  for (const cut of CUTS) {
    const before = cut.exec(end)?.[0];
    if (before) return block.length - REACH + before.length;
  }
  // The last character may be incomplete, or may be joined to what comes next, as in some emoji.
  const whole = block.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
  const text = new TextDecoder().decode(block.subarray(0, whole));
  const last = graphemes(/\p{RI}/u.test(text) ? text : text.slice(-REACH)).slice(-2);
  return Math.max(whole - new TextEncoder().encode(last.join('')).length, block.length - REACH);
}

/** Each block is valid until the next. Timers and I/O get their turns in between. */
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
      const cut = cutIn(block);
      yield block.subarray(0, cut);
      await pause();
      block.copyWithin(0, cut);
      size -= cut;
    }
  }
  yield block.subarray(0, size);
}
