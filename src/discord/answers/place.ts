// The answer of /find and /at.
import { formatWord, type Alphabet } from '../../core/alphabet.js';
import { lengthOf } from '../../core/sequence.js';
import { wrap, type Word } from '../../core/word.js';
import { indexOf, type Place } from '../../tools/place.js';
import { describeSequence } from '../../tools/spelled.js';
import { code, counted, lines, shorten } from '../markup.js';
import type { Message } from '../message.js';
import { tagOf, withSteps, type Way } from './steps.js';
import { CHAT } from './style.js';

const MAX_SHOWN = 40;

/** The word in bold, between the symbols on either side of it. */
export function amongNeighbours(
  { before, word, after }: Pick<Place, 'before' | 'word' | 'after'>,
  alphabet: Alphabet,
): string {
  const show = (symbols: Word): string => code(shorten(formatWord(symbols, alphabet), MAX_SHOWN));
  const parts = [
    before.length > 0 && `… ${show(before)}`,
    `**▸${show(word)}◂**`,
    after.length > 0 && `${show(after)} …`,
  ];
  return parts.filter(Boolean).join(' ');
}

function smallPrint({ sequence, offset }: Place, hasIndex: boolean): string {
  const start = `-# The offset is where it starts, counted from 0, in a cycle of ${counted(lengthOf(sequence), 'symbol')}.`;
  if (!hasIndex) return start;
  const wraps =
    indexOf(sequence, offset) < offset ? ', which here wraps round past the end' : ', wrapping round at the end';
  return `${start} The index is the paper's i in wᵢ: where the word ends${wraps}.`;
}

/** It is headed by the word of at most n symbols that starts there. */
export function placeView(place: Place, notes: readonly string[] = [], offsets: readonly bigint[] = []): Message {
  const { sequence, offset, word } = place;
  const { n, k, order, alphabet } = sequence;
  const hasIndex = order !== undefined && word.length >= n;
  const values = {
    word: formatWord(word.slice(0, n), alphabet),
    offset: String(offset),
    ...(offsets.length > 1 && { offsets: offsets.join(', ') }),
    ...(hasIndex && { index: String(indexOf(sequence, offset)) }),
    sequence: tagOf(sequence),
  };
  const write = (shown: Record<string, string>): string =>
    lines(
      `**${word.length < n ? 'Piece' : 'Word'}** ${shown.word} · ${describeSequence(sequence, CHAT)}`,
      shown.offsets ? `**Offsets** ${shown.offsets}` : `**Offset** ${shown.offset}`,
      hasIndex && `**Index** ${shown.index}`,
      amongNeighbours(place, alphabet),
      ...notes,
      smallPrint(place, hasIndex),
    );
  const target = (way: Way): bigint => wrap(offset + (way === 'next' ? 1n : -1n), lengthOf(sequence));
  return withSteps('place.txt', values, write, { action: 'place', sequence, target, fileArgs: [k, n] });
}
