// Support for orders that start at 0…0 and have a shift rule in both directions. They run in constant memory, and reach
// an offset by stepping to it from whichever end of the sequence is nearer.
import { sizeOf, wrap, type Board, type Word } from '../../word.js';
import type { Work } from '../../work.js';
import type { Chunks, Construction, Direction, Span } from '../construction.js';
import { atMost, encode, plainCodes } from '../chunks.js';

/**
 * One step of a shift rule: returns the symbol that enters at one end of a word when `lost` leaves at the other. The
 * n-1 symbols that stay, called the tail, begin at `symbols[tail]`.
 */
export type Shift = (symbols: Uint8Array, tail: number, lost: number) => number;

/**
 * Streams a sequence without end, in chunks of about `size` symbols, with symbol s output as `codes[s]`. The stream
 * begins with the symbols of `word`, read in `direction`.
 */
export type Run = (word: Word, direction: Direction, codes: Uint8Array, size: number) => Chunks;

export interface Rule {
  shift(board: Board, direction: Direction): Shift;
  /**
   * An optimised generator that gives the same symbols as `shift`. Returns undefined for an n and k that it cannot
   * handle.
   */
  fastRun?(board: Board): Run | undefined;
  /** Like `fastRun`, but for a generator that can only go forward. */
  forwardRun?(board: Board): Run | undefined;
}

/**
 * The work allowed for one chunk, in simple steps. One symbol costs up to n steps, so a chunk has this many symbols
 * divided by n.
 */
const CHUNK_STEPS = 1 << 22;

/**
 * A walk of this many words' length does without the faster runs. V8 fits their closures to the first rule that makes
 * them, and once a second has, all run at less than half the speed. `verify` reads a few words of every order.
 */
const FEW_WORDS = 16;

export const chunkSizeFor = (n: number): number => Math.ceil(CHUNK_STEPS / n);

function extendForward(symbols: Uint8Array, n: number, shift: Shift): void {
  for (let at = 0; at < symbols.length - n; at++) symbols[at + n] = shift(symbols, at + 1, symbols[at]!);
}

function extendBackward(symbols: Uint8Array, n: number, shift: Shift): void {
  for (let at = symbols.length - n - 1; at >= 0; at--) symbols[at] = shift(symbols, at + 1, symbols[at + n]!);
}

/** The unoptimised generator, which calls the rule's `shift` for every symbol. */
export function plainRun(rule: Rule, board: Board): Run {
  const { n } = board;
  return function* (word, direction, codes, wanted) {
    const shift = rule.shift(board, direction);
    const size = Math.min(wanted, chunkSizeFor(n));
    const symbols = new Uint8Array(size + n);
    const chunk = new Uint8Array(size);
    symbols.set(word, direction === 'forward' ? 0 : size);
    for (;;) {
      if (direction === 'forward') {
        extendForward(symbols, n, shift);
        yield encode(symbols.subarray(0, size), codes, chunk);
        symbols.copyWithin(0, size);
      } else {
        extendBackward(symbols, n, shift);
        yield encode(symbols.subarray(n), codes, chunk).reverse();
        symbols.copyWithin(size, 0, n);
      }
    }
  };
}

/** The best run for making `count` symbols. */
export function runOf(rule: Rule, board: Board, count: bigint): Run {
  if (count <= FEW_WORDS * board.n) return plainRun(rule, board);
  const any = rule.fastRun?.(board) ?? plainRun(rule, board);
  const forward = rule.forwardRun?.(board) ?? any;
  return (word, direction, codes, size) => (direction === 'forward' ? forward : any)(word, direction, codes, size);
}

export function stepBy(rule: Rule, word: Word, k: number, direction: Direction): Word {
  const shift = rule.shift({ n: word.length, k }, direction);
  const symbols = Uint8Array.from(word);
  if (direction === 'forward') return [...word.slice(1), shift(symbols, 1, word[0]!)];
  return [shift(symbols, 0, word.at(-1)!), ...word.slice(0, -1)];
}

/**
 * The offset of the first word that a span reads. For a backward span, that is the word which ends at the span's first
 * symbol.
 */
export function openingOffset(span: Span): bigint {
  return wrap(span.direction === 'forward' ? span.first : span.first - BigInt(span.n - 1), sizeOf(span));
}

/** The direction and distance of the shorter walk from 0…0 to the first word of a span. */
function routeTo(span: Span): { direction: Direction; distance: bigint } {
  const ahead = openingOffset(span);
  const behind = sizeOf(span) - ahead;
  return ahead <= behind ? { direction: 'forward', distance: ahead } : { direction: 'backward', distance: behind };
}

function* walkTo(span: Span, run: Run): Work<Word> {
  const { n, k } = span;
  const { direction, distance } = routeTo(span);
  const zeros = new Array<number>(n).fill(0);
  if (distance === 0n) return zeros;
  const size = atMost(distance + BigInt(n), chunkSizeFor(n));
  const word: number[] = [];
  let left = Number(distance);
  for (const chunk of run(zeros, direction, plainCodes(k), size)) {
    word.push(...chunk.subarray(left, left + n - word.length));
    if (word.length === n) break;
    left = Math.max(left - chunk.length, 0);
    yield 1 - left / (Number(distance) + 1);
  }
  return direction === 'forward' ? word : word.reverse();
}

/** Makes a construction from a shift rule. */
export function byRule(rule: Rule): Omit<Construction, 'summary'> {
  return {
    distanceTo: (span) => routeTo(span).distance,
    *open(span, codes, size) {
      const run = runOf(rule, span, routeTo(span).distance + span.count);
      return run(yield* walkTo(span, run), span.direction, codes, size);
    },
    step: (word, k, direction) => stepBy(rule, word, k, direction),
  };
}
