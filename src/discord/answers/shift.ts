import { formatWord } from '../../core/alphabet.js';
import { constructionOf, nameOf } from '../../core/sequence.js';
import { indexOf } from '../../tools/place.js';
import type { Shift } from '../../tools/shift.js';
import { describeSequence, noteOnLetters } from '../../tools/spelled.js';
import { escape, lines } from '../markup.js';
import type { Message } from '../message.js';
import { reasonsFor } from './shift-reasons.js';
import { tagOf, valueOf, withSteps } from './steps.js';
import { CHAT } from './style.js';

export function shiftView(answer: Shift): Message {
  const { sequence, word, offset } = answer;
  const { k, alphabet } = sequence;
  const values = {
    word: formatWord(word, alphabet),
    previous: formatWord(answer.previous, alphabet),
    next: formatWord(answer.next, alphabet),
    ...(offset !== undefined && { offset: String(offset), index: String(indexOf(sequence, offset)) }),
  };
  const reasons = reasonsFor(answer);
  const write = (shown: Record<string, string>): string =>
    lines(
      `**Word** ${shown.word} · ${describeSequence(sequence, CHAT)}`,
      shown.offset && `Offset ${shown.offset} · index ${shown.index}`,
      `**Previous** ${shown.previous}`,
      reasons?.previous,
      `**Next** ${shown.next}`,
      reasons?.next,
      noteOnLetters(word, sequence, CHAT),
      `-# ${reasons?.rule ?? `${nameOf(sequence)}: ${escape(constructionOf(sequence).summary)}.`}`,
    );
  const target = (way: 'previous' | 'next'): bigint => valueOf(answer[way], k);
  return withSteps('shift.txt', values, write, { action: 'step', sequence, target, fileArgs: [tagOf(sequence), k] });
}
