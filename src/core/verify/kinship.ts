import { offsetOf } from '../access.js';
import { DIRECTIONS, walkSymbols } from '../slice.js';
import { ORDERS, sizeOf, wrap, type Board, type Order, type Word } from '../word.js';
import { SAMPLE } from '../files/decode.js';
import type { SymbolSource } from './windows.js';

/** How a sequence relates to prefer-max or prefer-min. */
export interface Kinship {
  readonly order: Order;
  readonly reversed: boolean;
  /** The offset at which it starts, in that sequence or in its reversal. */
  readonly rotation: number;
}

async function openingOf(source: SymbolSource, n: number): Promise<Word> {
  const word: number[] = [];
  for await (const chunk of source()) if (word.push(...chunk.subarray(0, n - word.length)) === n) break;
  return word;
}

async function matches(source: SymbolSource, expected: Iterator<Uint8Array>): Promise<boolean> {
  let [model, at]: [Uint8Array, number] = [new Uint8Array(), 0];
  for await (const chunk of source()) {
    for (let i = 0; i < chunk.length; i++) {
      if (at === model.length) [model, at] = [expected.next().value as Uint8Array, 0];
      if (chunk[i] !== model[at++]) return false;
    }
  }
  return true;
}

/**
 * Compares a valid sequence with the only four that it could be: its first word fixes where each must start.
 * `lead` symbols at its front do not count as part of the rotation.
 */
export async function kinshipOf(source: SymbolSource, board: Board, lead: number): Promise<Kinship | undefined> {
  const { n, k } = board;
  const size = sizeOf(board);
  const opening = await openingOf(source, n);
  const candidates = DIRECTIONS.flatMap((direction) =>
    ORDERS.map((order) => {
      const reversed = direction === 'backward';
      const first = reversed ? offsetOf(opening.toReversed(), k, order) + BigInt(n - 1) : offsetOf(opening, k, order);
      const rotation = Number(wrap((reversed ? -1n - first : first) + BigInt(lead), size));
      return {
        kinship: { order, reversed, rotation },
        walk: { n, k, order, direction, first, count: size + BigInt(n) },
      };
    }),
  );
  candidates.sort((a, b) => Math.sign(a.kinship.rotation) - Math.sign(b.kinship.rotation));
  for (const { kinship, walk } of candidates) if (await matches(source, walkSymbols(walk, SAMPLE))) return kinship;
  return undefined;
}
