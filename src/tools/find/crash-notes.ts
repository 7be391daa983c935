// A crash's offsets in words.
import { amount } from '../../core/formats/phrases.js';
import { PATTERNS } from '../../core/patterns.js';
import { showWord } from '../spelled.js';
import { present, type Style, type Text } from '../tool.js';
import { USUAL_LENGTH, type Crash, type Hit, type Match } from './crash.js';
import { onBytes, onMatch } from './notes.js';

function onPatterns({ matches, isDump }: Crash, style: Style): string[] {
  const [{ pattern, hits }] = matches;
  const { tools, sequence } = PATTERNS[pattern];
  if (matches.length === 1) {
    const subject = isDump ? 'These are pieces of' : `${showWord(hits[0].word, sequence, style)} is in`;
    return [`${subject} the pattern of ${tools}.`];
  }
  const doubt = `${matches.length} patterns fit, so ${style.stress('the offset depends on which you sent')}.`;
  return [doubt, ...matches.map((match) => onMatch(match, style))];
}

function onLowBits({ register, offset, needsLowBits, otherOffsets }: Hit, style: Style): string | false {
  const cause = `ARM and PowerPC clear the low bits of ${register.name}`;
  if (needsLowBits)
    return `${cause}, and ${style.stress('it fits only with them set')}: at ${[offset, ...otherOffsets].join(' or ')}.`;
  return (
    otherOffsets.length > 0 &&
    `${cause}, so there its offset ${style.stress('may also be')} ${otherOffsets.join(', ')}.`
  );
}

function onShortPiece({ pattern, hits: [{ word }] }: Match, style: Style): string | false {
  const { sequence } = PATTERNS[pattern];
  return (
    word.length < sequence.n &&
    `${showWord(word, sequence, style)} is shorter than the ${sequence.n} bytes that fix a place, so it recurs, and this is ${style.stress('only its first offset')}.`
  );
}

export function describeCrash(crash: Crash, style: Style): Text {
  const { matches, isDump, isBigEndian, reversedOffset } = crash;
  const [{ hits }] = matches;
  const [{ register, word, offset }] = hits;
  const width = Math.max(...hits.map(({ register }) => register.name?.length ?? 0));
  const pointer = hits.find(({ register }) => register.name?.startsWith('['))?.register.name;
  const subject = isDump ? register.name : 'it';
  return {
    result: isDump
      ? hits.map((hit) => `${hit.register.name!.padEnd(width)}  ${hit.offset}`).join('\n')
      : String(offset),
    notes: present(
      ...onPatterns(crash, style),
      ...hits.map((hit) => onLowBits(hit, style)),
      offset >= USUAL_LENGTH &&
        `Few people send more than ${amount(USUAL_LENGTH)} bytes. If you did not, ${style.stress('this is a coincidence')}.`,
      onShortPiece(matches[0], style),
      pointer && `${style.show(pointer)} is the memory that ${pointer.slice(1, -1)} points to.`,
      isBigEndian
        ? `No pattern fits the usual, little-endian order of bytes, so they were ${style.stress('read as big-endian')}.`
        : !isDump && onBytes(register, word),
      reversedOffset !== undefined &&
        reversedOffset !== offset &&
        `On a big-endian machine ${subject} is at offset ${style.show(String(reversedOffset))}.`,
    ),
  };
}
