// The format `words`: line i is the word that ends at symbol i, which the paper calls wᵢ. Consecutive words overlap, so
// the symbols are converted to text once, and each line is copied out of that text.
import { separatorOf } from '../alphabet.js';
import { overlapping } from '../orders/chunks.js';
import { openWalk, type Walk } from '../query/slice.js';
import { SLACK, copyText, put, spellingOf, viewOf, type Piece, type Spelling } from './spelling.js';
import { reporting } from '../work.js';
import { textsOf } from './text.js';
import { NEWLINE, NOTHING, checkReach, unitsPerPiece, walkOf, type Part, type Slice, type Writer } from './writer.js';

/**
 * The stretch of the sequence that the lines from `from` to `to` cover, which has n-1 more symbols than there are
 * lines.
 */
function walkOfLines(slice: Slice, from: bigint, to: bigint): Walk {
  const lead = BigInt(slice.n - 1);
  return slice.direction === 'forward' ? walkOf(slice, from - lead, to) : walkOf(slice, from, to + lead);
}

/** Writes `symbols` into `text`, and records in `starts` the byte offset of each symbol and of the end. */
function spell(symbols: Uint8Array, spelling: Spelling, text: DataView, starts: Int32Array): void {
  for (let i = 0, at = 0; i < symbols.length; i++) {
    at = put(symbols[i]!, spelling, text, at);
    starts[i + 1] = at;
  }
}

/**
 * Makes a function that turns a run of symbols into one line for each word in it. A run may hold at most `size` words.
 */
function lineMaker(slice: Slice, spelling: Spelling, size: number): (symbols: Uint8Array) => Piece {
  const { n } = slice;
  const isForward = slice.direction === 'forward';
  const gap = separatorOf(slice.alphabet).length;
  const starts = new Int32Array(size + n);
  const text = viewOf(new Uint8Array((size + n) * spelling.widest + SLACK));
  const bytes = new Uint8Array(size * (n * spelling.widest + 1) + SLACK);
  const lines = viewOf(bytes);
  return (symbols) => {
    spell(isForward ? symbols : symbols.toReversed(), spelling, text, starts);
    const units = symbols.length - n + 1;
    let at = 0;
    for (let line = 0; line < units; line++) {
      const first = isForward ? line : units - 1 - line;
      at = copyText(text, starts[first]!, (starts[(first + n) | 0]! - gap) | 0, lines, at);
      bytes[at++] = NEWLINE;
    }
    return { bytes: bytes.subarray(0, at), units };
  };
}

function* write(slice: Slice, part: Part): Iterable<Piece> {
  const spelling = spellingOf(textsOf(slice.alphabet));
  const size = unitsPerPiece(part, slice.n * spelling.widest + 1);
  const linesOf = lineMaker(slice, spelling, size);
  const chunks = yield* reporting(openWalk(walkOfLines(slice, part.from, part.to), size), () => NOTHING);
  for (const symbols of overlapping(chunks, slice.n - 1, size)) yield linesOf(symbols);
}

export const words: Writer = {
  summary: 'a line for each word, in the order of the cycle',
  extension: 'txt',
  noun: 'word',
  check: (slice) => checkReach(walkOfLines(slice, 0n, slice.length), slice.n - 1),
  unitSize: ({ n, alphabet }, symbolSize) => n * symbolSize + (n - 1) * separatorOf(alphabet).length + 1,
  write,
};
