// What there is to say about a search, besides its offset.
import { amount, counted } from '../../core/formats/phrases.js';
import { formatAlphabet } from '../../core/parse/alphabet.js';
import { isInteger } from '../../core/parse/register.js';
import { lengthOf } from '../../core/sequence.js';
import { sizeOf, type Word } from '../../core/word.js';
import { noteOnLetters, showText, showWord } from '../spelled.js';
import { present, type Style } from '../tool.js';
import { PATTERNS, PWNTOOLS, isPattern, type Match } from './patterns.js';
import type { Query } from './read.js';
import type { Found, Location } from './search.js';

const wraps = ({ word, n }: Query, { place }: Location): boolean =>
  place.offset + BigInt(Math.min(word.length, n)) > lengthOf(place.sequence);

function onLength(query: Query, { place, differsAt }: Location, style: Style): string | false {
  const { word, n, k, ring } = query;
  const show = (symbols: Word): string => showWord(symbols, query, style);
  if (word.length === n) return false;
  if (word.length < n) {
    const often =
      ring === undefined ? `It recurs: it is at ${amount(sizeOf({ n: n - word.length, k }))} offsets` : 'It may recur';
    return `${show(word)} is shorter than n=${n}, so this is ${style.stress('only its first offset')}. ${often}.`;
  }
  if (differsAt < 0) return `The rest of ${show(word)} follows it in the sequence.`;
  const [typed, actual] = [word, place.word].map((symbols) => show([symbols[differsAt]!]));
  return `${style.stress('The rest does not follow it')}, so ${show(word)} as a whole is not in this sequence: at place ${differsAt + 1} it has ${typed}, where the sequence has ${actual}.`;
}

function onBytes({ query, location, bigEndian }: Found, style: Style): string | false {
  const { register, word, n } = query;
  if (!register) return false;
  const isAsPwntools =
    isPattern(PWNTOOLS, query) && word.length >= n && location !== undefined && !wraps(query, location);
  const order = register.form.endsWith('list')
    ? 'bytes in the order given'
    : `little-endian bytes${isAsPwntools && isInteger(register) ? ', as pwntools does' : ''}`;
  const other =
    bigEndian?.offset === undefined
      ? 'which is not in the sequence'
      : `at offset ${showText(String(bigEndian.offset), style)}`;
  return present(
    `Read as a ${register.form}: ${order}.`,
    register.leftOut > 0 &&
      `Only the first ${word.length} are in the alphabet, so ${counted(register.leftOut, 'byte')} did not count.`,
    bigEndian && `Big-endian it is ${showWord(word.toReversed(), query, style)}, ${other}.`,
  ).join(' ');
}

function onMatch(match: Match, query: Query, style: Style): string {
  const { tools, sequence } = match.pattern;
  const { n, order } = sequence;
  const where = `${match.word.length < n ? 'first at' : 'at'} offset ${style.show(String(match.offset))}`;
  const options = style.options({ n, alphabet: formatAlphabet(sequence.alphabet), order });
  if (query.isLookup) return `The pattern of ${tools} holds it too, ${where} (${options}).`;
  return `In the pattern of ${tools}, ${showWord(match.word, sequence, style)} is ${where} (${options}).`;
}

export function notesOn(found: Found, style: Style): string[] {
  const { query, location, elsewhere } = found;
  const own = query.register && PATTERNS.find((pattern) => isPattern(pattern, query));
  return present(
    own && `This is the pattern of ${own.tools}.`,
    location
      ? onLength(query, location, style)
      : `${showWord(query.word.slice(0, query.n), query, style)} is not in this ring.`,
    location && wraps(query, location) && 'It runs over the end of the cycle, and on from its start.',
    onBytes(found, style),
    noteOnLetters(query.word, query, style),
    ...elsewhere.map((match) => onMatch(match, query, style)),
  );
}
