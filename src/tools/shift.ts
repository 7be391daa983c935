import { formatWord } from '../core/alphabet.js';
import { InputError, attempt } from '../core/errors.js';
import { counted } from '../core/formats/phrases.js';
import { readSequence } from '../core/parse/options.js';
import { MAX_WORD_LENGTH, parseWord } from '../core/parse/word.js';
import { findPiece, isQuickToFind, neighboursOf, type Neighbours } from '../core/query/search.js';
import { MAX_N, type Word } from '../core/word.js';
import { required, text } from './options.js';
import * as option from './sequence-options.js';
import { describeSequence, noteOnLetters, sequenceFields, type SequenceFields, type Spelled } from './spelled.js';
import { defineTool, perform, present } from './tool.js';

export type ShiftInput = Spelled & { readonly word: Word };

export interface Shift extends Neighbours {
  readonly sequence: Spelled;
  readonly word: Word;
  /** The word's offset, or undefined where finding it would take too long. */
  readonly offset: bigint | undefined;
}

export type ShiftFields = SequenceFields & Readonly<Record<'word' | 'previous' | 'next', string>>;

function fields({ sequence, word, previous, next }: Shift): ShiftFields {
  const spell = (symbols: Word): string => formatWord(symbols, sequence.alphabet);
  return { word: spell(word), previous: spell(previous), next: spell(next), ...sequenceFields(sequence) };
}

export const shift = defineTool({
  name: 'shift',
  description: 'The previous and next word',
  options: {
    word: required(text('A word, such as 0121')),
    k: option.kOfWord,
    order: option.order,
    alphabet: option.alphabet,
    seed: option.seed,
    times: { ...option.times, description: 'Only 1 here: a word that recurs has several neighbours, which find shows' },
    alternating: option.alternating,
  },
  mainOptions: ['word', 'k', 'order'],
  argument: 'word',
  examples: [
    { word: '0121', k: 3 },
    { word: 'gattaca', alphabet: 'ACGT', order: 'prefer-min' },
  ],
  read({ word: typed, k, alphabet: symbols, ...choices }): ShiftInput {
    const { word, alphabet, inferred } = parseWord(typed, { k, alphabet: symbols });
    if ((choices.times ?? 1) > 1) {
      throw new InputError(
        'times',
        'a word that recurs has several next words. The tool find gives each of its offsets.',
      );
    }
    if (choices.alternating && word.some((symbol, i) => symbol === word[i - 1])) {
      throw new InputError('word', 'has a symbol twice in a row, so it is in no alternating sequence.');
    }
    const sequence = attempt(() => readSequence({ n: word.length, alphabet, ...choices }, MAX_WORD_LENGTH));
    if (!(sequence instanceof InputError)) return { ...sequence, inferred, word };
    if (sequence.option !== 'n') throw sequence;
    if (!choices.order) throw new InputError('word', `has ${counted(word.length, 'symbol')}: ${sequence.reason}`);
    // n is the word's own length and cannot be lowered, so suggest an order whose shift rule works for any n.
    throw new InputError('word', `is too long: ${sequence.reason}`, { order: 'pcr3', seed: undefined });
  },
  async run({ word, ...sequence }, context): Promise<Shift> {
    // The neighbours exist, because `read` has rejected any word that the sequence lacks.
    const neighbours = (await perform(neighboursOf(sequence, word), context))!;
    const hasOffset = sequence.n <= MAX_N && isQuickToFind(sequence, word);
    return {
      sequence,
      word,
      ...neighbours,
      offset: hasOffset ? await perform(findPiece(sequence, word), context) : undefined,
    };
  },
  describe(answer, style) {
    const { previous, word, next } = fields(answer);
    return {
      result: `previous  ${previous}\nword      ${word}\nnext      ${next}`,
      notes: present(
        noteOnLetters(answer.word, answer.sequence, style),
        `In ${describeSequence(answer.sequence, style)}.`,
      ),
    };
  },
  fields,
});
