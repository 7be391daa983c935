import { symbolFinder, type Alphabet } from '../alphabet.js';
import type { Series } from '../series.js';
import { pause } from '../work.js';

/** The most symbols in a chunk. */
export const CHUNK = 1 << 16;

/** A sequence up to this long is held in memory, which allows a fuller report. */
export const MAX_HELD = 1 << 20;

/**
 * The byte that stands for a stray symbol, or for the break between two sequences. Windows that hold it are not
 * counted.
 */
export const GAP = 255;

/** Opens the symbols of a sequence, once for each pass. Each chunk is valid until the next. */
export type SymbolSource = () => AsyncIterable<Uint8Array>;

export interface SymbolStream {
  readonly open: SymbolSource;
  readonly length: number;
  /** Whether the byte `GAP` occurs as a gap. When k is 256, that byte is an ordinary symbol. */
  readonly hasGaps: boolean;
}

/** Thousands of series may share one alphabet, so each spelling is looked up in it only once. */
const places = new WeakMap<Alphabet, Map<string, number | undefined>>();

/** The index of a symbol in an alphabet, if it is there in any spelling. */
export function placeOf(spelling: string, alphabet: Alphabet): number | undefined {
  let known = places.get(alphabet);
  if (!known) places.set(alphabet, (known = new Map(alphabet.map((symbol, i) => [symbol, i]))));
  const place = known.get(spelling);
  if (place !== undefined || known.has(spelling)) return place;
  return known.set(spelling, symbolFinder(alphabet)(spelling)).get(spelling);
}

/** Streams a series as indexes into the alphabet, with `GAP` for each symbol that is not in it. */
export function streamOf({ open, length, symbols }: Series, alphabet: Alphabet): SymbolStream {
  const hasGaps = alphabet.length <= GAP && symbols.some(({ spelling }) => placeOf(spelling, alphabet) === undefined);
  return { open: () => open((spelling) => placeOf(spelling, alphabet) ?? GAP), length, hasGaps };
}

// The generators here are declared once, and not as closures. V8 gives each closure's generators a shape of their own,
// which slows every loop over them when a file has thousands of sequences.
async function* chunksOf(symbols: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < symbols.length; at += CHUNK) {
    await pause();
    yield symbols.subarray(at, at + CHUNK);
  }
}

export function inChunks(symbols: Uint8Array): SymbolSource {
  return () => chunksOf(symbols);
}

/** Reads `count` symbols from the offset `from`, wrapping round the end as often as needed. */
export async function readRing({ open, length }: SymbolStream, from: number, count: number): Promise<Uint8Array> {
  const symbols = new Uint8Array(count);
  let skip = ((from % length) + length) % length;
  for (let size = 0; size < count; skip = 0) {
    for await (const chunk of open()) {
      const part = chunk.subarray(skip, skip + count - size);
      symbols.set(part, size);
      size += part.length;
      skip = Math.max(skip - chunk.length, 0);
      if (size === count) break;
    }
  }
  return symbols;
}

/** Reads all the symbols into memory, unless there are more than `MAX_HELD`. */
export async function hold(stream: SymbolStream): Promise<Uint8Array | undefined> {
  return stream.length <= MAX_HELD ? readRing(stream, 0, stream.length) : undefined;
}

async function* firstSymbols(stream: SymbolStream, count: number): AsyncGenerator<Uint8Array> {
  for await (const chunk of stream.open()) {
    yield chunk.subarray(0, count);
    if ((count -= chunk.length) <= 0) return;
  }
}

/** A stream of only the first `length` symbols. */
export function cutTo(stream: SymbolStream, length: number): SymbolStream {
  return { open: () => firstSymbols(stream, length), length, hasGaps: stream.hasGaps };
}

async function* withStartAgain(ring: SymbolStream, count: number): AsyncGenerator<Uint8Array> {
  let start: Uint8Array | undefined;
  for await (const chunk of ring.open()) {
    start ??= chunk.slice(0, count);
    yield chunk;
  }
  yield start?.length === count ? start : await readRing(ring, 0, count);
}

/** Converts a ring to linear form by appending its first n-1 symbols, so that no window has to wrap round. */
export function unrolled(ring: SymbolStream, n: number): SymbolStream {
  return { open: () => withStartAgain(ring, n - 1), length: ring.length + n - 1, hasGaps: ring.hasGaps };
}

/** Whether the last n-1 symbols are the first again, as in the linear form of a ring. */
export async function endsWithItsStart(stream: SymbolStream, n: number): Promise<boolean> {
  return String(await readRing(stream, 0, n - 1)) === String(await readRing(stream, 1 - n, n - 1));
}

async function* eachThenGap(streams: readonly SymbolStream[]): AsyncGenerator<Uint8Array> {
  for (const stream of streams) {
    yield* stream.open();
    yield Uint8Array.of(GAP);
  }
}

/** Joins several streams into one, with a `GAP` after each. */
export function withGaps(streams: readonly SymbolStream[]): SymbolStream {
  const length = streams.reduce((sum, stream) => sum + stream.length + 1, 0);
  return { open: () => eachThenGap(streams), length, hasGaps: true };
}
