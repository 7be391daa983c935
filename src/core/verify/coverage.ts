// Counts the windows of a sequence, without wrapping round its end: how many differ, which repeat, and which words
// never occur. A window is n consecutive symbols.
import { sizeOf, wordOfValue, type Board, type Word } from '../word.js';
import { NO_ID, windowIds } from './window-ids.js';
import { hold, type SymbolStream } from './symbols.js';
import { MAX_WORDS, windowsOf } from './windows.js';

/** How many repeated words and missing words are listed. */
const EXAMPLES = 5;

/** The most bits in the table of words seen (128 MiB), unless the sequence has more symbols than that. */
const MAX_BITS = 2 ** 30;
/** Up to this many possible words for each symbol, a table of bits takes less memory than an id for each window. */
const BITS_PER_SYMBOL = 256;

export interface Repeat {
  readonly word: Word;
  /** The offsets of the word's first two occurrences. */
  readonly offsets: readonly [number, number];
}

export interface Coverage {
  /** How many windows there are, and how many different words they hold. */
  readonly count: number;
  readonly distinct: number;
  /** The first words to occur a second time. */
  readonly repeats: readonly Repeat[];
  /** How many words never occur. It is a decimal string, as kⁿ can exceed the largest safe integer. */
  readonly missing: string;
  /** The smallest few of the missing words. */
  readonly firstMissing: readonly Word[];
}

/** The coverage that every De Bruijn sequence of this n and k has. */
export function fullCoverage({ n, k }: Board): Coverage {
  return { count: k ** n, distinct: k ** n, repeats: [], missing: '0', firstMissing: [] };
}

type Counted = Pick<Coverage, 'count' | 'distinct' | 'repeats'> & {
  /**
   * A bit for each word that occurs. It may cover only the smallest words, but enough to list the first missing ones.
   */
  readonly seen: Uint8Array;
};

async function firstOffsets(stream: SymbolStream, board: Board, wanted: readonly number[]): Promise<number[]> {
  const firsts = wanted.map(() => -1);
  if (wanted.length === 0) return firsts;
  for await (const { values, offset } of windowsOf(stream, board)) {
    wanted.forEach((value, i) => {
      const at = firsts[i]! < 0 ? values.indexOf(value) : -1;
      if (at >= 0) firsts[i] = offset + at;
    });
    if (!firsts.includes(-1)) break;
  }
  return firsts;
}

/** Sets each value's bit, and returns how many were new. Records the offsets of the first few repeats in `repeated`. */
function mark(seen: Uint8Array, values: Uint32Array, offset: number, repeated: Map<number, number>): number {
  let fresh = 0;
  let needsExamples = repeated.size < EXAMPLES;
  for (let i = 0; i < values.length; i++) {
    const value = values[i]!;
    const byte = seen[value >>> 3]!;
    seen[value >>> 3] = byte | (1 << (value & 7));
    // In a random sequence a branch on this bit would often be mispredicted, so there is none once the examples are found.
    const wasSeen = (byte >> (value & 7)) & 1;
    fresh += 1 - wasSeen;
    if (needsExamples && wasSeen && !repeated.has(value))
      needsExamples = repeated.set(value, offset + i).size < EXAMPLES;
  }
  return fresh;
}

async function tallyByBits(stream: SymbolStream, board: Board): Promise<Counted> {
  const seen = new Uint8Array(Math.ceil(board.k ** board.n / 8));
  const repeated = new Map<number, number>();
  let count = 0;
  let distinct = 0;
  for await (const { values, offset } of windowsOf(stream, board)) {
    count += values.length;
    distinct += mark(seen, values, offset, repeated);
  }
  const firsts = await firstOffsets(stream, board, [...repeated.keys()]);
  const repeats = [...repeated].map(([value, second], i): Repeat => {
    return { word: wordOfValue(value, board), offsets: [firsts[i]!, second] };
  });
  return { count, distinct, repeats, seen };
}

async function tallyByIds(symbols: Uint8Array, hasGaps: boolean, { n, k }: Board): Promise<Counted> {
  const limit = symbols.length + EXAMPLES;
  const seen = new Uint8Array(Math.ceil(limit / 8));
  const repeated = new Map<number, number>();
  let count = 0;
  let distinct = 0;
  const ids = await windowIds(symbols, hasGaps, n);
  for (let offset = 0; offset < ids.length; offset++) {
    const id = ids[offset]!;
    if (id === NO_ID) continue;
    count++;
    if (id === offset) distinct++;
    else if (repeated.size < EXAMPLES && !repeated.has(id)) repeated.set(id, offset);
    let value = 0;
    for (let i = 0; i < n && value < limit; i++) value = value * k + symbols[offset + i]!;
    if (value < limit) seen[value >>> 3]! |= 1 << (value & 7);
  }
  const repeats = [...repeated].map((offsets) => ({
    word: [...symbols.subarray(offsets[0], offsets[0] + n)],
    offsets,
  }));
  return { count, distinct, repeats, seen };
}

function firstMissing(seen: Uint8Array, count: number, board: Board): Word[] {
  const words: Word[] = [];
  for (let value = 0; words.length < count; value++) {
    if (seen[value >>> 3] === 0xff) value += 7 - (value & 7);
    else if (!(seen[value >>> 3]! & (1 << (value & 7)))) words.push(wordOfValue(value, board));
  }
  return words;
}

/** Returns undefined if the sequence is too long to hold in memory and kⁿ is too large for a table of bits. */
export async function coverageOf(stream: SymbolStream, board: Board): Promise<Coverage | undefined> {
  const size = board.k ** board.n;
  const fits = size <= Math.max(MAX_BITS, Math.min(stream.length, MAX_WORDS));
  const held = fits && size <= BITS_PER_SYMBOL * stream.length ? undefined : await hold(stream);
  if (!held && !fits) return undefined;
  const { seen, ...tally } = held ? await tallyByIds(held, stream.hasGaps, board) : await tallyByBits(stream, board);
  const missing = sizeOf(board) - BigInt(tally.distinct);
  const examples = Math.min(Number(missing), EXAMPLES);
  return { ...tally, missing: String(missing), firstMissing: firstMissing(seen, examples, board) };
}
