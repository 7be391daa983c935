// What there is to say about a search, besides its offset.
import { amount, counted } from '../../core/formats/phrases.js';
import type { Register } from '../../core/parse/register.js';
import { PATTERNS } from '../../core/patterns.js';
import { lengthOf, recurs } from '../../core/sequence.js';
import { sizeOf, type Word } from '../../core/word.js';
import { noteOnLetters, showText, showWord } from '../spelled.js';
import { present, type Style } from '../tool.js';
import type { Match } from './crash.js';
import type { Query } from './read.js';
import type { Found, Location } from './search.js';

const wraps = (query: Query, offset: bigint): boolean =>
  offset + BigInt(Math.min(query.word.length, query.n)) > lengthOf(query);

function onLength(query: Query, { place, differsAt }: Location, style: Style): string | false {
  const { word, n, k, order } = query;
  const show = (symbols: Word): string => showWord(symbols, query, style);
  if (word.length === n) return false;
  if (word.length < n) {
    const often = order ? `It recurs: it is at ${amount(sizeOf({ n: n - word.length, k }))} offsets` : 'It may recur';
    return `${show(word)} is shorter than n=${n}, so this is ${style.stress('only its first offset')}. ${often}.`;
  }
  if (differsAt < 0) return `The rest of ${show(word)} follows it in the sequence.`;
  const [typed, actual] = [word, place.word].map((symbols) => show([symbols[differsAt]!]));
  return `${style.stress('The rest does not follow it')}, so ${show(word)} as a whole is not in this sequence: at place ${differsAt + 1} it has ${typed}, where the sequence has ${actual}.`;
}

/** How typed text became `word`, unless it was those very characters. */
export function onBytes({ form, leftOut, name }: Register, word: Word): string | false {
  if (form === 'text') return false;
  const order = form.endsWith('list') ? 'bytes in the order given' : 'little-endian bytes';
  return present(
    `${name ?? 'It'} was read as a ${form}: ${order}.`,
    leftOut > 0 && `Only the first ${word.length} are in the alphabet, so ${counted(leftOut, 'byte')} did not count.`,
  ).join(' ');
}

function onBigEndian({ query, bigEndian }: Found, style: Style): string | undefined {
  const offset = bigEndian?.offset;
  const where = offset === undefined ? 'which is not in the sequence' : `at offset ${showText(String(offset), style)}`;
  return bigEndian && `Big-endian it is ${showWord(query.word.toReversed(), query, style)}, ${where}.`;
}

export function onMatch({ pattern, hits: [{ register, word, offset }] }: Match, style: Style): string {
  const { tools, sequence } = PATTERNS[pattern];
  const subject = register.name ?? showWord(word, sequence, style);
  const where = `${word.length < sequence.n ? 'first at' : 'at'} offset ${style.show(String(offset))}`;
  return `In the pattern of ${tools} (${style.options({ pattern })}), ${subject} is ${where}.`;
}

export function notesOn(found: Found, style: Style): string[] {
  const { query, location, offsets, elsewhere } = found;
  const { word, n, register } = query;
  return present(
    elsewhere && onMatch(elsewhere, style),
    location
      ? onLength(query, location, style)
      : `${showWord(recurs(query) ? word : word.slice(0, n), query, style)} is not in this ${query.ring ? 'ring' : 'sequence'}.`,
    location &&
      wraps(query, offsets?.at(-1) ?? location.place.offset) &&
      `${offsets?.[1] ? 'The last' : 'It'} runs over the end of the cycle, and on from its start.`,
    register && onBytes(register, word),
    onBigEndian(found, style),
    noteOnLetters(word, query, style),
  );
}
