import { InputError, type Fix } from '../errors.js';
import type { Span } from '../orders/construction.js';
import { atMost, plainCodes, take } from '../orders/chunks.js';
import { constructionOf, lengthOf, nameOf, type Sequence } from '../sequence.js';
import { LINE_END } from '../formats/spelling.js';
import { reporting, type Work } from '../work.js';

export { DIRECTIONS, type Direction } from '../orders/construction.js';

/** A stretch of a sequence to read: `count` symbols in one direction, starting with the one at offset `first`. */
export type Walk = Sequence & Span;

/**
 * The most symbols that a request may generate just to reach an offset or find a word, in orders that have no faster
 * way.
 */
export const MAX_WALK = 2 ** 30;

export const distanceTo = (walk: Walk): bigint => constructionOf(walk).distanceTo?.(walk) ?? 0n;

/**
 * The error for a request that would have to generate more than `MAX_WALK` symbols. `goal` completes "has no fast way
 * …".
 */
export function tooFar(sequence: Sequence, option: string, goal: string, fix?: Fix): InputError {
  const name = sequence.order ?? 'a ring';
  const limit = `2^${Math.log2(MAX_WALK)} symbols`;
  return new InputError(option, `${name} has no fast way ${goal}, and a walk may pass at most ${limit}.`, fix);
}

/**
 * Does the work needed to reach the start of a walk. Then returns its symbols in chunks of at most `size`, with symbol
 * s as `codes[s]`.
 */
export function* openWalk(walk: Walk, size: number, codes = plainCodes(walk.k)): Work<Iterable<Uint8Array>> {
  const chunks = yield* constructionOf(walk).open(walk, codes, atMost(walk.count, size));
  return take(chunks, walk.count, size);
}

/**
 * Streams a walk's symbols like `openWalk`, but yields empty chunks while it works toward the start. A chunk's buffer
 * may be reused for the next.
 */
export function* walkSymbols(walk: Walk, size: number, codes?: Uint8Array): Generator<Uint8Array> {
  yield* yield* reporting(openWalk(walk, size, codes), () => new Uint8Array());
}

/**
 * Whether the sequence splits into Lyndon blocks: pieces that are each the smallest of their rotations or, in
 * prefer-max, the largest.
 */
export const hasBlocks = (sequence: Sequence): boolean => constructionOf(sequence).openBlocks !== undefined;

/** Like `walkSymbols`, but adds the flag `LINE_END` to each Lyndon block's last symbol in the direction of reading. */
export function* walkBlocks(walk: Walk, size: number): Generator<Uint16Array> {
  const opening = constructionOf(walk).openBlocks?.(walk, atMost(walk.count, size));
  if (!opening) throw new RangeError(`${nameOf(walk)} has no blocks`);
  yield* take(yield* reporting(opening, () => new Uint16Array()), walk.count, size);
}

/** All the symbols of a small sequence, and the offset after each of its Lyndon blocks, if it has such blocks. */
export function layoutOf(sequence: Sequence): { symbols: number[]; blockEnds: number[] } {
  const walk: Walk = { ...sequence, first: 0n, count: lengthOf(sequence), direction: 'forward' };
  const size = Number(walk.count);
  const chunks = hasBlocks(sequence) ? walkBlocks(walk, size) : walkSymbols(walk, size);
  const cells = Array.from<Iterable<number>, number[]>(chunks, (chunk) => [...chunk]).flat();
  return {
    symbols: cells.map((cell) => cell % LINE_END),
    blockEnds: cells.flatMap((cell, i) => (cell >= LINE_END ? [i + 1] : [])),
  };
}
