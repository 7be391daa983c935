// A verification in sentences, for chat and for the shell alike.
import type { Alphabet } from '../../core/alphabet.js';
import { amount, counted } from '../../core/formats/phrases.js';
import { chanceOfValid, cycleLength, isDesign, isFullLength, type Design } from '../../core/length.js';
import type { Coverage } from '../../core/verify/coverage.js';
import type { Flaw, Shape } from '../../core/verify/judge.js';
import type { Kinship } from '../../core/verify/kinship.js';
import type { Together } from '../../core/verify/together.js';
import type { Trait } from '../../core/verify/traits.js';
import { sizeOf } from '../../core/word.js';
import { shellFlags } from '../shell-line.js';
import { present } from '../tool.js';
import { describeScans, describeTables } from './describe-scan.js';
import { describeDoubts, describeInferred, describeReading } from './describe-reading.js';
import type { Verification } from './verify.js';
import { EXAMPLES, listOf, showText, showWord, type Show, type Wording } from './wording.js';

export interface Report {
  readonly status: 'Valid' | 'Not valid' | 'Not valid as read';
  /** What the status applies to, as in "for n=3, k=2". */
  readonly scope?: string | undefined;
  /** The reason for the status. It starts in lower case, to follow a colon. */
  readonly cause: string;
  /** Why the reading may be at fault, and what to try. */
  readonly doubts: readonly string[];
  /** What else the sequence is, and what may change what the user does next. */
  readonly findings: readonly string[];
  /** What was read, and what was left out. */
  readonly reading: readonly string[];
  /** The counts behind the verdict. */
  readonly details: readonly string[];
}

const boardOf = ({ n, k }: Shape): string => `n=${n}, k=${k}`;
const wayOf = (isRing: boolean): string => (isRing ? 'as a ring' : 'straight through');
const ringLength = ({ n, form, length }: Shape): number => length - (form === 'linear' ? n - 1 : 0);

const isFull = (shape: Shape): boolean => ringLength(shape) === cycleLength(shape);
const howOften = (times: number): string => ['once', 'twice'][times - 1] ?? `${amount(times)} times`;

function designOf({ n, times = 1, alternating }: Design & { n: number }): string {
  const often = `word of ${n} occurs exactly ${howOften(times)}`;
  return alternating ? `no symbol follows itself, and each other ${often}` : `each ${often}`;
}

function nameOf({ order, reversed, rotation }: Kinship): string {
  const base = `${reversed ? 'the reversal of ' : ''}${order}`;
  return rotation === 0 ? base : `a rotation of ${base}, starting at its offset ${rotation}`;
}

function describeFlaw(flaw: Flaw, shape: Shape, show: Show): string {
  const { n, alphabet, form, length } = shape;
  switch (flaw.kind) {
    case 'repeat': {
      const [first, second] = flaw.offsets;
      const lines = form === 'words' ? ` (words ${first + 1} and ${second + 1} of the list)` : '';
      const missing = isFull(shape) ? `, and ${showWord(flaw.missing, alphabet, show)} is missing` : '';
      return `the word ${showWord(flaw.word, alphabet, show)} repeats, at offsets ${first} and ${second}${lines}${missing}.`;
    }
    case 'stray':
      return `${showText(flaw.symbol, show)} at offset ${flaw.offset} is not in the alphabet.`;
    case 'broken-list':
      return `word ${flaw.line} of the list is not the word before it shifted by one symbol.`;
    case 'bit-scan':
      return 'the constant is a De Bruijn sequence, but the bit scan that uses it gives wrong answers.';
    case 'neighbours':
      return `${showWord(flaw.word.slice(1), alphabet, show)} at offset ${flaw.offset} is followed by itself.`;
    case 'too-often':
      return `the word ${showWord(flaw.word, alphabet, show)} occurs more than ${howOften(shape.times!)}; the one too many is at offset ${flaw.offset}.`;
    case 'length': {
      const size = isDesign(shape) ? BigInt(cycleLength(shape)) : sizeOf(shape);
      const linear = form === 'words' || n === 1 ? '' : ` (or ${amount(size + BigInt(n - 1))} in linear form)`;
      return `the length is ${amount(length)}, and ${amount(size)}${linear} was expected.`;
    }
  }
}

function causeOf(result: Verification, show: Show): Pick<Report, 'scope' | 'cause'> {
  const { sequences } = result;
  if (sequences && (result.valid || result.flaw.kind !== 'bit-scan')) {
    const board = sequences.every((sequence) => boardOf(sequence) === boardOf(result)) && boardOf(result);
    const valid = sequences.filter((sequence) => sequence.valid).length;
    const full = isDesign(result) ? `trial orders in which ${designOf(result)},` : 'De Bruijn sequences';
    const what = sequences.every(isFull) ? full : 'rings in which no word repeats';
    if (result.valid)
      return { cause: `${amount(sequences.length)} sequences, all ${what}${board ? ` with ${board}` : ''}.` };
    const howMany = `${valid === 0 ? 'none' : amount(valid)} of the ${amount(sequences.length)} sequences`;
    return {
      scope: board ? `for ${board}` : undefined,
      cause: `${howMany} ${valid > 1 ? 'are valid by themselves' : 'is valid by itself'}.`,
    };
  }
  if (!result.valid) return { scope: `for ${boardOf(result)}`, cause: describeFlaw(result.flaw, result, show) };
  if (isDesign(result)) return { cause: `a trial order with ${boardOf(result)}, in which ${designOf(result)}.` };
  if (!isFull(result))
    return {
      cause: `a ring of ${counted(ringLength(result), 'symbol')} with ${boardOf(result)}, in which no word repeats.`,
    };
  const other = 'another sequence: none of the orders that can be named, nor a rotation or reversal of one';
  return {
    cause: `a De Bruijn sequence with ${boardOf(result)}. It is ${result.kinship ? nameOf(result.kinship) : other}.`,
  };
}

