// A place is a stretch of a sequence at some offset, with a few symbols from either side of it. The tools `find` and
// `at` answer with one.
import { formatWord } from '../core/alphabet.js';
import { symbolsAt } from '../core/query/search.js';
import { constructionOf, lengthOf, type Sequence } from '../core/sequence.js';
import type { Direction } from '../core/query/slice.js';
import { wrap, type Word } from '../core/word.js';
import type { Work } from '../core/work.js';
import { sequenceFields, type SequenceFields, type Spelled } from './spelled.js';

export interface Place {
  readonly sequence: Spelled;
  readonly offset: bigint;
  readonly before: Word;
  readonly word: Word;
  readonly after: Word;
}

export interface PlaceFields extends SequenceFields {
  readonly word: string;
  readonly offset: bigint;
  readonly index: bigint;
}

export const NEIGHBOURS = 6;
const STEPS_PER_TURN = 128;

/**
 * Steps the sequence's shift rule `count` times from the word `start`. Returns the symbols after that word or, going
 * backward, before it, nearest first.
 */
function* stepFrom(sequence: Sequence, start: Word, count: number, direction: Direction): Work<Word> {
  const construction = constructionOf(sequence);
  const symbols: number[] = [];
  for (let word = start; symbols.length < count;) {
    word = construction.step!(word, sequence.k, direction);
    symbols.push(direction === 'forward' ? word.at(-1)! : word[0]!);
    if (symbols.length % STEPS_PER_TURN === 0) yield symbols.length / count;
  }
  return symbols;
}

/**
 * Whether the sequence has a shift rule. If so, `placeAt` can work from a known word without having to reach its
 * offset.
 */
export const hasRule = (sequence: Sequence): boolean => constructionOf(sequence).step !== undefined;

/**
 * Reads the `length` symbols at `offset`, and their neighbours. Pass the word that starts there as `known` to save
 * looking it up.
 */
export function* placeAt(sequence: Spelled, offset: bigint, length: number, known?: Word): Work<Place> {
  const { n } = sequence;
  const room = Number(lengthOf(sequence)) - Math.min(length, n);
  const side = Math.max(Math.min(NEIGHBOURS, Math.floor(room / 2)), 0);
  let before: Word;
  let rest: Word;
  if (hasRule(sequence)) {
    const word = known ?? (yield* symbolsAt(sequence, offset, n));
    before = (yield* stepFrom(sequence, word, side, 'backward')).toReversed();
    rest = word.concat(yield* stepFrom(sequence, word, length + side - n, 'forward'));
  } else {
    // Show no symbols from before offset 0: they are at the far end of the sequence, which may take long to reach.
    const lead = Math.min(side, Number(offset));
    const symbols = yield* symbolsAt(sequence, offset - BigInt(lead), lead + length + side);
    before = symbols.slice(0, lead);
    rest = symbols.slice(lead);
  }
  return { sequence, offset, before, word: rest.slice(0, length), after: rest.slice(length, length + side) };
}

/**
 * Converts a word's offset (where it starts) to its index (where its last symbol is). The paper calls the word with
 * index i wᵢ.
 */
export function indexOf(sequence: Sequence, offset: bigint): bigint {
  return wrap(offset + BigInt(sequence.n - 1), lengthOf(sequence));
}

export function placeFields({ sequence, word, offset }: Omit<Place, 'before' | 'after'>): PlaceFields {
  return {
    word: formatWord(word, sequence.alphabet),
    offset,
    index: indexOf(sequence, offset),
    ...sequenceFields(sequence),
  };
}
