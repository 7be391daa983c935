// A `Spelled` sequence is one together with the alphabet that it is written in. This file describes such sequences in
// answers.
import { MAX_LETTERED_K, formatWord, isDefault, type Alphabet } from '../core/alphabet.js';
import { shorten } from '../core/formats/phrases.js';
import { formatAlphabet } from '../core/parse/alphabet.js';
import { digitsMeant } from '../core/parse/word.js';
import { choicesOf, nameOf, type Choices, type Sequence } from '../core/sequence.js';
import type { Board, Word } from '../core/word.js';
import type { Style } from './tool.js';

export type Spelled = Sequence & {
  readonly alphabet: Alphabet;
  /** Whether the user gave no k, so that it was inferred from the largest symbol of their word. */
  readonly inferred?: boolean | undefined;
};

const MAX_SHOWN = 60;
const MAX_DIGITS_IN_NAME = 20;
const DIGITS = 10;

export const showText = (text: string, { show }: Style): string => show(shorten(text, MAX_SHOWN));

export function showWord(word: Word, { alphabet }: Pick<Spelled, 'alphabet'>, style: Style): string {
  return showText(formatWord(word, alphabet), style);
}

/** Describes a sequence as in "n=4, k=3, prefer-max", and adds the alphabet unless it is the default. */
export function describeSequence(sequence: Spelled, style: Style): string {
  const { n, k, alphabet, inferred } = sequence;
  const symbols = isDefault(alphabet) ? '' : `, alphabet ${showText(formatAlphabet(alphabet), style)}`;
  return `n=${n}, k=${k}${inferred ? ' (taken from the largest symbol)' : ''}, ${shorten(nameOf(sequence), MAX_SHOWN)}${symbols}`;
}

/** A sequence's name for use in file names. A ring's length is cut short there, as it may have hundreds of digits. */
export function sequenceName(sequence: Sequence): string {
  const { n, k, order, seed, ring, balanced, times, alternating, pattern } = sequence;
  const tags = [
    order,
    balanced && 'balanced',
    ring && `ring-${String(ring).slice(0, MAX_DIGITS_IN_NAME)}`,
    alternating && 'alternating',
    times && `times${times}`,
    seed,
  ];
  return pattern ?? ['debruijn', `n${n}`, `k${k}`, ...tags].filter((tag) => tag !== undefined).join('-');
}

/**
 * A caution for a word whose k was inferred, if its letters were probably misread: O121 is likely a typo for 0121, and
 * a word of letters alone is likely meant in the alphabet a-z, not 0-9a-z.
 */
export function noteOnLetters(word: Word, { inferred }: Spelled, style: Style): string | false {
  const meant = inferred && word.length <= MAX_SHOWN && digitsMeant(word);
  if (meant)
    return `The word ${style.stress('has a letter that looks like a digit')}. Did you mean ${style.show(meant.join(''))}?`;
  return (
    inferred === true &&
    word.every((symbol) => symbol >= DIGITS && symbol < MAX_LETTERED_K) &&
    `Letters were read as the symbols after 0-9. For letters alone, add ${style.options({ alphabet: 'a-z' })}.`
  );
}

/** The fields that say which sequence an answer is about. */
export interface SequenceFields extends Board, Choices {
  readonly alphabet: string;
}

export function sequenceFields(sequence: Spelled): SequenceFields {
  return { n: sequence.n, k: sequence.k, ...choicesOf(sequence), alphabet: formatAlphabet(sequence.alphabet) };
}