function describeTrait(trait: Trait, { n, k, alphabet }: Shape, { show, options }: Wording): string {
  switch (trait.kind) {
    case 'design': {
      const fix = { ...(trait.times! > 1 && { times: trait.times }), ...(trait.alternating && { alternating: true }) };
      return `It is a trial order: read ${wayOf(trait.isRing)}, ${designOf(trait)}. To accept it, add ${options(fix)}`;
    }
    case 'balanced':
      return 'It is a balanced ring: the words of every length occur as evenly as they can.';
    case 'repeated': {
      if (trait.n === 1) return `It is the same ${trait.period} symbols over and over.`;
      const what = trait.period === k ** trait.n ? 'a valid De Bruijn cycle' : 'a ring in which no word repeats';
      return `It is ${what} (n=${trait.n}, k=${k}), repeated: it starts again every ${amount(trait.period)} symbols.`;
    }
    case 'lacks-one': {
      const mend = `One more ${showWord(trait.word.slice(-1), alphabet, show)} in the longest run of them makes it a De Bruijn sequence.`;
      return `Read ${wayOf(trait.isRing)}, only ${showWord(trait.word, alphabet, show)} is missing, as in a shift register's output (an m-sequence). ${mend}`;
    }
    case 'double-stranded':
      return `Read ${wayOf(trait.isRing)}, each word of ${n} or its reverse complement occurs${trait.isOnce ? ' exactly once' : ''}: both strands together hold every word.`;
  }
}

function describeMissing(
  { missing, firstMissing }: Omit<Coverage, 'repeats'>,
  alphabet: Alphabet,
  show: Show,
): string | false {
  const words = listOf(
    firstMissing.map((word) => showWord(word, alphabet, show)),
    BigInt(missing),
  );
  return missing !== '0' && `${counted(BigInt(missing), 'word')} ${missing === '1' ? 'is' : 'are'} missing: ${words}.`;
}

function describeCount({ count, distinct }: Coverage, n: number, isRing: boolean): string {
  const differ = distinct === count ? 'which all differ' : `of which only ${amount(distinct)} are different`;
  return `Read ${wayOf(isRing)}, it has ${counted(count, 'word')} of ${n}, ${differ}.`;
}

/** The counts that the verdict and the findings have not given. `isRepeatSaid` is set if a finding has the first repeat. */
function detailsOf(result: Verification, show: Show, isRepeatSaid: boolean): string[] {
  const { n, alphabet, form, windows, straight } = result;
  if (!windows || (isFull(result) && windows.missing === '0')) return [];
  // The verdict on a full length names the first repeat and the first missing word.
  const isRepeat = !result.valid && result.flaw.kind === 'repeat';
  const isFullRepeat = isRepeat && isFull(result);
  const said = Number(isRepeat || isRepeatSaid);
  const repeats = windows.repeats
    .slice(said, said + EXAMPLES)
    .map(({ word, offsets }) => `${showWord(word, alphabet, show)} at ${offsets.join(' and ')}`);
  return present(
    !isFullRepeat && describeCount(windows, n, form === 'cyclic'),
    straight !== undefined && straight.count > 0 && describeCount(straight, n, false),
    repeats.length > 0 && `${said ? 'Next' : 'First'} repeats: ${repeats.join('; ')}.`,
    !(isFullRepeat && windows.missing === '1') && describeMissing(windows, alphabet, show),
  );
}

function describeTogether(together: Together, alphabet: Alphabet, show: Show): string[] {
  const { n, count, distinct, missing, areRings, repeats } = together;
  const start = `Together, read ${areRings ? 'as rings' : 'straight through'}, they hold`;
  if (missing === '0' && count === distinct) return [`${start} each word of ${n} exactly once: all ${amount(count)}.`];
  if (missing === '0') return [`${start} all ${amount(distinct)} words of ${n}, some more than once.`];
  const places = repeats[0]?.places.map(({ sequence, offset }) => `offset ${offset} of sequence ${sequence}`);
  return present(
    `${start} ${amount(distinct)} of the ${amount(sizeOf(together))} words of ${n}.`,
    places && `The first repeat is ${showWord(repeats[0]!.word, alphabet, show)}, at ${places.join(' and ')}.`,
    describeMissing(together, alphabet, show),
  );
}

