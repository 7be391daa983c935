import { InputError, type Fix } from '../errors.js';
import type { Span } from '../orders/construction.js';
import { atMost, plainCodes, take } from '../orders/chunks.js';
import { constructionOf, lengthOf, nameOf, type Sequence } from '../sequence.js';
import { LINE_END } from '../formats/spelling.js';
import { reporting, type Work } from '../work.js';

export { DIRECTIONS, type Direction } from '../orders/construction.js';

/** A walk of `count` symbols round a sequence, beginning with the one at offset `first`. */
export type Walk = Sequence & Span;

/** The most symbols that are passed to reach an offset or to find a word, where there is no faster way. */
export const MAX_WALK = 2 ** 30;

export const distanceTo = (walk: Walk): bigint => constructionOf(walk).distanceTo?.(walk) ?? 0n;

/** The refusal of something that lies more than `MAX_WALK` symbols away. */
export function tooFar(sequence: Sequence, option: string, goal: string, fix?: Fix): InputError {
  const name = sequence.order ?? 'a ring';
  const limit = `2^${Math.log2(MAX_WALK)} symbols`;
  return new InputError(option, `${name} has no fast way ${goal}, and a walk may pass at most ${limit}.`, fix);
}

/** Reaches the start of a walk, and gives its symbols, or `codes[symbol]`, at most `size` at a time. */
export function* openWalk(walk: Walk, size: number, codes = plainCodes(walk.k)): Work<Iterable<Uint8Array>> {
  const chunks = yield* constructionOf(walk).open(walk, codes, atMost(walk.count, size));
  return take(chunks, walk.count, size);
}

/** The chunks of `openWalk`, after empty ones while it reaches the start. Each is valid until the next. */
export function* walkSymbols(walk: Walk, size: number, codes?: Uint8Array): Generator<Uint8Array> {
  yield* yield* reporting(openWalk(walk, size, codes), () => new Uint8Array());
}

/** Whether the sequence is a chain of Lyndon words, or of their mirrors. */
export const hasBlocks = (sequence: Sequence): boolean => constructionOf(sequence).openBlocks !== undefined;

/** Like `walkSymbols`, with `LINE_END` added to the last symbol that the walk meets in each block. */
export function* walkBlocks(walk: Walk, size: number): Generator<Uint16Array> {
  const opening = constructionOf(walk).openBlocks?.(walk, atMost(walk.count, size));
  if (!opening) throw new RangeError(`${nameOf(walk)} has no blocks`);
  yield* take(yield* reporting(opening, () => new Uint16Array()), walk.count, size);
}

/** All the symbols of a small sequence, and where each of its blocks ends, if it has any. */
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
