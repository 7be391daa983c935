import type { Board } from '../word.js';
import { indexedKinship, walkedKinship, watchZeros, type Kinship } from './kinship.js';
import { isFullLength } from './length.js';
import { startMarks } from './marks.js';
import { readRing, type SymbolSource } from './symbols.js';

export interface Proof {
  readonly length: number;
  readonly kinship: Kinship | undefined;
}

/**
 * Shows in one pass that a long sequence, whose length need not be known, is a De Bruijn sequence; if it is none,
 * `judge` says why. It has at least `atLeast` symbols, which is many words' worth.
 */
export async function prove(source: SymbolSource, atLeast: number, board: Board): Promise<Proof | undefined> {
  const { n, k } = board;
  let length = 0;
  async function* open(): AsyncGenerator<Uint8Array> {
    length = 0;
    for await (const chunk of source()) {
      length += chunk.length;
      yield chunk;
    }
  }
  const subject = { n, k, open, lead: 0 };
  const zeros = watchZeros(n);
  const opening = await readRing({ open, length: atLeast, hasGaps: false }, 0, zeros.overlap + n);

  // What equals one of ours needs no other check.
  const kinship = await indexedKinship(subject, opening);
  if (kinship) return isFullLength(length, board) ? { length, kinship } : undefined;

  const marks = startMarks(board, opening.subarray(0, n));
  for await (const chunk of open()) {
    marks.add(chunk.subarray(Math.max(n - (length - chunk.length), 0)));
    zeros.see(chunk);
  }
  if (!isFullLength(length, board)) return undefined;
  // The linear form has gone on into the first symbols already.
  const again = opening.subarray(length - k ** n);
  if (length === k ** n) marks.add(again.subarray(0, n - 1));
  if (!marks.areAll()) return undefined;
  zeros.see(again);
  // `length` is read first: a comparison that fails starts the count again.
  return { length, kinship: await walkedKinship(subject, zeros.found!) };
}
