// The notes that go with an answer of `find`.
import { amount } from '../../core/formats/phrases.js';
import { lengthOf, recurs } from '../../core/sequence.js';
import { sizeOf, type Word } from '../../core/word.js';
import type { Match } from '../crash/match.js';
import { describeMatches, listMatches, onLeftOut, onMatch, onReading, type CrashText } from '../crash/notes.js';
import { noteOnLetters, showText, showWord } from '../spelled.js';
import { present, type Style } from '../tool.js';
import type { Query } from './read.js';
import type { Found, Location } from './search.js';
import { allMatchesOf, type CrashValue } from './value.js';

/** Longer text is not repeated in a suggested command. */
const MAX_REPEATED = 80;

const wraps = (query: Query, offset: bigint): boolean =>
  offset + BigInt(Math.min(query.word.length, query.n)) > lengthOf(query);

function onLength(query: Query, { place, differsAt }: Location, style: Style): string | false {
  const { word, n, k, order } = query;
  const show = (symbols: Word): string => showWord(symbols, query, style);
  if (word.length === n) return false;
  if (word.length < n) {
    const first = order ? `the first of its ${amount(sizeOf({ n: n - word.length, k }))} offsets` : 'its first offset';
    return `${show(word)} is shorter than n=${n}, so this is ${style.stress(`only ${first}`)}.`;
  }
  if (differsAt < 0) return `All ${word.length} symbols of ${show(word)} match there.`;
  const [typed, actual] = [word, place.word].map((symbols) => show([symbols[differsAt]!]));
  return `${show(word)} ${style.stress('as a whole is not in this sequence')}. Only its first ${differsAt} symbols match: next it has ${typed}, where the sequence has ${actual}.`;
}

function onBigEndian({ query, bigEndian }: Found, style: Style): string | undefined {
  const offset = bigEndian?.offset;
  const where = offset === undefined ? 'which is not in the sequence' : `at offset ${showText(String(offset), style)}`;
  return bigEndian && `On a big-endian machine it is ${showWord(query.word.toReversed(), query, style)}, ${where}.`;
}

/** Names each pattern that holds the text, and the command that searches only those. */
function onCrash(typed: string, matches: readonly Match[], style: Style): string {
  const command = style.command(
    { name: 'crash', argument: 'value' },
    { value: typed.length <= MAX_REPEATED ? typed : undefined },
  );
  return `${style.stress('If this came from a crashed program')}, its offset is ${listMatches(matches, style)}. For that, use ${command}`;
}

export function describeValue(value: CrashValue, style: Style): CrashText {
  const { typed, matches, asCrash } = value;
  const text = describeMatches(allMatchesOf(value), style);
  const [best] = asCrash;
  const disagrees = best && (best.isReversed || best.isWidened) && best.hits[0].offset !== matches[0]!.hits[0].offset;
  return disagrees ? { ...text, notes: [onCrash(typed, asCrash, style), ...text.notes] } : text;
}

export function notesOn(found: Found, style: Style): string[] {
  const { query, location, offsets, elsewhere } = found;
  const { typed, word, n, register, asCrash = [] } = query;
  return present(
    asCrash.length > 0 && onCrash(typed, asCrash, style),
    location
      ? onLength(query, location, style)
      : `${showWord(recurs(query) ? word : word.slice(0, n), query, style)} is not in this ${query.ring ? 'ring' : 'sequence'}.`,
    location &&
      wraps(query, offsets?.at(-1) ?? location.place.offset) &&
      `${offsets?.[1] ? 'The last' : 'It'} runs over the end of the cycle, and on from its start.`,
    register && onLeftOut(register, word),
    asCrash.length === 0 && elsewhere && onMatch(elsewhere, style),
    noteOnLetters(word, query, style),
  );
}

/** How the word was read, if it was typed as bytes. */
export function detailsOn(found: Found, style: Style): string[] {
  const { word, register } = found.query;
  return present(register && onReading(register, showWord(word, found.query, style)), onBigEndian(found, style));
}
