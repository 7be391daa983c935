// The fast path for text with one ASCII character a symbol: characters that have been met are looked up two at a time.
import { SAMPLE } from '../thresholds.js';

/** The codes of characters that are not symbols: one that is passed over, a line's end, and any other. */
export const SPACE = -2;
export const LINE_END = -3;
export const OTHER = -4;
const UNSEEN = -1;
/** V8 gives a function its best code only when it is called again, so a block is taken in pieces this long. */
const PIECE = 2048;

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
  const input = new Uint8Array(SAMPLE);
  const output = new Uint8Array(SAMPLE);
  const inputView = new DataView(input.buffer);
  const outputView = new DataView(output.buffer);
  const lineEnds = new Int32Array(SAMPLE);
  /** For two characters, the codes of those that are symbols in the low 16 bits, and above them how many there are. */
  const pairs = new Int32Array(1 << 16);
  /** How many bytes have been read, how many codes written, and how many lines ended. */
  const done = new Int32Array(3);

  /** Translates eight bytes at a time, up to `last` or until the next eight have a line's end or a new character. */
  function byEights(last: number): void {
    let at = done[0]!;
    let size = done[1]!;
    for (; at <= last; at = (at + 8) | 0) {
      const first = inputView.getInt32(at, true);
      const second = inputView.getInt32((at + 4) | 0, true);
      const a = pairs[first & 0xffff]!;
      const b = pairs[first >>> 16]!;
      const c = pairs[second & 0xffff]!;
      const d = pairs[second >>> 16]!;
      if ((a | b | c | d) < 0) break;
      outputView.setUint16(size, a, true);
      outputView.setUint16((size = (size + (a >> 16)) | 0), b, true);
      outputView.setUint16((size = (size + (b >> 16)) | 0), c, true);
      outputView.setUint16((size = (size + (c >> 16)) | 0), d, true);
      size = (size + (d >> 16)) | 0;
    }
    done[0] = at;
    done[1] = size;
  }

  /** Translates up to `end`, or just past a line's end. Returns false if it stops at a byte that is `UNSEEN` or `OTHER`. */
  function byOnes(end: number, singles: Int16Array): boolean {
    for (let code = 0; done[0]! < end && code !== LINE_END; done[0]!++) {
      code = singles[input[done[0]!]!]!;
      if (code === UNSEEN || code === OTHER) return false;
      if (code >= 0) output[done[1]!++] = code;
      if (code === LINE_END) lineEnds[done[2]!++] = done[1]!;
    }
    return true;
  }
  return { input, output, lineEnds, pairs, done, byEights, byOnes };
})();
/** The table that the shared pairs were made from. */
let pairsFrom: Int16Array | undefined;

function makePairs(singles: Int16Array): void {
  const known = [...singles.entries()].filter(([, code]) => code >= 0 || code === SPACE);
  shared.pairs.fill(UNSEEN);
  for (const [first, one] of known) {
    for (const [second, other] of known) {
      const both = [one, other].filter((code) => code >= 0);
      shared.pairs[first | (second << 8)] = (both.length << 16) | (both[1]! << 8) | both[0]!;
    }
  }
  pairsFrom = singles;
}

/**
 * The translator gives nothing for a block with a character whose code is `OTHER`, or that is not ASCII. Its codes are
 * valid until its next call, and its line ends until that of any translator.
 */
export function asciiTranslator(codeOf: (character: string) => number): (block: Uint8Array) => Translated | undefined {
  const singles = new Int16Array(256).fill(UNSEEN, 0, 128).fill(OTHER, 128);
  const codes = new Uint8Array(SAMPLE);
  return (block) => {
    const { input, output, lineEnds, done, byEights, byOnes } = shared;
    input.set(block);
    for (done.fill(0); done[0]! < block.length;) {
      if (pairsFrom !== singles) makePairs(singles);
      byEights(Math.min(done[0]! + PIECE, block.length - 8));
      if (byOnes(Math.min(done[0]! + 8, block.length), singles)) continue;
      const byte = block[done[0]!]!;
      if (singles[byte] === UNSEEN) singles[byte] = codeOf(String.fromCharCode(byte));
      if (singles[byte] === OTHER) return undefined;
      pairsFrom = undefined;
    }
    codes.set(output.subarray(0, done[1]));
    return { codes: codes.subarray(0, done[1]), lineEnds: lineEnds.subarray(0, done[2]) };
  };
}
