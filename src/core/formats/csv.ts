import { lengthOf } from '../sequence.js';
import { walkSymbols } from '../query/slice.js';
import type { Piece } from './spelling.js';
import { wrap } from '../word.js';
import { NOTHING, meanDigits, unitsPerPiece, utf8, walkOf, type Part, type Slice, type Writer } from './writer.js';

const HEADER = 'offset,symbol\n';
/**
 * The most rows in one piece of output. Rows are built as strings, which is slow, and this many take a few
 * milliseconds.
 */
const MAX_ROWS = 1 << 14;

/**
 * Matches a symbol that a spreadsheet would run as a formula, and that therefore gets an apostrophe before it. Such a
 * symbol that already starts with apostrophes gets one more, so that removing one always restores the symbol.
 */
const FORMULA = /^'*[=+\-@＝＋－＠\t\r]/;
const NEEDS_QUOTES = /[",;\s]/;

function fieldOf(symbol: string): string {
  const text = FORMULA.test(symbol) ? `'${symbol}` : symbol;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function* write(slice: Slice, part: Part): Iterable<Piece> {
  const cycle = lengthOf(slice);
  const endings = slice.alphabet.map((symbol) => `,${fieldOf(symbol)}\n`);
  const rowBytes = String(cycle).length + Math.max(...endings.map((ending) => utf8(ending).length));
  const size = Math.min(unitsPerPiece({ ...part, pieceSize: part.pieceSize - HEADER.length }, rowBytes), MAX_ROWS);
  const walk = walkOf(slice, part.from, part.to);
  const stride = slice.direction === 'forward' ? 1n : cycle - 1n;
  let offset = wrap(walk.first, cycle);
  let text = part.from === 0n ? HEADER : '';
  for (const symbols of walkSymbols(walk, size)) {
    if (symbols.length === 0) {
      yield NOTHING;
      continue;
    }
    for (const symbol of symbols) {
      text += offset + endings[symbol]!;
      offset += stride;
      if (offset >= cycle) offset -= cycle;
    }
    yield { bytes: utf8(text), units: symbols.length };
    text = '';
  }
}

export const csv: Writer = {
  summary: 'a row of offset and symbol for each place, for a spreadsheet or a trial list',
  extension: 'csv',
  noun: 'row',
  unitSize(slice, symbolSize) {
    const { start, length } = slice;
    const wraps = start + length > lengthOf(slice);
    const digits = wraps ? meanDigits(0n, lengthOf(slice)) : meanDigits(start, start + length);
    return digits + symbolSize + ',\n'.length;
  },
  noteOn({ alphabet }) {
    if (!alphabet.some((symbol) => FORMULA.test(symbol))) return undefined;
    return 'A symbol that a spreadsheet would run as a formula has an apostrophe before it.';
  },
  write,
};
