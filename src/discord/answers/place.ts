// The chat answer of /find and /at: a word at its offset, among the symbols on either side.
import { formatWord, type Alphabet } from '../../core/alphabet.js';
import { lengthOf, type Sequence } from '../../core/sequence.js';
import { wrap, type Word } from '../../core/word.js';
import { indexOf, type Place } from '../../tools/place.js';
import { lines, paragraphs } from '../markup.js';
import type { Reply } from '../why.js';
import { tagOf, withSteps } from './steps.js';
import { headline, marked, sequenceLine } from './style.js';
import { aboutOffset, aboutSequence } from './terms.js';

/** The details that /find shows in addition to the place of the word. */
interface Finding {
  /** A second headline, for text that may have been meant as a crash value. */
  readonly rival: string | false;
  readonly notes: readonly string[];
  /** Paragraphs on how the word was found, which the Why button shows. */
  readonly working: readonly string[];
  readonly offsets: readonly bigint[];
  /** Whether only the start of the text that was searched for matches the sequence at this offset. */
  readonly isPartial: boolean;
}

export function amongNeighbours(place: Pick<Place, 'before' | 'word' | 'after'>, alphabet: Alphabet): string {
  const spell = (symbols: Word): string => formatWord(symbols, alphabet);
  return marked(spell(place.before), spell(place.word), spell(place.after));
}

export const whyPlace = (sequence: Sequence, offset: bigint, isWhole?: boolean): string =>
  paragraphs(
    aboutSequence(sequence),
    aboutOffset(sequence, offset, isWhole),
    'The marks ▸ ◂ show the word among the symbols on either side. **Next** moves them one symbol on.',
  );

/**
 * Lays out a place for chat. The headline is the offset for /find, which passes `finding`, and the word at that offset
 * for /at.
 */
export function placeView(place: Place, finding?: Finding): Reply {
  const { sequence, offset, word } = place;
  const { n, k, order, alphabet } = sequence;
  const { notes = [], working = [], offsets = [], isPartial } = finding ?? {};
  const label = isPartial ? '⚠️ Partly at offset' : offsets.length > 1 ? 'Offsets' : 'Offset';
  const values = {
    word: formatWord(word.slice(0, n), alphabet),
    offset: String(offset),
    ...(offsets.length > 1 && { offsets: offsets.join(', ') }),
    ...(order && word.length >= n && { index: String(indexOf(sequence, offset)) }),
    sequence: tagOf(sequence),
  };
  const write = (shown: Record<string, string>): string =>
    lines(
      finding ? headline(label, shown.offsets ?? shown.offset!) : headline('Word', shown.word!),
      finding?.rival,
      `${finding ? `${shown.word} starts ${finding.rival ? `at ${shown.offset} as a word` : 'there'}` : `At offset ${shown.offset}`}, counting from 0.`,
      ...notes,
      amongNeighbours(place, alphabet),
      sequenceLine(sequence),
    );
  return withSteps('place.txt', values, write, {
    action: 'place',
    sequence,
    target: (way) => (way ? wrap(offset + (way === 'next' ? 1n : -1n), lengthOf(sequence)) : offset),
    fileArgs: [k, n],
    why: paragraphs(...working, whyPlace(sequence, offset, word.length >= n)),
    mustSaveWhy: working.length > 0 || word.length < n,
  });
}
