// The answer of /find and /at. A worker writes it too, for the longest words.
import { indexAt } from '../../core/access.js';
import { formatWord, isDefault, type Alphabet } from '../../core/alphabet.js';
import { formatAlphabet } from '../../core/read/alphabet.js';
import { sizeOf, type Sequence, type Word } from '../../core/word.js';
import { code, counted, lines, shorten } from '../markup.js';
import { withValues, type Message } from '../message.js';

export interface Spelled extends Sequence {
  readonly alphabet: Alphabet;
  /** Whether k came from a word's largest symbol. */
  readonly inferred?: boolean;
}

/** "n=4, k=3, prefer-max", with the alphabet if it is not the usual one. */
export function describeSequence({ n, k, order, alphabet, inferred }: Spelled): string {
  const symbols = isDefault(alphabet) ? '' : `, alphabet ${code(shorten(formatAlphabet(alphabet), 60))}`;
  return `n=${n}, k=${k}${inferred ? ' (taken from the largest symbol)' : ''}, ${order}${symbols}`;
}

export function placeView(sequence: Spelled, word: Word, offset: bigint, ...notes: (string | false)[]): Message {
  const values = {
    word: formatWord(word, sequence.alphabet),
    offset: String(offset),
    index: String(indexAt(offset, sequence)),
  };
  return withValues('place.txt', values, (shown) =>
    lines(
      `**Word** ${shown.word} · ${describeSequence(sequence)}`,
      `**Offset** ${shown.offset}`,
      `**Index** ${shown.index}`,
      ...notes,
      `-# The offset is where the word starts, counted from 0, in a cycle of ${counted(sizeOf(sequence), 'symbol')}. The index is where it ends.`,
    ),
  );
}
