// The fast path for text with one ASCII character a symbol: pairs of symbols that have been met are looked up whole.
import { SAMPLE } from '../thresholds.js';

/** The codes of characters that are not symbols: one that is passed over, a line's end, and any other. */
export const SPACE = -2;
export const LINE_END = -3;
export const OTHER = -4;
const UNSEEN = -1;

/** The codes of a block's symbols, and after how many of them each line ends. */
export interface Translated {
  readonly codes: Uint8Array;
  readonly lineEnds: Int32Array;
}

/**
 * All files share one closure and its buffers, because V8 then takes those for constants and the loop runs twice as
 * fast. Variables of the module would not do, as the bundler turns `const` into `var`.
 */
const shared = (() => {
  const input = new Uint8Array(SAMPLE + 4);
  const output = new Uint8Array(SAMPLE + 4);
  const inputView = new DataView(input.buffer);
  const outputView = new DataView(output.buffer);
  const lineEnds = new Int32Array(SAMPLE);
  const pairs = new Int32Array(1 << 16);

  /** Translates `input` from `at` up to `end`, or to a byte that is `UNSEEN` or `OTHER`, and moves `place` on. */
  function translate(place: { at: number; size: number; lines: number }, end: number, singles: Int16Array): void {
    let { at, size, lines } = place;
    for (; at < end; at++) {
      // The last byte is always left to the steps below.
      for (const last = end - 4; at < last; at = (at + 4) | 0, size = (size + 4) | 0) {
        const four = inputView.getInt32(at, true);
        const low = pairs[four & 0xffff]!;
        const high = pairs[four >>> 16]!;
        if ((low | high) < 0) break;
        outputView.setInt32(size, low | (high << 16), true);
      }
      const code = singles[input[at]!]!;
      if (code === UNSEEN || code === OTHER) break;
      if (code === LINE_END) lineEnds[lines++] = size;
      if (code < 0) continue;
      output[size++] = code;
      // If the next byte is no symbol, this is negative, as for a pair that has not been met.
      pairs[inputView.getUint16(at, true)] = code | (singles[input[at + 1]!]! << 8);
    }
    place.at = at;
    place.size = size;
    place.lines = lines;
  }
  return { input, output, lineEnds, pairs, translate };
})();
/** The table that the shared pairs were learnt from. */
let learntFrom: Int16Array | undefined;

/**
 * The translator gives nothing for a block with a character whose code is `OTHER`, or that is not ASCII. Its codes are
 * valid until its next call, and its line ends until that of any translator.
 */
export function asciiTranslator(codeOf: (character: string) => number): (block: Uint8Array) => Translated | undefined {
  const singles = new Int16Array(256).fill(UNSEEN, 0, 128).fill(OTHER, 128);
  const codes = new Uint8Array(SAMPLE);
  return (block) => {
    if (learntFrom !== singles) shared.pairs.fill(UNSEEN);
    learntFrom = singles;
    shared.input.set(block);
    const place = { at: 0, size: 0, lines: 0 };
    while (place.at < block.length) {
      const byte = block[place.at]!;
      if (singles[byte] === UNSEEN) singles[byte] = codeOf(String.fromCharCode(byte));
      if (singles[byte] === OTHER) return undefined;
      shared.translate(place, block.length, singles);
    }
    codes.set(shared.output.subarray(0, place.size));
    return { codes: codes.subarray(0, place.size), lineEnds: shared.lineEnds.subarray(0, place.lines) };
  };
}
