import { InputError, attempt } from '../errors.js';
import { viewOf } from '../formats/spelling.js';
import { offsetOf } from '../query/navigate.js';
import { CONSTRUCTIONS, ORDERS, type Order } from '../orders/index.js';
import { symbolsAt } from '../query/search.js';
import { checkSequence } from '../sequence.js';
import { MAX_WALK, walkSymbols } from '../query/slice.js';
import { sizeOf, wrap, type Board } from '../word.js';
import { finish, pause } from '../work.js';
import { CHUNK, inChunks, type SymbolSource } from './symbols.js';
import type { Surroundings } from './zeros.js';

/** The orders in which a word's offset is known at once. They come first where a sequence is several of ours. */
const INDEXED: readonly Order[] = ['prefer-max', 'prefer-min'];

/** How many words' worth of another order's start must be found before all of it is compared. */
export const OPENING_WORDS = 8;

/** How a sequence relates to one of our constructions. */
export interface Kinship {
  readonly order: Order;
  readonly reversed: boolean;
  /** The offset at which it starts, in that sequence or in its reversal. */
  readonly rotation: number;
}

/** A full sequence. The first `lead` symbols do not count as part of its rotation. */
export interface Subject extends Board {
  readonly open: SymbolSource;
  readonly lead: number;
}

/** If a sequence is this order, its first symbol is the one at `first`. */
interface Candidate {
  readonly order: Order;
  readonly reversed: boolean;
  readonly first: bigint;
}

/** Doubles compare eight symbols at a time. With larger symbols than these they could be NaN, or -0, which equals 0. */
const MAX_K_IN_DOUBLES = 127;

function areEqual(one: Uint8Array, other: Uint8Array, k: number): boolean {
  const a = viewOf(one);
  const b = viewOf(other);
  const last = k <= MAX_K_IN_DOUBLES ? one.length - 8 : -1;
  let i = 0;
  for (; i <= last; i = (i + 8) | 0) if (a.getFloat64(i, true) !== b.getFloat64(i, true)) return false;
  for (; i < one.length; i++) if (one[i] !== other[i]) return false;
  return true;
}

/** Whether the subject, which has `most` symbols at most, goes as the candidate does. */
async function matches({ n, k, open }: Subject, { order, reversed, first }: Candidate, most: number): Promise<boolean> {
  const count = BigInt(most);
  const expected = walkSymbols({ n, k, order, first, count, direction: reversed ? 'backward' : 'forward' }, CHUNK);
  let model: Uint8Array = new Uint8Array();
  for await (let chunk of open()) {
    while (chunk.length > 0) {
      while (model.length === 0) {
        await pause();
        const next = expected.next();
        if (next.done) return false;
        model = next.value;
      }
      const size = Math.min(chunk.length, model.length);
      if (!areEqual(chunk.subarray(0, size), model, k)) return false;
      chunk = chunk.subarray(size);
      model = model.subarray(size);
    }
  }
  return true;
}

/** The first candidate that matches, those that need no rotation before the rest. */
async function firstMatch(subject: Subject, candidates: readonly Candidate[]): Promise<Kinship | undefined> {
  const rotationOf = ({ reversed, first }: Candidate): number =>
    Number(wrap((reversed ? -1n - first : first) + BigInt(subject.lead), sizeOf(subject)));
  for (const candidate of candidates.toSorted((a, b) => Math.sign(rotationOf(a)) - Math.sign(rotationOf(b)))) {
    const { order, reversed } = candidate;
    if (await matches(subject, candidate, subject.k ** subject.n + subject.n - 1))
      return { order, reversed, rotation: rotationOf(candidate) };
  }
  return undefined;
}

/**
 * Compares a sequence with prefer-max, prefer-min and their reversals: its first word fixes where each must start.
 * `opening` is its first few words' worth, on which most candidates fail.
 */
export async function indexedKinship(subject: Subject, opening: Uint8Array): Promise<Kinship | undefined> {
  const { n, k } = subject;
  const word = [...opening.subarray(0, n)];
  const candidates: Candidate[] = [];
  for (const reversed of [false, true]) {
    for (const order of INDEXED) {
      const first = reversed ? offsetOf(word.toReversed(), k, order) + BigInt(n - 1) : offsetOf(word, k, order);
      const candidate = { order, reversed, first };
      if (await matches({ ...subject, open: inChunks(opening) }, candidate, opening.length)) candidates.push(candidate);
    }
  }
  return firstMatch(subject, candidates);
}

/** Compares a sequence with each other order whose first symbols, or their reversal, stand round its 0…0. */
export async function walkedKinship(subject: Subject, { offset, symbols }: Surroundings): Promise<Kinship | undefined> {
  const { n, k } = subject;
  const size = sizeOf(subject);
  if (size > MAX_WALK) return undefined;
  const around = String.fromCharCode(...symbols);
  const openings = ORDERS.flatMap((order) => {
    if (INDEXED.includes(order) || CONSTRUCTIONS[order].isSeeded) return [];
    if (attempt(() => checkSequence({ n, k, order })) instanceof InputError) return [];
    return { order, opening: finish(symbolsAt({ n, k, order }, 0n, Math.min(OPENING_WORDS * n, k ** n))) };
  });
  const candidates = [false, true].flatMap((reversed) =>
    openings.flatMap(({ order, opening }) => {
      const at = around.indexOf(String.fromCharCode(...(reversed ? opening.toReversed() : opening)));
      const first = reversed ? offset + at + opening.length - 1 : -(offset + at);
      return at < 0 ? [] : { order, reversed, first: wrap(BigInt(first), size) };
    }),
  );
  return firstMatch(subject, candidates);
}
