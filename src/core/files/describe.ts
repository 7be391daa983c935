// A verification in sentences, for chat and for the shell alike.
import { formatWord, type Alphabet } from '../alphabet.js';
import type { Coverage } from '../verify/coverage.js';
import type { Kinship } from '../verify/kinship.js';
import type { Together } from '../verify/together.js';
import type { Trait } from '../verify/traits.js';
import { sizeOf, type Word } from '../word.js';
import { count, counted, fitted, readingLines, type Pen, type Show } from './phrases.js';
import type { Flaw, Member, Shape, Source, Verification } from './result.js';

const boardOf = ({ n, k }: Shape): string => `n=${n}, k=${k}`;
const wayOf = (isRing: boolean): string => (isRing ? 'as a ring' : 'straight through');
const isFull = ({ n, k, form, length }: Shape): boolean => length === k ** n + (form === 'linear' ? n - 1 : 0);
const ringLength = ({ n, form, length }: Shape): number => length - (form === 'linear' ? n - 1 : 0);

function nameOf({ order, reversed, rotation }: Kinship): string {
  const base = `${reversed ? 'the reversal of ' : ''}${order}`;
  return rotation === 0 ? base : `a rotation of ${base}, starting at its offset ${rotation}`;
}

function describeFlaw(flaw: Flaw, { n, k, alphabet, form, length }: Shape, pen: Pen): string {
  switch (flaw.kind) {
    case 'repeat': {
      const [first, second] = flaw.offsets;
      const lines = form === 'words' ? ` (words ${first + 1} and ${second + 1} of the list)` : '';
      const missing = isFull({ n, k, alphabet, form, length })
        ? `, and ${pen.word(flaw.missing, alphabet)} is missing`
        : '';
      return `the word ${pen.word(flaw.word, alphabet)} repeats, at offsets ${first} and ${second}${lines}${missing}.`;
    }
    case 'stray':
      return `${pen.text(flaw.symbol)} at offset ${flaw.offset} is not in the alphabet.`;
    case 'broken-list':
      return `word ${flaw.line} of the list is not the word before it shifted by one symbol.`;
    case 'length': {
      const size = sizeOf({ n, k });
      const linear = form === 'words' || n === 1 ? '' : ` (or ${count(size + BigInt(n - 1))} in linear form)`;
      return `the length is ${count(length)}, and ${count(size)}${linear} was expected.`;
    }
  }
}

/** What tells a sound ring from a broken one, where both are too short. */
function soundness(result: Verification, pen: Pen): string {
  const { windows, length, n, k, alphabet } = result;
  if (result.valid || result.flaw.kind !== 'length' || !windows?.count || length > k ** n || result.traits.length > 0)
    return '';
  const [repeat] = windows.repeats;
  if (!repeat) return ' No word repeats in it.';
  return ` And the word ${pen.word(repeat.word, alphabet)} repeats, at offsets ${repeat.offsets.join(' and ')}.`;
}

function verdictLine(result: Verification, pen: Pen): string {
  if (!result.valid)
    return `Not valid for ${boardOf(result)}: ${describeFlaw(result.flaw, result, pen)}${soundness(result, pen)}`;
  if (!isFull(result))
    return `Valid: a ring of ${counted(ringLength(result), 'symbol')} with ${boardOf(result)}, in which no word repeats.`;
  const kinship = result.kinship
    ? nameOf(result.kinship)
    : 'another sequence: none of the orders that can be named, nor a rotation or reversal of one';
  return `Valid: a De Bruijn sequence with ${boardOf(result)}. It is ${kinship}.`;
}

function describeTrait(trait: Trait, { n, k, alphabet }: Shape, pen: Pen): string {
  switch (trait.kind) {
    case 'repeated': {
      const what = trait.period === k ** trait.n ? 'a valid De Bruijn cycle' : 'a ring in which no word repeats';
      return `It is ${what} (n=${trait.n}, k=${k}), repeated: it starts again every ${count(trait.period)} symbols.`;
    }
    case 'lacks-one': {
      const mend = `One more ${pen.word(trait.word.slice(-1), alphabet)} in the longest run of them makes it a De Bruijn sequence.`;
      return `Read ${wayOf(trait.isRing)}, only ${pen.word(trait.word, alphabet)} is missing, as in an m-sequence. ${mend}`;
    }
    case 'double-stranded':
      return `Read ${wayOf(trait.isRing)}, each word of ${n} or its reverse complement occurs${trait.isOnce ? ' exactly once' : ''}: both strands together hold every word.`;
  }
}

function missingLine(
  { missing, firstMissing }: Pick<Coverage, 'missing' | 'firstMissing'>,
  alphabet: Alphabet,
  pen: Pen,
): string | false {
  const words = pen.list(
    firstMissing.map((word) => pen.word(word, alphabet)),
    BigInt(missing),
  );
  return missing !== '0' && `${counted(BigInt(missing), 'word')} ${missing === '1' ? 'is' : 'are'} missing: ${words}.`;
}

function differ({ count: all, distinct }: Pick<Coverage, 'count' | 'distinct'>, n: number): string {
  return distinct === all
    ? `all ${count(all)} windows of ${n} differ`
    : `${count(distinct)} of ${count(all)} windows of ${n} differ`;
}

