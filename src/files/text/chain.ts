// Lists of words, each of which is the one before shifted by a symbol.
import type { Direction } from '../../core/query/slice.js';
import { pause } from '../../core/work.js';
import type { Cells } from '../cells/cells.js';
import type { Written } from '../reading.js';
import { cached } from './scan.js';

/** How many words are looked at, and the fewest that make a list. */
export const WORDS_SAMPLED = 200;
const FEWEST_WORDS = 4;
/** The share of a list's words that must differ, and that must overlap. It may be broken here and there. */
const OVERLAPPING = 0.6;
const BATCH = 1000;

/** A word of a list that does not continue the one before. */
export class BrokenList extends Error {
  constructor(readonly line: number) {
    super(`word ${line} does not follow the one before`);
  }
}

function follows(word: ArrayLike<unknown>, before: ArrayLike<unknown>): boolean {
  if (word.length !== before.length) return false;
  for (let i = 1; i < word.length; i++) if (word[i - 1] !== before[i]) return false;
  return true;
}

/** The way that most of the first words overlap, if they do. */
export function directionOf(words: readonly Cells[]): Direction | undefined {
  const sample = words.slice(0, WORDS_SAMPLED);
  if (sample.length < FEWEST_WORDS || sample[0]!.length < 2) return undefined;
  const isVaried = new Set(sample.map((word) => [...word].join(' '))).size > OVERLAPPING * sample.length;
  if (!isVaried || sample[0]!.length !== sample[1]!.length) return undefined;
  const later = sample.slice(1);
  const forward = later.filter((word, i) => follows(word, sample[i]!)).length;
  const backward = later.filter((word, i) => follows(sample[i]!, word)).length;
  if (Math.max(forward, backward) <= OVERLAPPING * later.length) return undefined;
  return forward >= backward ? 'forward' : 'backward';
}

/** The words that `batches` gives, as the linear form of their sequence. */
export function chained(batches: () => AsyncIterable<readonly Cells[]>, n: number, direction: Direction): Written {
  return {
    words: { n, direction },
    async *open(encode) {
      const codeOf = cached(encode);
      let before: number[] | undefined;
      let count = 0;
      for await (const words of batches()) {
        const added: number[] = [];
        for (const cells of words) {
          const word: number[] = [];
          for (let i = 0; i < cells.length; i++) word.push(codeOf(cells[i]!));
          if (direction === 'backward') word.reverse();
          count++;
          if (before && !follows(word, before)) {
            yield Uint8Array.from(added);
            throw new BrokenList(count);
          }
          added.push(...(before ? word.slice(-1) : word));
          before = word;
        }
        yield Uint8Array.from(added);
      }
    },
  };
}

/** The sequence of words that are in memory, if they are a list. */
export function chainOf(words: readonly Cells[]): Written | undefined {
  const direction = directionOf(words);
  async function* batches(): AsyncGenerator<readonly Cells[]> {
    for (let at = 0; at < words.length; at += BATCH) {
      await pause();
      yield words.slice(at, at + BATCH);
    }
  }
  return direction && chained(batches, words[0]!.length, direction);
}
