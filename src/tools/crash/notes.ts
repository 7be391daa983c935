// A crash's offsets in words.
import { amount, counted } from '../../core/formats/phrases.js';
import type { Register } from '../../core/parse/register.js';
import { PATTERNS } from '../../core/patterns.js';
import type { Word } from '../../core/word.js';
import { showWord } from '../spelled.js';
import { present, type Style } from '../tool.js';
import { USUAL_LENGTH, type Crash, type Hit, type Match } from './match.js';

/** How typed text became `word`, unless it was those very characters. */
export function onBytes({ form, name }: Register, shown: string): string | false {
  const order = form.endsWith('list') ? 'bytes in the order given' : 'little-endian bytes, the lowest first';
  return form !== 'text' && `${name ?? 'The value'} was read as a ${form}. As ${order}, it spells ${shown}.`;
}

export const onLeftOut = ({ leftOut }: Register, word: Word): string | false =>
  leftOut > 0 &&
  `Only the first ${word.length} bytes are in the alphabet, so ${counted(leftOut, 'byte')} did not count.`;

export function onMatch({ pattern, hits: [{ register, word, offset }] }: Match, style: Style): string {
  const { sequence } = PATTERNS[pattern];
  const subject = register.name ?? showWord(word, sequence, style);
  const where = `${word.length < sequence.n ? 'first at' : 'at'} offset ${style.show(String(offset))}`;
  return `If you sent ${style.options({ pattern })}, ${subject} is ${where}.`;
}

const isWhole = ({ pattern, hits }: Match): boolean => hits[0].word.length >= PATTERNS[pattern].sequence.n;

/** The other patterns that fit as well as the first. Half a word of a 64-bit pattern fits less well than a whole word. */
export const rivalsOf = ({ matches: [first, ...others] }: Crash): Match[] =>
  others.filter((other) => isWhole(other) || !isWhole(first));

function onPatterns(crash: Crash, style: Style): string[] {
  const { matches, isDump } = crash;
  const lineOn = (match: Match): string => onMatch(match, style);
  if (rivalsOf(crash).length > 0)
    return [style.stress('It depends on which pattern you sent.'), ...matches.map(lineOn)];
  const [first, ...others] = matches;
  const { tools, sequence } = PATTERNS[first.pattern];
  const piece = showWord(first.hits[0].word, sequence, style);
  return present(
    `${isDump ? 'Each value' : piece} starts that many bytes into the pattern of ${tools}.`,
    !isWhole(first) &&
      `${piece} is shorter than ${sequence.n} bytes, so it recurs, and this is ${style.stress('only its first offset')}.`,
    ...others.map(lineOn),
  );
}

function onLowBits({ register, offset, needsLowBits, otherOffsets }: Hit, style: Style): string | false {
  const cause = `ARM and PowerPC clear the low bits of ${register.name}`;
  const offsets = [offset, ...otherOffsets].join(' or ');
  if (needsLowBits) return `${cause}, and ${style.stress('it fits only with them set')}: at ${offsets}.`;
  return otherOffsets.length > 0 && `${cause}, so on them ${style.stress('its offset may be')} ${offsets}.`;
}

export function describeCrash(crash: Crash, style: Style): { result: string; notes: string[] } {
  const { matches, isDump } = crash;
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
      !isDump && onLeftOut(register, word),
    ),
  };
}

/** How the first value was read. */
export function workingOfCrash(
  { matches: [{ pattern, hits }], isDump, reversedOffset }: Crash,
  style: Style,
): string[] {
  const [{ register, word }] = hits;
  return present(
    onBytes(register, showWord(word, PATTERNS[pattern].sequence, style)),
    reversedOffset !== undefined &&
      `On a big-endian machine ${isDump ? register.name : 'it'} is at offset ${style.show(String(reversedOffset))}.`,
  );
}
