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

/**
 * The orders in which a word's offset can be computed directly. They are preferred if a sequence equals several orders.
 */
const INDEXED: readonly Order[] = ['prefer-max', 'prefer-min'];

/**
 * A sequence must contain an order's first `OPENING_WORDS` × n symbols before it is compared with the whole of that
 * order.
 */
export const OPENING_WORDS = 8;

/** Which of Shiftbot's orders a sequence equals, and how it is reversed and rotated. */
export interface Kinship {
  readonly order: Order;
  readonly reversed: boolean;
  /** The offset in the order, or in the order's reversal, at which the sequence starts. */
  readonly rotation: number;
}

/** The sequence to identify, which has the full length. Its rotation is measured after its first `lead` symbols. */
export interface Subject extends Board {
  readonly open: SymbolSource;
  readonly lead: number;
}

/** A guess that the sequence is `order`, read forward or backward from the offset `first`. */
interface Candidate {
  readonly order: Order;
  readonly reversed: boolean;
  readonly first: bigint;
}

/**
 * Reading bytes as doubles compares eight symbols at once. Larger symbols could form NaN or -0, which compare wrongly.
 */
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

/** Whether the subject has the same symbols as the candidate. The subject may have up to `most` symbols. */
async function matches({ n, k, open }: Subject, { order, reversed, first }: Candidate, most: number): Promise<boolean> {
  const count = BigInt(most);
  const expected = walkSymbols({ n, k, order, first, count, direction: reversed ? 'backward' : 'forward' }, CHUNK);
  let expectedChunk: Uint8Array = new Uint8Array();
  for await (let chunk of open()) {
    while (chunk.length > 0) {
      while (expectedChunk.length === 0) {
        await pause();
        const next = expected.next();
        if (next.done) return false;
        expectedChunk = next.value;
      }
      const size = Math.min(chunk.length, expectedChunk.length);
      if (!areEqual(chunk.subarray(0, size), expectedChunk, k)) return false;
      chunk = chunk.subarray(size);
      expectedChunk = expectedChunk.subarray(size);
    }
  }
  return true;
}

/** Finds the first candidate that matches. Candidates with no rotation are tried first. */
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
 * Compares a sequence with prefer-max, prefer-min and their reversals. The sequence's first word gives the only offset
 * at which it could start in each. `opening` is its first symbols, on which most candidates fail cheaply.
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

/**
 * Compares a sequence with the orders in which offsets cannot be computed. An order is tried only if its first symbols,
 * or their reversal, occur in the given stretch of the sequence. That also shows the rotation.
 */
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
