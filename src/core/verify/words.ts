// Reads a sequence from a list of its words, in which each word is the one before it shifted by one symbol.
import type { Direction } from '../query/slice.js';
import { readRing, type SymbolStream } from './symbols.js';

/** How many words are examined to tell whether the list runs forward or backward. */
const WORDS_SAMPLED = 200;

export interface WordList {
  /** The sequence, in linear form. */
  readonly stream: SymbolStream;
  readonly direction: Direction;
  /** The first word, counted from 1, that does not follow the one before. */
  readonly brokenAt: number | undefined;
}

/** Whether the word at `at` is the word before it shifted by one symbol. `step` is 1 for a forward list, else -1. */
function follows(symbols: Uint8Array, at: number, n: number, step: number): boolean {
  const from = step > 0 ? at : at + 1;
  for (let i = from; i < from + n - 1; i++) if (symbols[i] !== symbols[i - n + step]) return false;
  return true;
}

/** Yields chunks of whole words. Each chunk begins with the last word of the chunk before. */
async function* overlapping({ open }: SymbolStream, n: number): AsyncGenerator<Uint8Array> {
  let held = new Uint8Array();
  for await (const chunk of open()) {
    const symbols = new Uint8Array(held.length + chunk.length);
    symbols.set(held);
    symbols.set(chunk, held.length);
    const end = symbols.length - (symbols.length % n);
    held = symbols.subarray(Math.max(end - n, 0));
    if (end > 0) yield symbols.subarray(0, end);
  }
}

async function firstBreak(words: SymbolStream, n: number, step: number): Promise<number | undefined> {
  let count = 1;
  for await (const symbols of overlapping(words, n)) {
    for (let at = n; at < symbols.length; at += n, count++) if (!follows(symbols, at, n, step)) return count + 1;
  }
  return words.length % n === 0 ? undefined : Math.ceil(words.length / n);
}

/** Reads a list of words. The stream `words` has the n symbols of each word in turn. */
export async function readWordList(words: SymbolStream, n: number): Promise<WordList> {
  const count = Math.floor(words.length / n);
  const sample = await readRing(words, 0, Math.max(Math.min(count, WORDS_SAMPLED), 1) * n);
  const starts = Array.from({ length: sample.length / n - 1 }, (_, i) => (i + 1) * n);
  const overlaps = (step: number): number => starts.filter((at) => follows(sample, at, n, step)).length;
  const step = overlaps(1) >= overlaps(-1) ? 1 : -1;

  async function* open(): AsyncGenerator<Uint8Array> {
    yield step > 0 ? sample.subarray(0, n) : sample.subarray(0, n).toReversed();
    for await (const symbols of overlapping(words, n)) {
      const added = new Uint8Array(symbols.length / n - 1);
      for (let i = 0; i < added.length; i++) added[i] = symbols[(i + 1) * n + (step > 0 ? n - 1 : 0)]!;
      yield added;
    }
  }
  return {
    stream: { ...words, open, length: Math.max(count, 1) + n - 1 },
    direction: step > 0 ? 'forward' : 'backward',
    brokenAt: await firstBreak(words, n, step),
  };
}
