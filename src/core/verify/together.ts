// Counts the words that several sequences cover between them.
import type { Board } from '../word.js';
import { coverageOf, type Coverage } from './coverage.js';
import { nearestN } from '../length.js';
import { GAP, unrolled, withGaps, type SymbolStream } from './symbols.js';

/**
 * Sequences count as pieces of one design if they hold this share of the most different words that they could. Random
 * sequences hold about two thirds.
 */
const MIN_DISTINCT_SHARE = 0.9;

export interface Place {
  /** The number of the sequence, counted from 1. */
  readonly sequence: number;
  readonly offset: number;
}

export interface Together extends Board, Omit<Coverage, 'repeats'> {
  readonly areRings: boolean;
  readonly repeats: readonly { readonly word: readonly number[]; readonly places: readonly Place[] }[];
}

/**
 * Counts the windows of all the sequences, as rings or straight through. Returns undefined if they are too large to
 * count.
 */
export async function coverageTogether(
  sequences: readonly SymbolStream[],
  { n, k }: Board,
  areRings: boolean,
): Promise<Together | undefined> {
  const streams = areRings ? sequences.map((ring) => unrolled(ring, n)) : sequences;
  const coverage = k > GAP ? undefined : await coverageOf(withGaps(streams), { n, k });
  const placeOf = (offset: number): Place => {
    let i = 0;
    for (; offset > streams[i]!.length; i++) offset -= streams[i]!.length + 1;
    return { sequence: i + 1, offset };
  };
  if (!coverage) return undefined;
  const repeats = coverage.repeats.map(({ word, offsets }) => ({ word, places: offsets.map(placeOf) }));
  return { n, k, areRings, ...coverage, repeats };
}

/** The n for which the pieces have closest to kⁿ windows between them, not counting any that would wrap round. */
export function jointN(pieces: readonly SymbolStream[], k: number): number {
  const total = pieces.reduce((sum, { length }) => sum + length, 0);
  const miss = (n: number): number => {
    const count = pieces.reduce((sum, { length }) => sum + Math.max(length - n + 1, 0), 0);
    return Math.abs(Math.log(count / k ** n));
  };
  let n = nearestN(total, k);
  while (n > 1 && miss(n - 1) <= miss(n)) n--;
  return n;
}

export function areOneDesign({ n, k, count, distinct }: Together): boolean {
  return 2 * count > k ** n && distinct >= MIN_DISTINCT_SHARE * Math.min(count, k ** n);
}
