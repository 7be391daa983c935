import { locate } from './access.js';
import { blocksFrom } from './necklace.js';
import { streamFrom } from './stream.js';
import { mirror, type Sequence, type Word } from './word.js';

export const DIRECTIONS = ['forward', 'backward'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** A walk of `count` symbols round a sequence, beginning with the one at offset `first`. */
export interface Walk extends Sequence {
  readonly first: bigint;
  readonly count: bigint;
  readonly direction: Direction;
}

/** Added to a symbol after which a line ends. */
export const LINE_END = 256;

/** Going backward, this many symbols at a time are made forward and turned round. */
const WINDOW = 1 << 22;

type Cells = Uint8Array | Uint16Array;
/** Endless chunks, of about `size` cells, from the block of `necklace` on. */
type Source<T extends Cells> = (necklace: Word, size: number) => Iterable<T>;

export function atMost(count: bigint, limit: number): number {
  return count < limit ? Number(count) : limit;
}

function* forward<T extends Cells>(walk: Walk, source: Source<T>, size: number): Generator<T> {
  const place = locate(walk.first, walk);
  let { skip } = place;
  let left = walk.count;
  for (const chunk of source(place.necklace, atMost(left, Math.max(size >> 1, 1)))) {
    for (let at = skip; at < chunk.length; at += size) {
      if (left === 0n) return;
      const piece = chunk.subarray(at, at + atMost(left, size)) as T;
      left -= BigInt(piece.length);
      yield piece;
    }
    skip = Math.max(skip - chunk.length, 0);
  }
}

function* backward<T extends Cells>(walk: Walk, source: Source<T>, size: number, buffer: T): Generator<T> {
  for (let done = 0n; done < walk.count;) {
    const window = buffer.subarray(0, atMost(walk.count - done, buffer.length));
    done += BigInt(window.length);
    let filled = 0;
    for (const piece of forward(
      { ...walk, first: walk.first - done + 1n, count: BigInt(window.length) },
      source,
      size,
    )) {
      window.set(piece, filled);
      filled += piece.length;
    }
    window.reverse();
    for (let at = 0; at < window.length; at += size) yield window.subarray(at, at + size) as T;
  }
}

/** What each prefer-max symbol is in the walk's own order. */
function symbolsOf({ k, order }: Sequence): Word {
  return mirror([...Array(k).keys()], k, order);
}

/** The symbols of a walk, or `codes[symbol]`, at most `size` at a time. Each chunk is valid until the next. */
export function walkSymbols(walk: Walk, size: number, codes?: Uint8Array): Generator<Uint8Array> {
  const table = Uint8Array.from(symbolsOf(walk), (symbol) => codes?.[symbol] ?? symbol);
  const source: Source<Uint8Array> = (necklace, chunkSize) => streamFrom(necklace, table, chunkSize);
  if (walk.direction === 'forward') return forward(walk, source, size);
  return backward(walk, source, size, new Uint8Array(atMost(walk.count, WINDOW)));
}

/** Like `walkSymbols`, with `LINE_END` added to the last symbol that the walk meets in each FKM block. */
export function walkBlocks(walk: Walk, size: number): Generator<Uint16Array> {
  const table = symbolsOf(walk);
  const isForward = walk.direction === 'forward';
  function* source(necklace: Word, chunkSize: number): Generator<Uint16Array> {
    const chunk = new Uint16Array(chunkSize + walk.n);
    let filled = 0;
    for (const block of blocksFrom(necklace, walk.k)) {
      for (let i = 0; i < block.length; i++) chunk[filled + i] = table[block[i]!]!;
      chunk[isForward ? filled + block.length - 1 : filled]! += LINE_END;
      filled += block.length;
      if (filled < chunkSize) continue;
      yield chunk.subarray(0, filled);
      filled = 0;
    }
  }
  if (isForward) return forward(walk, source, size);
  return backward(walk, source, size, new Uint16Array(atMost(walk.count, WINDOW)));
}
