// The fast path for text with one ASCII character a symbol: pairs of symbols that have been met are looked up whole.
//
// The buffers belong to the module, because V8 then takes them for constants and the loop runs twice as fast. Every
// call is synchronous and copies its result, so that several files can be read at once.
import { SAMPLE } from '../thresholds.js';

/** The codes of characters that are not symbols: one that is passed over, a line's end, and any other. */
export const SPACE = -2;
export const LINE_END = -3;
export const OTHER = -4;
const UNSEEN = -1;

const input = new Uint8Array(SAMPLE + 4);
const output = new Uint8Array(SAMPLE + 4);
const inputView = new DataView(input.buffer);
const outputView = new DataView(output.buffer);
const pairs = new Int32Array(1 << 16);
/** The table that `pairs` was learnt from. */
let learntFrom: Int16Array | undefined;

/** Translates four bytes at a time while their pairs are known, and says how many it did. */
function translatePairs(from: number, end: number, to: number): number {
  let done = 0;
  for (const last = end - from - 4; done <= last; done = (done + 4) | 0) {
    const four = inputView.getInt32((from + done) | 0, true);
    const low = pairs[four & 0xffff]!;
    const high = pairs[four >>> 16]!;
    if ((low | high) < 0) break;
    outputView.setInt32((to + done) | 0, low | (high << 16), true);
  }
  return done;
}

function learnPair(at: number, singles: Int16Array): void {
  const low = singles[input[at]!]!;
  const high = singles[input[at + 1]!]!;
  if ((low | high) >= 0) pairs[inputView.getUint16(at, true)] = low | (high << 8);
}

/** The codes of a block's symbols, and after how many of them each line ends. */
export interface Translated {
  readonly codes: Uint8Array;
  readonly lineEnds: readonly number[];
}

/** The translator gives nothing for a block with a character whose code is `OTHER`, or that is not ASCII. */
export function asciiTranslator(codeOf: (character: string) => number): (block: Uint8Array) => Translated | undefined {
  const singles = new Int16Array(256).fill(UNSEEN, 0, 128).fill(OTHER, 128);
  const codes = new Uint8Array(SAMPLE);
  return (block) => {
    if (learntFrom !== singles) pairs.fill(UNSEEN);
    learntFrom = singles;
    input.set(block);
    const lineEnds: number[] = [];
    let size = 0;
    for (let at = 0; at < block.length; at++) {
      const done = translatePairs(at, block.length, size);
      at += done;
      size += done;
      if (at === block.length) break;
      const byte = input[at]!;
      if (singles[byte] === UNSEEN) singles[byte] = codeOf(String.fromCharCode(byte));
      const code = singles[byte]!;
      if (code === OTHER) return undefined;
      if (code === LINE_END) lineEnds.push(size);
      if (code < 0) continue;
      output[size++] = code;
      learnPair(at, singles);
      learnPair(at + 2, singles);
    }
    codes.set(output.subarray(0, size));
    return { codes: codes.subarray(0, size), lineEnds };
  };
}
