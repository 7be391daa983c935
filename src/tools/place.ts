// A stretch of a sequence among the symbols on either side: the answer of `find` and `at`.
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

/** The `count` symbols that a rule puts after a word, or before it, the nearest first. */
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

/** Whether `placeAt` can go by the rule from a word that is known, and so needs no way to its offset. */
export const hasRule = (sequence: Sequence): boolean => constructionOf(sequence).step !== undefined;

/** The `length` symbols at `offset`. `known` is the word that starts there, if the caller has it. */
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
    // Going back over the start would mean a walk to the far end.
    const lead = Math.min(side, Number(offset));
    const symbols = yield* symbolsAt(sequence, offset - BigInt(lead), lead + length + side);
    before = symbols.slice(0, lead);
    rest = symbols.slice(lead);
  }
  return { sequence, offset, before, word: rest.slice(0, length), after: rest.slice(length, length + side) };
}

/** The paper's i in wᵢ: where the word that starts at `offset` ends. */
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
