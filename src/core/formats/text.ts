// What `symbols`, `linear` and `lyndon` share: they write each symbol once, and differ in where lines end.
import { separatorOf, type Alphabet } from '../alphabet.js';
import { constructionOf } from '../sequence.js';
import { walkBlocks, walkSymbols } from '../query/slice.js';
import { SLACK, put, spellingOf, viewOf, type Piece, type Spelling } from './spelling.js';
import { NEWLINE, unitsPerPiece, utf8, walkOf, type Part, type Slice } from './writer.js';

/** Each symbol's bytes, with `after` them a separator or a line end. */
export function textsOf(alphabet: Alphabet, after: string = separatorOf(alphabet)): Uint8Array[] {
  return alphabet.map((symbol) => utf8(symbol + after));
}

export const spacedSize = ({ alphabet }: Slice, symbolSize: number): number =>
  symbolSize + separatorOf(alphabet).length;

/** Each symbol's one byte, if the alphabet is so plain. */
function codesOf(alphabet: Alphabet): Uint8Array | undefined {
  const codes = utf8(alphabet.join(''));
  return codes.length === alphabet.length ? codes : undefined;
}

function print(cells: Uint8Array | Uint16Array, spelling: Spelling, text: DataView): number {
  let at = 0;
  for (let i = 0; i < cells.length; i++) at = put(cells[i]!, spelling, text, at);
  return at;
}

/** Spells out one cell at a time. */
function* plainText(slice: Slice, part: Part, spelling: Spelling, byBlocks: boolean): Iterable<Piece> {
  const size = unitsPerPiece(part, spelling.widest);
  const text = new Uint8Array(size * spelling.widest + SLACK);
  const walk = walkOf(slice, part.from, part.to);
  for (const cells of byBlocks ? walkBlocks(walk, size) : walkSymbols(walk, size)) {
    yield { bytes: text.subarray(0, print(cells, spelling, viewOf(text))), units: cells.length };
  }
}

/** Symbols that each have a separator after them or, with `byBlocks`, a line end where a block ends. */
function* openText(slice: Slice, part: Part, byBlocks: boolean): Iterable<Piece> {
  const { alphabet } = slice;
  const walk = walkOf(slice, part.from, part.to);
  const codes = codesOf(alphabet);
  if (codes && !byBlocks) {
    for (const bytes of walkSymbols(walk, part.pieceSize, codes)) yield { bytes, units: bytes.length };
    return;
  }
  const within = textsOf(alphabet);
  const last = byBlocks ? textsOf(alphabet, '\n') : within;
  let { from } = part;
  for (const piece of constructionOf(slice).spell?.(walk, within, last, part.pieceSize) ?? []) {
    if (from + BigInt(piece.units) >= part.to) break;
    from += BigInt(piece.units);
    yield piece;
  }
  yield* plainText(slice, { ...part, from }, spellingOf(within, last), byBlocks);
}

/** The text with a line end in place of its last separator. */
function closed(bytes: Uint8Array, alphabet: Alphabet): Uint8Array {
  const end = bytes.length - separatorOf(alphabet).length;
  const line = new Uint8Array(end + 1);
  line.set(bytes.subarray(0, end));
  line[end] = NEWLINE;
  return line;
}

/** A part of a text of `total` symbols, which ends with a line end. */
export function* writeText(slice: Slice, part: Part, total: bigint, byBlocks = false): Iterable<Piece> {
  let left = total - part.from;
  for (const { bytes, units } of openText(slice, part, byBlocks)) {
    left -= BigInt(units);
    const isOpen = left === 0n && bytes.at(-1) !== NEWLINE;
    yield { bytes: isOpen ? closed(bytes, slice.alphabet) : bytes, units };
  }
}
