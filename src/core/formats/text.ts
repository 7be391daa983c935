// The shared code of the formats `symbols`, `linear` and `lyndon`. All three write the symbols in order, and differ in
// how many they write and where lines end.
import { separatorOf, type Alphabet } from '../alphabet.js';
import { constructionOf } from '../sequence.js';
import { walkBlocks, walkSymbols } from '../query/slice.js';
import { SLACK, put, spellingOf, viewOf, type Piece, type Spelling } from './spelling.js';
import { NEWLINE, unitsPerPiece, utf8, walkOf, type Part, type Slice } from './writer.js';

/** The UTF-8 bytes of each symbol of an alphabet, followed by `after`: a separator or a line end. */
export function textsOf(alphabet: Alphabet, after: string = separatorOf(alphabet)): Uint8Array[] {
  return alphabet.map((symbol) => utf8(symbol + after));
}

export const spacedSize = ({ alphabet }: Slice, symbolSize: number): number =>
  symbolSize + separatorOf(alphabet).length;

/** The byte for each symbol if every symbol of the alphabet is one ASCII character, and otherwise undefined. */
function codesOf(alphabet: Alphabet): Uint8Array | undefined {
  const codes = utf8(alphabet.join(''));
  return codes.length === alphabet.length ? codes : undefined;
}

function print(cells: Uint8Array | Uint16Array, spelling: Spelling, text: DataView): number {
  let at = 0;
  for (let i = 0; i < cells.length; i++) at = put(cells[i]!, spelling, text, at);
  return at;
}

/** The general, slower way to write a part of the text: look up each symbol's bytes in turn. */
function* plainText(slice: Slice, part: Part, spelling: Spelling, byBlocks: boolean): Iterable<Piece> {
  const size = unitsPerPiece(part, spelling.widest);
  const text = new Uint8Array(size * spelling.widest + SLACK);
  const walk = walkOf(slice, part.from, part.to);
  for (const cells of byBlocks ? walkBlocks(walk, size) : walkSymbols(walk, size)) {
    yield { bytes: text.subarray(0, print(cells, spelling, viewOf(text))), units: cells.length };
  }
}

/**
 * Writes a part of the text, by the fastest way available, but without the final line end. Each symbol is followed by
 * the alphabet's separator or, with `byBlocks`, by a line end if it ends a Lyndon block.
 */
function* textWithoutFinalNewline(slice: Slice, part: Part, byBlocks: boolean): Iterable<Piece> {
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

/** A copy of the text that ends in a line end instead of a separator. */
function withFinalNewline(bytes: Uint8Array, alphabet: Alphabet): Uint8Array {
  const end = bytes.length - separatorOf(alphabet).length;
  const line = new Uint8Array(end + 1);
  line.set(bytes.subarray(0, end));
  line[end] = NEWLINE;
  return line;
}

/**
 * Writes one part of a text that has `total` symbols in all. The part that holds the last symbol ends with a line end.
 */
export function* writeText(slice: Slice, part: Part, total: bigint, byBlocks = false): Iterable<Piece> {
  let left = total - part.from;
  for (const { bytes, units } of textWithoutFinalNewline(slice, part, byBlocks)) {
    left -= BigInt(units);
    const lacksNewline = left === 0n && bytes.at(-1) !== NEWLINE;
    yield { bytes: lacksNewline ? withFinalNewline(bytes, slice.alphabet) : bytes, units };
  }
}
