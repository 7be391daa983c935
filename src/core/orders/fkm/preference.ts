// The constructions prefer-max and prefer-min. Each is the other with every symbol s replaced by k-1-s. They are the
// only orders that have all of a shift rule, Lyndon blocks and direct access to any offset.
import { locate, offsetOf, wordAt } from './access.js';
import { blocksFrom } from './necklace.js';
import { next, previous } from './rules.js';
import { LINE_END, spellingOf, type Piece, type Spelling } from '../../formats/spelling.js';
import { Stream, overshootOf } from './stream.js';
import { mirror, type Board, type Preference, type Word } from '../../word.js';
import { ready } from '../../work.js';
import type { Chunks, Construction, Span } from '../construction.js';
import { atMost, drop, fill, plainCodes } from '../chunks.js';

/**
 * The generator only runs forward. A backward span is therefore made in windows of this many symbols, each generated
 * forward and then reversed.
 */
const WINDOW = 1 << 22;

/** The lowest offset of each window of a backward span, in the order in which the windows are read. */
function* windowsOf({ first, count }: Span, window: number): Iterable<bigint> {
  for (let done = 0n; done < count; done += BigInt(window)) yield first - done - BigInt(window - 1);
}

function* textFrom(first: bigint, board: Board, spelling: Spelling, size: number): Iterable<Piece> {
  const stream = new Stream(board.n, spelling, size);
  stream.seek(locate(first, board));
  for (;;) yield stream.read();
}

/** Streams a span of the prefer-max sequence. `spelling` must write each symbol as one byte. */
function* symbolsAlong(span: Span, spelling: Spelling, size: number): Chunks {
  if (span.direction === 'forward') {
    for (const { bytes } of textFrom(span.first, span, spelling, Math.max(size >> 1, 1))) yield bytes;
    return;
  }
  const window = atMost(span.count, WINDOW);
  const stream = new Stream(span.n, spelling, window, true);
  for (const first of windowsOf(span, window)) {
    stream.seek(locate(first, span));
    yield stream.read().bytes.subarray(-window);
  }
}

function* blocksAlong(span: Span, codes: Word, size: number): Iterable<Uint16Array> {
  const isForward = span.direction === 'forward';
  function* cellsFrom(necklace: Word): Generator<Uint16Array> {
    const chunk = new Uint16Array(size + span.n);
    let filled = 0;
    for (const block of blocksFrom(necklace, span.k)) {
      for (let i = 0; i < block.length; i++) chunk[filled + i] = codes[block[i]!]!;
      chunk[isForward ? filled + block.length - 1 : filled]! += LINE_END;
      filled += block.length;
      if (filled < size) continue;
      yield chunk.subarray(0, filled);
      filled = 0;
    }
  }
  const forwardFrom = (first: bigint): Iterable<Uint16Array> => {
    const { necklace, skip } = locate(first, span);
    return drop(cellsFrom(necklace), skip);
  };
  if (isForward) {
    yield* forwardFrom(span.first);
    return;
  }
  const window = new Uint16Array(atMost(span.count, WINDOW));
  for (const first of windowsOf(span, window.length)) yield fill(window, forwardFrom(first)).reverse();
}

/**
 * The first offset of a piece of up to n symbols in prefer-max. At its first occurrence, a short piece is followed by
 * the symbol k-1 up to a full word. If that word wraps round the end of the sequence, the word with k-2 as its last
 * symbol comes first instead.
 */
function firstOffset(piece: Word, { n, k }: Board): bigint {
  const word = Array.from({ length: n }, (_, i) => piece[i] ?? k - 1);
  const offset = offsetOf(word, k);
  if (piece.length === n) return offset;
  const other = offsetOf(word.with(-1, k - 2), k);
  return other < offset ? other : offset;
}

export function byPreference(order: Preference): Omit<Construction, 'summary'> {
  const symbolsOf = (k: number): Word => mirror([...plainCodes(k)], k, order);
  return {
    open(span, codes, size) {
      const texts = symbolsOf(span.k).map((symbol) => codes.subarray(symbol, symbol + 1));
      return ready(symbolsAlong(span, spellingOf(texts), size));
    },
    spell(span, within, last, size) {
      const mirrored = (texts: readonly Uint8Array[]): Uint8Array[] => symbolsOf(span.k).map((s) => texts[s]!);
      const spelling = spellingOf(mirrored(within), mirrored(last));
      const least = size - overshootOf(span, spelling.widest);
      const isWorthIt = span.direction === 'forward' && least > 0 && span.count > least;
      return isWorthIt ? textFrom(span.first, span, spelling, least) : [];
    },
    openBlocks: (span, size) => ready(blocksAlong(span, symbolsOf(span.k), size)),
    step(word, k, direction) {
      const twin = mirror(word, k, order);
      return mirror(direction === 'forward' ? next(twin, k) : previous(twin, k), k, order);
    },
    wordAt: (offset, { n, k }) => mirror(wordAt(offset, n, k), k, order),
    offsetOf: (piece, board) => firstOffset(mirror(piece, board.k, order), board),
  };
}
