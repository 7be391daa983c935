// Puts a crash's offsets into words, for `crash` and `find`.
import { amount, counted } from '../../core/formats/phrases.js';
import type { Register } from '../../core/parse/register.js';
import { PATTERNS } from '../../core/patterns.js';
import type { Word } from '../../core/word.js';
import { showWord } from '../spelled.js';
import { present, type Style } from '../tool.js';
import { isUnique, type Hit, type Match } from './match.js';
import { USUAL_LENGTH, usualOffsetsIn } from './offsets.js';

export interface CrashText {
  /** The first match's offset, or for a dump a table of its registers. */
  readonly result: string;
  readonly notes: readonly string[];
  /** How the value was read, and the less likely matches. */
  readonly details: readonly string[];
}

const showPiece = ({ pattern, hits }: Match, style: Style): string =>
  showWord(hits[0].word, PATTERNS[pattern].sequence, style);

/** How a value became the bytes `shown`. */
export function onReading(
  { form, name = 'The value' }: Register,
  shown: string,
  { isReversed, isWidened }: Partial<Match> = {},
): string {
  const endianness = isReversed ? 'big-endian bytes, the highest first' : 'little-endian bytes, the lowest first';
  const order = form.endsWith('list') ? `bytes in ${isReversed ? 'reverse order' : 'the order given'}` : endianness;
  const narrowed = isWidened ? ' and without the zeros of UTF-16' : '';
  if (form !== 'text')
    return `${name} was read as a ${form}. As ${order}${narrowed && ','}${narrowed}, it spells ${shown}.`;
  const direction = isReversed ? 'backward, as x64dbg shows a register' : 'from left to right';
  return `${name} was read as text, ${direction}${narrowed && ','}${narrowed}: ${shown}.`;
}

export const onLeftOut = ({ leftOut }: Register, word: Word): string | false =>
  leftOut > 0 &&
  `Only the first ${word.length} bytes are in the alphabet, so ${counted(leftOut, 'byte')} did not count.`;

/** "44", or for a piece that recurs "2351, 2381 and 24 more". */
function showOffsets(match: Match, style: Style): string {
  const [{ word, offset }] = match.hits;
  const [next, ...more] = isUnique(match) ? [] : usualOffsetsIn(match.pattern, word).filter((each) => each !== offset);
  const first = style.show(String(offset));
  if (next === undefined) return first;
  const second = style.show(String(next));
  return more.length > 0 ? `${first}, ${second} and ${amount(more.length)} more` : `${first} and ${second}`;
}

/** Names a match's direction if it is reversed, or if it has to be told from one that is. */
function onDirection({ isReversed, hits: [{ register }] }: Match, isBesideReversed = false): string {
  const isText = register.form === 'text' || register.form.endsWith('list');
  if (isReversed) return isText ? ' (read backward)' : ' (big-endian)';
  return !isBesideReversed ? '' : isText ? ' (read forward)' : ' (little-endian)';
}

/** "41 in pwntools (big-endian); 88, 288 and 99 more in pwntools64" */
export const listMatches = (matches: readonly Match[], style: Style, isBesideReversed = false): string =>
  matches
    .map((match) => `${showOffsets(match, style)} in ${match.pattern}${onDirection(match, isBesideReversed)}`)
    .join('; ');

export function onMatch(match: Match, style: Style): string {
  const { pattern, hits } = match;
  const subject = hits[0].register.name ?? showPiece(match, style);
  return `If you sent ${style.options({ pattern })}, ${subject}${onDirection(match)} is at offset ${showOffsets(match, style)}.`;
}

/** The first match, and the best of each other pattern that fits as well. A piece that recurs fits less well. */
export function rivalsIn(matches: readonly Match[]): Match[] {
  const fitting = matches.filter((match, i) => i === 0 || isUnique(match) || !isUnique(matches[0]!));
  return fitting.filter(({ pattern }, i) => fitting.findIndex((other) => other.pattern === pattern) === i);
}

function onRecurring(match: Match, style: Style): string | false {
  if (isUnique(match)) return false;
  const { pattern, hits } = match;
  const [earliest = hits[0].offset] = usualOffsetsIn(pattern, hits[0].word);
  const which =
    hits[0].offset === earliest ? 'only its first offset' : 'only the offset that best suits the other registers';
  return `${showPiece(match, style)} is shorter than ${PATTERNS[pattern].sequence.n} bytes, so it recurs, and this is ${style.stress(which)}.`;
}

function onPatterns(rivals: readonly Match[], style: Style): string[] {
  if (rivals.length > 1)
    return [style.stress('It depends on which pattern you sent.'), ...rivals.map((match) => onMatch(match, style))];
  const match = rivals[0]!;
  const subject = match.isDump ? 'Each value' : showPiece(match, style);
  return present(
    `${subject} starts that many bytes into the pattern of ${PATTERNS[match.pattern].tools}.`,
    !isUnique(match) && `It is at offset ${showOffsets(match, style)}.`,
  );
}

function onLowBits({ register, offset, needsLowBits, otherOffsets }: Hit, style: Style): string | false {
  const cause = `ARM and PowerPC clear the low bits of ${register.name}`;
  const offsets = [offset, ...otherOffsets].join(' or ');
  if (needsLowBits) return `${cause}, and ${style.stress('it fits only with them set')}: at ${offsets}.`;
  return otherOffsets.length > 0 && `${cause}, so on them ${style.stress('its offset may be')} ${offsets}.`;
}

function tableOf({ hits }: Match): string {
  const width = Math.max(...hits.map(({ register }) => register.name!.length));
  return hits.map(({ register, offset }) => `${register.name!.padEnd(width)}  ${offset}`).join('\n');
}

/** `matches` has at least one, and the first gives the answer. */
export function describeMatches(matches: readonly Match[], style: Style): CrashText {
  const first = matches[0]!;
  const { hits, isDump } = first;
  const [{ register, word, offset }] = hits;
  const rivals = rivalsIn(matches);
  const others = matches.filter((match) => !rivals.includes(match));
  const pointer = hits.map((hit) => hit.register.name).find((name) => name?.startsWith('['));
  return {
    result: isDump ? tableOf(first) : String(offset),
    notes: present(
      ...onPatterns(rivals, style),
      onRecurring(first, style),
      onLowBits(hits[0], style),
      offset >= USUAL_LENGTH &&
        `Few people send more than ${amount(USUAL_LENGTH)} bytes. If you did not, ${style.stress('this is a coincidence')}.`,
      pointer && `${style.show(pointer)} is the memory that ${pointer.slice(1, -1)} points to.`,
      !isDump && onLeftOut(register, word),
    ),
    details: present(
      onReading(register, showPiece(first, style), first),
      others.length > 0 &&
        `Less likely${isDump ? `, for ${others[0]!.hits[0].register.name}` : ''}: ${listMatches(others, style, first.isReversed)}.`,
    ),
  };
}
