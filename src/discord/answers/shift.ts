import { formatWord } from '../../core/alphabet.js';
import { valueOfWord } from '../../core/word.js';
import { indexOf } from '../../tools/place.js';
import type { Shift } from '../../tools/shift.js';
import { noteOnLetters } from '../../tools/spelled.js';
import { lines, paragraphs, small } from '../markup.js';
import type { Reply } from '../why.js';
import { reasonsFor } from './shift-reasons.js';
import { tagOf, withSteps } from './steps.js';
import { CHAT, headline, sequenceLine } from './style.js';
import { aboutSequence, wherePlaced } from './terms.js';

export function whyShift(answer: Shift): string {
  const { sequence, offset } = answer;
  const reasons = reasonsFor(answer);
  const place = offset !== undefined && small(wherePlaced(sequence, offset));
  return paragraphs(...(reasons.length > 0 ? reasons : [aboutSequence(sequence)]), place);
}

export function shiftView(answer: Shift): Reply {
  const { sequence, word, offset } = answer;
  const { k, alphabet } = sequence;
  const values = {
    word: formatWord(word, alphabet),
    previous: formatWord(answer.previous, alphabet),
    next: formatWord(answer.next, alphabet),
    ...(offset !== undefined && { offset: String(offset), index: String(indexOf(sequence, offset)) }),
  };
  const write = (shown: Record<string, string>): string =>
    lines(
      headline('Previous', shown.previous!),
      headline('Next', shown.next!),
      `Just before and after ${shown.word}.`,
      noteOnLetters(word, sequence, CHAT),
      sequenceLine(sequence),
    );
  return withSteps('shift.txt', values, write, {
    action: 'step',
    sequence,
    target: (way) => valueOfWord(answer[way ?? 'word'], k),
    fileArgs: [tagOf(sequence), k],
    why: whyShift(answer),
  });
}
