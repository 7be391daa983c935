// A search in the user's own sequence.
import { describeDoubts } from '../verify/describe-reading.js';
import type { Occurrence, Search } from '../verify/find.js';
import { amount } from '../../core/formats/phrases.js';
import type { FileReading } from '../file-options.js';
import { showText, showWord } from '../spelled.js';
import { present, type Style } from '../tool.js';

export interface FileQuery extends FileReading {
  readonly typed: string;
}

function sequenceOf({ sequence }: Occurrence, style: Style): string {
  if (!sequence) return '';
  return `sequence ${sequence.number}${sequence.name ? ` (${showText(sequence.name, style)})` : ''}`;
}

export function notesOnFile(search: Search, style: Style): string[] {
  const { first, next, count, word, isBytes, doubts } = search;
  const others = next.map((other) =>
    present(String(other.offset), other.sequence && `of ${sequenceOf(other, style)}`).join(' '),
  );
  const more = count > next.length + 1 ? ', …' : '.';
  return present(
    !first && `${showWord(word, search, style)} is not in this file.`,
    first?.sequence && `It is in ${sequenceOf(first, style)}.`,
    first?.wraps && 'It runs over the end, and on from the start.',
    count === 1 && 'It occurs once.',
    count > 1 && `It occurs ${amount(count)} times, also at ${others.join(', ')}${more}`,
    isBytes && `The value was read as the bytes ${showWord(word, search, style)}.`,
    doubts.length > 0 && style.stress('The file may have been misread.'),
    ...describeDoubts(doubts, style),
  );
}
