// Questions about any sequence or ring. Each function refuses at once what it cannot do, and otherwise returns work
// that has not begun.
import { matcher } from './matcher.js';
import { MAX_WALK, distanceTo, openWalk, tooFar, type Walk } from './slice.js';
import { DEFAULT_ORDER, checkSequence, constructionOf, lengthOf, type Sequence } from '../sequence.js';
import { checkWord, wrap, type Word } from '../word.js';
import { ready, stage, type Work } from '../work.js';

const CHUNK = 1 << 18;
/** This many simple steps take under 20 ms, even before they are compiled. */
const QUICK_STEPS = 1 << 18;
/** What a symbol costs besides its scan of the word. */
const STEPS_PER_SYMBOL = 12;
/** Counting the way to an offset takes tens of milliseconds for longer words. */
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

/** `count` symbols from `offset` on, round the cycle. */
export function symbolsAt(sequence: Sequence, offset: bigint, count: number): Work<Word> {
  checkSequence(sequence);
  const walk = walkOf(sequence, offset, count);
  if (distanceTo(walk) <= MAX_WALK) return collect(walk);
  const fix = sequence.ring === undefined ? { order: DEFAULT_ORDER } : { offset: String(MAX_WALK) };
  throw tooFar(sequence, 'offset', 'to an offset', fix);
}

/** The offsets of a piece, up to the `most` first, by reading the whole cycle. */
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

/** `offsetOf` as work, so that nothing is counted before it runs. */
function* countTo(sequence: Sequence, head: Word): Work<bigint> {
  return yield* ready(constructionOf(sequence).offsetOf!(head, sequence));
}

/** The offset of a piece's first word, if the rest of it follows there. */
function* confirm(sequence: Sequence, piece: Word, finding: Work<bigint>): Work<bigint | undefined> {
  const offset = yield* finding;
  if (piece.length <= sequence.n) return offset;
  const actual = yield* collect(walkOf(sequence, offset, piece.length));
  return actual.every((symbol, i) => symbol === piece[i]) ? offset : undefined;
}

/** The first offset of a word, or of a piece of any other length. A long piece may be absent, as may any where the sequence has no order. */
export function findPiece(sequence: Sequence, piece: Word): Work<bigint | undefined> {
  checkSequence(sequence);
  checkWord(piece, sequence.k);
  const construction = constructionOf(sequence);
  const head = piece.slice(0, sequence.n);
  if (construction.offsetOf) return confirm(sequence, piece, countTo(sequence, head));
  const finding = head.length === sequence.n && construction.findWord?.(head, sequence);
  if (finding) return confirm(sequence, piece, finding);
  if (lengthOf(sequence) <= MAX_WALK) return scanForFirst(sequence, piece);
  const goal =
    head.length < sequence.n ? `to find fewer than ${sequence.n} symbols` : `to find a word at n=${sequence.n}`;
  if (sequence.ring === undefined) throw tooFar(sequence, 'order', goal, { order: DEFAULT_ORDER });
  throw tooFar(sequence, 'ring', goal, { ring: String(MAX_WALK) });
}

function* lookAround(sequence: Sequence, finding: Work<bigint | undefined>): Work<Neighbours | undefined> {
  const offset = yield* stage(finding, 0, 0.5);
  if (offset === undefined) return undefined;
  const before = wrap(offset - 1n, lengthOf(sequence));
  const symbols = yield* stage(symbolsAt(sequence, before, sequence.n + 2), 0.5, 1);
  return { previous: symbols.slice(0, -2), next: symbols.slice(2) };
}

/** The words before and after one of n symbols, unless it is not in a ring. An order with a rule takes any n. */
export function neighboursOf(sequence: Sequence, word: Word): Work<Neighbours | undefined> {
  const { k } = sequence;
  checkSequence(sequence, Infinity);
  checkWord(word, k);
  const construction = constructionOf(sequence);
  if (!construction.step) return lookAround(sequence, findPiece(sequence, word));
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

/** Whether `findPiece` is. */
export function isQuickToFind(sequence: Sequence, piece: Word): boolean {
  if (constructionOf(sequence).offsetOf) return piece.length <= sequence.n || sequence.n <= QUICK_N;
  return isQuick(sequence, lengthOf(sequence) + BigInt(piece.length));
}

/** Whether `neighboursOf` is. */
export function isQuickToStep(sequence: Sequence): boolean {
  return isQuick(sequence, constructionOf(sequence).step ? 0n : 2n * lengthOf(sequence));
}
