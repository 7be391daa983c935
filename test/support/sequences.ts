import { attempt, InputError } from '../../src/core/errors.js';
import { CONSTRUCTIONS, type Order } from '../../src/core/orders/index.js';
import { checkSequence, lengthOf, type Sequence } from '../../src/core/sequence.js';
import { walkSymbols, type Direction } from '../../src/core/query/slice.js';
import { boards } from './oracle.js';

/** An order's sequence on each board of up to `most` words that it allows. */
export function sequencesOf(order: Order, most: number): Sequence[] {
  const seed = CONSTRUCTIONS[order].isSeeded ? { seed: 5n } : {};
  return boards(most)
    .map((board) => ({ ...board, order, ...seed }))
    .filter((sequence) => !(attempt(() => checkSequence(sequence)) instanceof InputError));
}

export const ringOf = (length: number, n: number, k: number): Sequence => ({
  n,
  k,
  ring: BigInt(length),
});

export function symbolsOf(
  sequence: Sequence,
  first = 0n,
  count = lengthOf(sequence),
  direction: Direction = 'forward',
) {
  const chunks = Array.from(walkSymbols({ ...sequence, first, count, direction }, 1 << 16), (chunk) => chunk.slice());
  return Array.from(Buffer.concat(chunks));
}

/** How often each word of n symbols occurs round a cycle. */
export function wordCounts(symbols: readonly number[], n: number): Map<string, number> {
  const text = symbols.map((symbol) => String.fromCharCode(symbol)).join('');
  const unrolled = text.repeat(Math.ceil(n / text.length) + 1);
  const counts = new Map<string, number>();
  for (const at of symbols.keys()) {
    const word = unrolled.slice(at, at + n);
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return counts;
}
