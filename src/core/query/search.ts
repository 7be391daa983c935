// Reading and searching any sequence or ring. The exported queries throw an `InputError` at once for a request that
// would take too long. Otherwise they return a `Work`, which the caller runs.
import { matcher } from './matcher.js';
import { MAX_WALK, distanceTo, openWalk, tooFar, type Walk } from './slice.js';
import { DEFAULT_ORDER, checkSequence, constructionOf, lengthOf, type Sequence } from '../sequence.js';
import { checkWord, wrap, type Word } from '../word.js';
import { ready, stage, type Work } from '../work.js';

const CHUNK = 1 << 18;
/**
 * The cost limit for a query that is answered at once. This many simple steps take under 20 ms, even before V8 has
 * optimised the code.
 */
const QUICK_STEPS = 1 << 18;
/** Generating one symbol is estimated to cost n steps, to scan the word, plus this many. */
const STEPS_PER_SYMBOL = 12;
/**
 * The longest word for which converting an offset to a word counts as quick. Longer words take tens of milliseconds.
 */
const QUICK_N = 128;

export interface Neighbours {
  readonly previous: Word;
  readonly next: Word;
}

function walkOf(sequence: Sequence, first: bigint, count: bigint | number): Walk {
  return { ...sequence, first, count: BigInt(count), direction: 'forward' };
}

function* collect(walk: Walk): Work<Word> {
  const symbols: number[] = [];
  for (const chunk of yield* openWalk(walk, CHUNK)) {
    for (const symbol of chunk) symbols.push(symbol);
  }
  return symbols;
}

/** Reads `count` symbols from `offset` on, wrapping round the end of the cycle. */
export function symbolsAt(sequence: Sequence, offset: bigint, count: number): Work<Word> {
  checkSequence(sequence);
  const walk = walkOf(sequence, offset, count);
  if (distanceTo(walk) <= MAX_WALK) return collect(walk);
  const fix = sequence.ring === undefined ? { order: DEFAULT_ORDER } : { offset: String(MAX_WALK) };
  throw tooFar(sequence, 'offset', 'to an offset', fix);
}

/** Finds the offsets of `piece` by reading the whole cycle, and stops after `most` of them. */
export function* scan(sequence: Sequence, piece: Word, most: number): Work<bigint[]> {
  const count = Number(lengthOf(sequence)) + piece.length - 1;
  const setup = constructionOf(sequence).setupSteps?.(sequence) ?? 0;
  const setupShare = setup / (setup + count);
  const offsetsIn = matcher(piece);
  const offsets: bigint[] = [];
  let passed = 0;
  for (const chunk of yield* stage(openWalk(walkOf(sequence, 0n, count), CHUNK), 0, setupShare)) {
    for (const offset of offsetsIn(chunk)) if (offsets.push(BigInt(offset)) === most) return offsets;
    passed += chunk.length;
    yield (setup + passed) / (setup + count);
  }
  return offsets;
}

function* scanForFirst(sequence: Sequence, piece: Word): Work<bigint | undefined> {
  return (yield* scan(sequence, piece, 1))[0];
}

/** Wraps the construction's `offsetOf` in a `Work`, so that nothing is computed until the caller runs it. */
function* computeOffset(sequence: Sequence, head: Word): Work<bigint> {
  return yield* ready(constructionOf(sequence).offsetOf!(head, sequence));
}

/**
 * Runs `finding`, which gives the offset of the piece's first n symbols. Returns that offset if the rest of the piece
 * follows there, and otherwise undefined.
 */
function* checkRest(sequence: Sequence, piece: Word, finding: Work<bigint>): Work<bigint | undefined> {
  const offset = yield* finding;
  if (piece.length <= sequence.n) return offset;
  const actual = yield* collect(walkOf(sequence, offset, piece.length));
  return actual.every((symbol, i) => symbol === piece[i]) ? offset : undefined;
}

/**
 * Finds the first offset of a piece of any length, or undefined if it does not occur. In a De Bruijn sequence only a
 * piece of over n symbols can be missing. In a ring, a trial order or a pattern, any piece can.
 */
export function findPiece(sequence: Sequence, piece: Word): Work<bigint | undefined> {
  checkSequence(sequence);
  checkWord(piece, sequence.k);
  const construction = constructionOf(sequence);
  const head = piece.slice(0, sequence.n);
  if (construction.offsetOf) return checkRest(sequence, piece, computeOffset(sequence, head));
  const finding = head.length === sequence.n && construction.findWord?.(head, sequence);
  if (finding) return checkRest(sequence, piece, finding);
  if (lengthOf(sequence) <= MAX_WALK) return scanForFirst(sequence, piece);
  const goal =
    head.length < sequence.n ? `to find fewer than ${sequence.n} symbols` : `to find a word at n=${sequence.n}`;
  if (sequence.ring === undefined) throw tooFar(sequence, 'order', goal, { order: DEFAULT_ORDER });
  throw tooFar(sequence, 'ring', goal, { ring: String(MAX_WALK) });
}

function* neighboursByOffset(sequence: Sequence, finding: Work<bigint | undefined>): Work<Neighbours | undefined> {
  const offset = yield* stage(finding, 0, 0.5);
  if (offset === undefined) return undefined;
  const before = wrap(offset - 1n, lengthOf(sequence));
  const symbols = yield* stage(symbolsAt(sequence, before, sequence.n + 2), 0.5, 1);
  return { previous: symbols.slice(0, -2), next: symbols.slice(2) };
}

/**
 * Finds the words before and after a word of n symbols, or undefined if the sequence lacks that word. An order that has
 * a shift rule accepts any n here.
 */
export function neighboursOf(sequence: Sequence, word: Word): Work<Neighbours | undefined> {
  const { k } = sequence;
  checkSequence(sequence, Infinity);
  checkWord(word, k);
  const construction = constructionOf(sequence);
  if (!construction.step) return neighboursByOffset(sequence, findPiece(sequence, word));
  return ready({ previous: construction.step(word, k, 'backward'), next: construction.step(word, k, 'forward') });
}

function isQuick(sequence: Sequence, symbols: bigint): boolean {
  const setup = constructionOf(sequence).setupSteps?.(sequence) ?? 0;
  return setup + Number(symbols) * (sequence.n + STEPS_PER_SYMBOL) <= QUICK_STEPS;
}

/** Whether `symbolsAt` is sure to take under about 20 ms. */
export function isQuickToRead(sequence: Sequence, offset: bigint, count: number): boolean {
  return sequence.n <= QUICK_N && isQuick(sequence, distanceTo(walkOf(sequence, offset, count)) + BigInt(count));
}

/** Whether `findPiece` is sure to take under about 20 ms. */
export function isQuickToFind(sequence: Sequence, piece: Word): boolean {
  if (constructionOf(sequence).offsetOf) return piece.length <= sequence.n || sequence.n <= QUICK_N;
  return isQuick(sequence, lengthOf(sequence) + BigInt(piece.length));
}

/** Whether `neighboursOf` is sure to take under about 20 ms. */
export function isQuickToStep(sequence: Sequence): boolean {
  return isQuick(sequence, constructionOf(sequence).step ? 0n : 2n * lengthOf(sequence));
}
