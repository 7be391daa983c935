// The fast path for text with one ASCII character a symbol: pairs of symbols that have been met are looked up whole.
//
// The buffers belong to the module, because V8 then takes them for constants and the loop runs twice as fast. Every
// call is synchronous and copies its result, so that several files can be read at once.
import { SAMPLE } from '../decode.js';

/** The code of a character that is not a symbol. */
export const SPACE = -2;
const UNSEEN = -1;
const ASCII = 128;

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

/** Translates the byte `before` and all of `bytes` but the last, or gives nothing if any of them is not ASCII. */
export type Translate = (before: number, bytes: Uint8Array) => Uint8Array | undefined;

export function asciiTranslator(codeOf: (character: string) => number): Translate {
  const singles = new Int16Array(256).fill(UNSEEN);
  const codes = new Uint8Array(SAMPLE);
  return (before, bytes) => {
    if (bytes.at(-1)! >= ASCII) return undefined;
    if (learntFrom !== singles) pairs.fill(UNSEEN);
    learntFrom = singles;
    input[0] = before;
    input.set(bytes, 1);
    let size = 0;
    for (let at = 0; at < bytes.length; at++) {
      const done = translatePairs(at, bytes.length, size);
      at += done;
      size += done;
      if (at === bytes.length) break;
      const byte = input[at]!;
      if (byte >= ASCII) return undefined;
      if (singles[byte] === UNSEEN) singles[byte] = codeOf(String.fromCharCode(byte));
      if (singles[byte] === SPACE) continue;
      output[size++] = singles[byte]!;
      learnPair(at, singles);
      learnPair(at + 2, singles);
    }
    codes.set(output.subarray(0, size));
    return codes.subarray(0, size);
  };
}
