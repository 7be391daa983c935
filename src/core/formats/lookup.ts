// The format `lookup`: line j is the offset of the word whose value in base k is j, or -1 if the cycle lacks that word.
// Offsets refer to the symbols as the other formats write them with the same start and direction, so that the table
// matches the constant from `hex`.
import { InputError } from '../errors.js';
import { atMost } from '../orders/chunks.js';
import { MAX_TABLE } from '../orders/tables/table.js';
import { lengthOf, recurs } from '../sequence.js';
import { walkSymbols } from '../query/slice.js';
import type { Piece } from './spelling.js';
import { largestN, sizeOf } from '../word.js';
import { NEWLINE, NOTHING, meanDigits, unitsPerPiece, walkOf, type Part, type Slice, type Writer } from './writer.js';

/** The lookup table is built in pages of this many lines (16 MB), with one pass over the sequence for each page. */
const PAGE = 1 << 22;
/**
 * How many symbols are read between two chances to stop. The number is small because each symbol may cause a cache
 * miss.
 */
const CHUNK = 1 << 17;
const MAX_LINE_BYTES = `${MAX_TABLE}\n`.length;
const ZERO = '0'.charCodeAt(0);
const MINUS = '-'.charCodeAt(0);

/** Fills `page` with the offsets of the words whose values are `first`, `first` + 1 and so on. */
function* fillPage(slice: Slice, first: number, page: Int32Array): Iterable<Piece> {
  const { n, k } = slice;
  const size = k ** n;
  let value = 0;
  let offset = 1 - n;
  const enter = (symbols: Uint8Array): void => {
    for (let i = 0; i < symbols.length; i++, offset++) {
      value = (value * k + symbols[i]!) % size;
      if (offset >= 0 && value >= first && value < first + page.length) page[value - first] = offset;
    }
  };
  page.fill(-1);
  for (const symbols of walkSymbols(walkOf(slice, 0n, slice.length + BigInt(n - 1)), CHUNK)) {
    enter(symbols);
    yield NOTHING;
  }
}

/**
 * Prints the offsets in decimal, one to a line. It fills `text` backward, because division gives the lowest digit
 * first. It avoids strings, whose garbage would swell a worker's heap.
 */
function print(offsets: Int32Array, text: Uint8Array): Uint8Array {
  let at = text.length;
  for (let line = offsets.length - 1; line >= 0; line--) {
    const offset = offsets[line]!;
    let rest = Math.abs(offset);
    text[--at] = NEWLINE;
    do {
      text[--at] = ZERO + (rest % 10);
      rest = (rest / 10) | 0;
    } while (rest > 0);
    if (offset < 0) text[--at] = MINUS;
  }
  return text.subarray(at);
}

function* write(slice: Slice, part: Part): Iterable<Piece> {
  const size = unitsPerPiece(part, MAX_LINE_BYTES);
  const text = new Uint8Array(size * MAX_LINE_BYTES);
  const buffer = new Int32Array(atMost(part.to - part.from, PAGE));
  for (let first = Number(part.from); first < part.to; first += PAGE) {
    const page = buffer.subarray(0, Number(part.to) - first);
    yield* fillPage(slice, first, page);
    for (let at = 0; at < page.length; at += size) {
      const offsets = page.subarray(at, at + size);
      yield { bytes: print(offsets, text), units: offsets.length };
    }
  }
}

function check(slice: Slice): void {
  const { n, k, ring } = slice;
  if (recurs(slice)) {
    throw new InputError('format', 'lookup has one offset for each word, and with times a word has several.', {
      format: 'csv',
    });
  }
  const most = largestN(MAX_TABLE, k);
  if (n > most) {
    const reason = `lookup has a line for each of ${k}^${n} words, and may have 2^${Math.log2(MAX_TABLE)}. With k=${k}, n can be at most ${most}.`;
    const isSmallerPossible = ring === undefined || ring <= k ** most;
    throw new InputError('n', reason, isSmallerPossible ? { n: most } : { format: 'csv' });
  }
  if (slice.length !== lengthOf(slice)) {
    throw new InputError('length', 'lookup is the table of a whole cycle, so it takes no length.', {
      length: undefined,
    });
  }
}

function noteOn(slice: Slice): string | undefined {
  const isMoved = slice.start !== 0n || slice.direction === 'backward';
  const notes = [
    isMoved && 'Words and offsets are those of the symbols as written with this start and direction.',
    slice.length < sizeOf(slice) && 'A word that is not in the cycle has -1.',
  ];
  return notes.filter(Boolean).join(' ') || undefined;
}

export const lookup: Writer = {
  summary: 'line j is the offset of the word whose value is j, to decode a position',
  extension: 'txt',
  noun: 'line',
  check,
  unitsOf: sizeOf,
  unitSize(slice) {
    const present = Number(slice.length) / Number(sizeOf(slice));
    return present * meanDigits(0n, slice.length) + (1 - present) * '-1'.length + 1;
  },
  noteOn,
  write,
};