function reportLines(result: Verification, pen: Pen): (string | false | undefined)[] {
  const { n, alphabet, form, windows, straight, leastN } = result;
  if (!windows || (result.valid && isFull(result))) return [];
  const repeats = windows.repeats
    .slice(0, pen.examples)
    .map(({ word, offsets }) => `${pen.word(word, alphabet)} at ${offsets.join(' and ')}`);
  const isSound =
    !result.valid && result.flaw.kind === 'length' && form === 'cyclic' && windows.distinct === windows.count;
  const asRing = leastN?.ring ? `n=${leastN.ring} as a ring` : 'none as a ring';
  return [
    ...result.traits.map((trait) => describeTrait(trait, result, pen)),
    `Read ${wayOf(form === 'cyclic')}, ${differ(windows, n)}${straight?.count ? `; straight through, ${differ(straight, n)}` : ''}.` +
      (isSound ? ' The partial option accepts such a ring.' : ''),
    repeats.length > 0 && `First repeats: ${repeats.join('; ')}.`,
    missingLine(windows, alphabet, pen),
    leastN && `The least n at which all windows differ is ${asRing}, and n=${leastN.straight} straight through.`,
  ];
}

function describeMember(member: Member, index: number, arePieces: boolean, pen: Pen): string {
  const name = `Sequence ${index + 1}${member.name ? ` (${pen.text(member.name, 24)})` : ''}`;
  if (!member.valid) {
    const { flaw, distinct, length, form, n } = member;
    const isRing = flaw.kind === 'length' && form === 'cyclic' && distinct !== undefined && !arePieces;
    const windows = isRing ? ` As a ring, ${differ({ count: length, distinct }, n)}.` : '';
    return `${name} is not valid for ${boardOf(member)}: ${describeFlaw(flaw, member, pen)}${windows}`;
  }
  const what = member.kinship
    ? `: ${nameOf(member.kinship)}`
    : isFull(member)
      ? ''
      : ` as a ring of ${count(ringLength(member))}`;
  return `${name} is valid for ${boardOf(member)}${what}.`;
}

function togetherLines(together: Together, alphabet: Alphabet, pen: Pen): (string | false)[] {
  const { n, count: all, distinct, missing, areRings, repeats } = together;
  const start = `Together, read ${areRings ? 'as rings' : 'straight through'}, they hold`;
  if (missing === '0' && all === distinct) return [`${start} each word of ${n} exactly once: all ${count(all)}.`];
  if (missing === '0') return [`${start} all ${count(distinct)} words of ${n}, in ${count(all)} windows.`];
  const places = repeats[0]?.places
    .map(({ sequence, offset }) => `offset ${offset} of sequence ${sequence}`)
    .join(' and ');
  const repeat = repeats[0] ? ` The first repeat is ${pen.word(repeats[0].word, alphabet)}, at ${places}.` : '';
  return [
    `${start} ${count(distinct)} of the ${count(sizeOf(together))} words of ${n}, in ${count(all)} windows.${repeat}`,
    missingLine(together, alphabet, pen),
  ];
}

function severalLines(result: Verification, members: readonly Member[], pen: Pen): (string | false)[] {
  const total = count(members.length);
  const valid = members.filter((member) => member.valid).length;
  const arePieces = valid === 0 && result.together?.missing === '0';
  const isOneBoard = members.every((member) => boardOf(member) === boardOf(result));
  const what = members.every(isFull) ? 'De Bruijn sequences' : 'rings in which no word repeats';
  const verdict = result.valid
    ? `Valid: ${total} sequences, all ${what}${isOneBoard ? ` with ${boardOf(result)}` : ''}.`
    : `Not valid${isOneBoard ? ` for ${boardOf(result)}` : ''}: ${valid === 0 ? 'none' : count(valid)} of the ${total} sequences ${valid > 1 ? 'are valid by themselves' : 'is valid by itself'}.`;
  // Those that are not valid come first, if there is no room for all.
  const shown = [...members.keys()]
    .sort((a, b) => Number(members[a]!.valid) - Number(members[b]!.valid))
    .slice(0, pen.examples)
    .sort((a, b) => a - b);
  return [
    verdict,
    ...(result.together ? togetherLines(result.together, result.alphabet, pen) : []),
    ...shown.map((index) => describeMember(members[index]!, index, arePieces, pen)),
    members.length > shown.length && `… and ${count(members.length - shown.length)} more.`,
  ];
}

/** A verification in sentences that fit a chat message. The first starts with `Valid` or `Not valid`. */
export function describeVerification(result: Verification, show: Show = String): string {
  return fitted(show, (pen) => [
    ...(result.sequences
      ? severalLines(result, result.sequences, pen)
      : [verdictLine(result, pen), ...reportLines(result, pen)]),
    ...readingLines(result, pen),
  ]);
}

/** What a file was taken for. */
export function describeReading(source: Source, show: Show = String): string {
  return fitted(show, (pen) => readingLines(source, pen));
}

const WORD_FIELDS = ['word', 'missing'];

/** A verification with each word as text, for people who read its JSON. */
export function spellWords(result: Verification): Record<string, unknown> {
  function spell(value: unknown, key: string, alphabet: Alphabet): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value)) {
      const own = 'alphabet' in value ? (value.alphabet as Alphabet) : alphabet;
      return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, spell(field, name, own)]));
    }
    if (WORD_FIELDS.includes(key)) return formatWord(value as Word, alphabet);
    return value.map((item) => spell(item, key === 'firstMissing' ? 'word' : '', alphabet));
  }
  return spell(result, '', result.alphabet) as Record<string, unknown>;
}
