// A crash's offsets in words.
import { amount } from '../../core/formats/phrases.js';
import { PATTERNS } from '../../core/patterns.js';
import { showWord } from '../spelled.js';
import { present, type Style, type Text } from '../tool.js';
import { USUAL_LENGTH, type Crash, type Hit } from './crash.js';
import { onBytes, onMatch } from './notes.js';

function onPatterns({ matches, isDump }: Crash, style: Style): string[] {
  const doubt = `${matches.length} patterns fit, so ${style.stress('the offset depends on which you sent')}.`;
  if (matches.length > 1) return [doubt, ...matches.map((match) => onMatch(match, style))];
  const [{ pattern, hits }] = matches;
  const { tools, sequence } = PATTERNS[pattern];
  const piece = showWord(hits[0].word, sequence, style);
  return present(
    `${isDump ? 'These are pieces of' : `${piece} is in`} the pattern of ${tools}.`,
    hits[0].word.length < sequence.n &&
      `${piece} is shorter than ${sequence.n} bytes, so it recurs, and this is ${style.stress('only its first offset')}.`,
  );
}

function onLowBits({ register, offset, needsLowBits, otherOffsets }: Hit, style: Style): string | false {
  const cause = `ARM and PowerPC clear the low bits of ${register.name}`;
  const offsets = [offset, ...otherOffsets].join(' or ');
  if (needsLowBits) return `${cause}, and ${style.stress('it fits only with them set')}: at ${offsets}.`;
  return otherOffsets.length > 0 && `${cause}, so on them ${style.stress('its offset may be')} ${offsets}.`;
}

export function describeCrash(crash: Crash, style: Style): Text {
  const { matches, isDump, reversedOffset } = crash;
  const [{ hits }] = matches;
  const [{ register, word, offset }] = hits;
  const names = hits.map((hit) => hit.register.name ?? '');
  const width = Math.max(...names.map((name) => name.length));
  const pointer = names.find((name) => name.startsWith('['));
  return {
    result: isDump ? hits.map((hit, i) => `${names[i]!.padEnd(width)}  ${hit.offset}`).join('\n') : String(offset),
    notes: present(
      ...onPatterns(crash, style),
      onLowBits(hits[0], style),
      offset >= USUAL_LENGTH &&
        `Few people send more than ${amount(USUAL_LENGTH)} bytes. If you did not, ${style.stress('this is a coincidence')}.`,
      pointer && `${style.show(pointer)} is the memory that ${pointer.slice(1, -1)} points to.`,
      !isDump && onBytes(register, word),
      reversedOffset !== undefined &&
        `On a big-endian machine ${isDump ? register.name : 'it'} is at offset ${style.show(String(reversedOffset))}.`,
    ),
  };
}
