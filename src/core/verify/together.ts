// What several sequences cover between them.
import type { Board } from '../word.js';
import { coverageOf, type Coverage } from './coverage.js';
import { nearestN } from '../length.js';
import { GAP, unrolled, withGaps, type SymbolStream } from './symbols.js';

/** Sequences are pieces of one design if their windows reach this share of what they could. Chance gives two thirds. */
const DESIGNED = 0.9;

export interface Place {
  /** Counted from 1. */
  readonly sequence: number;
  readonly offset: number;
}

export interface Together extends Board, Omit<Coverage, 'repeats'> {
  readonly areRings: boolean;
  readonly repeats: readonly { readonly word: readonly number[]; readonly places: readonly Place[] }[];
}

/** Counts the windows of all the sequences, as rings or straight through. Gives nothing past the limits. */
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

/** The n for which the straight windows of these pieces are nearest to kⁿ in number. */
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
  return 2 * count > k ** n && distinct >= DESIGNED * Math.min(count, k ** n);
}
