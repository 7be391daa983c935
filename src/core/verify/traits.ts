// Recognises sequences that are not De Bruijn sequences, but are a related kind that their maker may have intended.
import type { Alphabet } from '../alphabet.js';
import { leastN, type Word } from '../word.js';
import { coverageOf, type Coverage } from './coverage.js';
import type { DesignTrait } from './design.js';
import { fallbacksOf } from '../query/matcher.js';
import { inChunks, unrolled, withGaps, type SymbolStream } from './symbols.js';
import { windowsOf } from './windows.js';

const PARTNERS: Readonly<Record<string, string>> = { A: 'TU', C: 'G', G: 'C', T: 'A', U: 'A' };
/** The most windows that are checked on both strands, which is enough for n=13 and takes a few seconds. */
const MAX_STRANDED = 2 ** 25;

/** A sequence that repeats a ring of `period` symbols, in which all words of length n differ. */
export interface Repeated {
  readonly kind: 'repeated';
  readonly period: number;
  readonly n: number;
}

export type Trait =
  | Repeated
  | DesignTrait
  /** A ring in which the words of every length occur as evenly as they can. */
  | { readonly kind: 'balanced' }
  /**
   * One word of n equal symbols is missing, and every other occurs once, as in the output of a maximal shift register.
   */
  | { readonly kind: 'lacks-one'; readonly word: Word; readonly isRing: boolean }
  /** Every word or its reverse complement occurs. */
  | { readonly kind: 'double-stranded'; readonly isRing: boolean; readonly isOnce: boolean };

export async function repetitionOf(symbols: Uint8Array, k: number): Promise<Repeated | undefined> {
  const period = symbols.length - fallbacksOf(symbols)[symbols.length]!;
  const n = leastN(period, k);
  // A short sequence may end as it starts by chance, so a ring that is not full must occur twice in whole.
  if (period < k || symbols.length < (period === k ** n && n > 1 ? period + n : 2 * period)) return undefined;
  const ring = { open: inChunks(symbols.subarray(0, period)), length: period, hasGaps: false };
  const coverage = await coverageOf(unrolled(ring, n), { n, k });
  return coverage?.distinct === period ? { kind: 'repeated', period, n } : undefined;
}

export function lacksOne({ count, distinct, missing, firstMissing }: Coverage, isRing: boolean): Trait | undefined {
  const [word] = firstMissing;
  if (missing !== '1' || count !== distinct || word!.some((symbol) => symbol !== word![0])) return undefined;
  return { kind: 'lacks-one', word: word!, isRing };
}

export async function doubleStranded(
  pieces: readonly SymbolStream[],
  n: number,
  alphabet: Alphabet,
  isRing: boolean,
): Promise<Trait | undefined> {
  const bases = alphabet.map((symbol) => symbol.toUpperCase());
  if (!/^ACG[TU]$/.test(bases.toSorted().join(''))) return undefined;
  const complements = bases.map((base) => bases.findIndex((other) => PARTNERS[base]!.includes(other)));
  const size = 4 ** n;
  // At even n, some words are their own reverse complements.
  const pairs = (size + (n % 2 === 0 ? 2 ** n : 0)) / 2;
  const streams = isRing ? pieces.map((ring) => unrolled(ring, n)) : pieces;
  const count = streams.reduce((sum, { length }) => sum + Math.max(length - n + 1, 0), 0);
  if (count < pairs || count >= size) return undefined;
  if (count > MAX_STRANDED) return undefined;
  const seen = new Uint8Array(Math.ceil(size / 8));
  let distinct = 0;
  for await (const { values } of windowsOf(streams.length > 1 ? withGaps(streams) : streams[0]!, { n, k: 4 })) {
    for (const value of values) {
      let partner = 0;
      for (let i = 0; i < n; i++) partner = partner * 4 + complements[(value >>> (2 * i)) & 3]!;
      const least = Math.min(value, partner);
      if (!(seen[least >>> 3]! & (1 << (least & 7)))) distinct++;
      seen[least >>> 3]! |= 1 << (least & 7);
    }
  }
  return distinct === pairs ? { kind: 'double-stranded', isRing, isOnce: count === pairs } : undefined;
}