/** A line for each sequence. If there is no room for all, the invalid ones are preferred. */
function describeEach(sequences: NonNullable<Verification['sequences']>, show: Show): string[] {
  const shown = [...sequences.entries()].sort(([, a], [, b]) => Number(a.valid) - Number(b.valid)).slice(0, EXAMPLES);
  const lines = shown
    .sort(([a], [b]) => a - b)
    .map(([i, sequence]) => {
      const name = `Sequence ${i + 1}${sequence.name ? ` (${showText(sequence.name, show)})` : ''}`;
      if (!sequence.valid)
        return `${name} is not valid for ${boardOf(sequence)}: ${describeFlaw(sequence.flaw, sequence, show)}`;
      return `${name} is valid for ${boardOf(sequence)}${sequence.kinship ? `: ${nameOf(sequence.kinship)}` : ''}.`;
    });
  return present(...lines, sequences.length > EXAMPLES && `… and ${amount(sequences.length - EXAMPLES)} more.`);
}

/** For a sequence that is too short: whether it would be valid as a ring, or else where a word repeats. */
function describeRing(result: Verification, { show, options }: Wording): string | false {
  const { windows, length, n, k, form, alphabet, traits } = result;
  if (
    result.valid ||
    result.flaw.kind !== 'length' ||
    !windows?.count ||
    length > k ** n ||
    isFullLength(length, k, { n })
  )
    return false;
  const [repeat] = windows.repeats;
  if (traits.length === 1 && traits[0]!.kind === 'design') return false;
  if (!repeat)
    return form === 'cyclic' && `No word repeats in it. If a shorter ring will do, add ${options({ partial: true })}`;
  return (
    traits.length === 0 &&
    `The word ${showWord(repeat.word, alphabet, show)} repeats in it, at offsets ${repeat.offsets.join(' and ')}.`
  );
}

/** Why a valid sequence may still not be what its maker needs. */
function cautionOn(result: Verification): string | false {
  const { valid, n, k, form, length, sequenceCount } = result;
  if (valid && isDesign(result) && form === 'cyclic' && n > 1)
    return `That counts round the ring, from the last trial to the first. To be run once through, it needs its first ${counted(n - 1, 'trial')} again at its end.`;
  const isTrivial = valid && sequenceCount === 1 && !isFull(result) && chanceOfValid(length, result) > 0.5;
  return (
    isTrivial &&
    `That says little: with n=${n} and ${k} symbols, most strings so short repeat no word. Check the alphabet.`
  );
}

export function reportOn(result: Verification, wording: Wording): Report {
  const { show, escape = String } = wording;
  const { valid, sequences, together, alphabet, column, otherColumns = [], isOnlyValid, layouts, doubts } = result;
  const others = listOf(otherColumns.map((name) => showText(name, show)));
  const taken = column === undefined ? 'That leaves out' : `That is the column ${showText(column, show)}, and not`;
  // Counts of words say nothing about a file that is likely to have been misread.
  const isMisread = doubts.some(({ fix }) => fix);
  const ring = !sequences && !isMisread && describeRing(result, wording);
  const arePieces = together && !valid && sequences!.every((sequence) => !sequence.valid);
  const strands = together && result.traits.find(({ kind }) => kind === 'double-stranded');
  const joint = together
    ? present(...describeTogether(together, alphabet, show), strands && describeTrait(strands, result, wording))
    : [];
  const apart = sequences ? describeEach(sequences, show) : [];
  const { scope, cause } = causeOf(result, show);
  return {
    status: valid ? 'Valid' : doubts.length > 0 ? 'Not valid as read' : 'Not valid',
    scope,
    cause: present(
      cause,
      isOnlyValid && `${taken} ${others}, ${otherColumns.length > 1 ? 'which are' : 'which is'} not valid.`,
      layouts && escape(`It was read as ${layouts.taken}, and not as ${layouts.usual}.`),
    ).join(' '),
    doubts: describeDoubts(doubts, wording),
    findings: present(
      cautionOn(result),
      ...describeScans(result, show),
      ...(arePieces ? joint : []),
      ...(sequences?.every((sequence) => sequence.valid) ? [] : apart),
      ...(sequences ? [] : [...result.traits.map((trait) => describeTrait(trait, result, wording)), ring]),
      others !== '' && !isOnlyValid && `The verdict is the same for ${others}. The column option picks one.`,
    ),
    reading: describeReading(result, show),
    details: isMisread
      ? []
      : present(
          ...describeTables(result),
          ...(sequences
            ? [...(valid ? apart : []), ...(arePieces ? [] : joint)]
            : detailsOf(result, show, ring !== false)),
          describeInferred(result),
        ),
  };
}

export function describeVerification(
  result: Verification,
  wording: Wording = { show: String, options: shellFlags },
): string {
  const { status, scope, cause, doubts, findings, reading, details } = reportOn(result, wording);
  // At a shell the last line is the one that is seen first, so that is where the next thing to try goes.
  return [`${present(status, scope).join(' ')}: ${cause}`, ...findings, ...reading, ...details, ...doubts].join('\n');
}
