// The lengths that full sequences have, and how to infer n from the length of a given sequence.
import { leastN, type Board } from './word.js';

/**
 * A sequence that is longer than a full one by at most this fraction, or by one symbol, is treated as that full
 * sequence with errors in it, and not as part of a longer one.
 */
const SURPLUS = 0.05;

/** The extra conditions of a trial order for experiments. A plain De Bruijn sequence has neither of them. */
export interface Design {
  /** Each word occurs exactly this often. */
  readonly times?: number | undefined;
  /** No symbol comes twice in a row, so only the words with no equal neighbours occur. */
  readonly alternating?: boolean | undefined;
}

export const isDesign = ({ times = 1, alternating }: Design): boolean => times > 1 || alternating === true;

/**
 * The length of a full cycle: kⁿ for a De Bruijn sequence, and otherwise that of the trial order. It is exact below
 * 2⁵³.
 */
export function cycleLength({ n, k, times = 1, alternating }: Board & Design): number {
  return times * k * (alternating ? k - 1 : k) ** (n - 1);
}

export const isLinearLength = (length: number, board: Board & Design): boolean =>
  board.n > 1 && length === cycleLength(board) + board.n - 1;

/**
 * The n whose full sequence is nearest in length to `length`, either as a cycle or in linear form, which has n-1 more
 * symbols.
 */
export function nearestN(length: number, k: number, { times, alternating }: Design = {}): number {
  function miss(n: number): number {
    const cycle = cycleLength({ n, k, times, alternating });
    return Math.min(Math.abs(Math.log(cycle / length)), Math.abs(Math.log((cycle + n - 1) / length)));
  }
  let n = alternating ? 2 : 1;
  // An alternating cycle of two symbols has the same length for every n, so there is no point in trying a larger n.
  while (miss(n + 1) < miss(n) && !(alternating && k === 2)) n++;
  return n;
}

/**
 * Whether a full sequence has exactly this length, as a cycle or in linear form. If n is not given, any n above 1
 * counts.
 */
export const isFullLength = (length: number, k: number, design: Design & { n?: number | undefined } = {}): boolean =>
  distanceFromFull(length, k, design) === 0;

/** How many symbols a sequence would have to gain or lose to have a full length. */
export function distanceFromFull(length: number, k: number, design: Design & { n?: number | undefined } = {}): number {
  const { times, alternating, n = Math.max(nearestN(length, k, design), 2) } = design;
  const surplus = length - cycleLength({ n, k, times, alternating });
  return Math.min(Math.abs(surplus), Math.abs(surplus - (n - 1)));
}

/**
 * The n that a sequence of this length was probably meant to have. That is the n with the nearest full length, unless
 * the sequence is well over that length: then it is the least n with enough words.
 */
export function likelyN(length: number, k: number): number {
  const n = nearestN(length, k);
  const surplus = length - (k ** n + n - 1);
  return surplus <= Math.max(1, SURPLUS * k ** n) ? n : leastN(length, k);
}

/**
 * Estimates the probability that `length` random symbols are a valid sequence. Of the k^(kⁿ) strings of full length,
 * k!^(kⁿ⁻¹) are valid.
 */
export function chanceOfValid(length: number, board: Board & Design): number {
  const { k } = board;
  const perSymbol = Array.from({ length: k }, (_, i) => Math.log((i + 1) / k)).reduce((a, b) => a + b) / k;
  return Math.exp(perSymbol * length * Math.min(length / cycleLength(board), 1));
}
