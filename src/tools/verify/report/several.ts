// What is said of a file with several sequences.
import { amount } from '../../../core/formats/phrases.js';
import { type Alphabet } from '../../../core/alphabet.js';
import type { Together } from '../../../core/verify/together.js';
import { sizeOf } from '../../../core/word.js';
import { type Pen } from './phrases.js';
import type { Member, Verification } from '../result.js';
import { boardOf, describeFlaw, differ, isFull, missingLine, nameOf, ringLength } from './one.js';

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
      : ` as a ring of ${amount(ringLength(member))}`;
  return `${name} is valid for ${boardOf(member)}${what}.`;
}

function togetherLines(together: Together, alphabet: Alphabet, pen: Pen): (string | false)[] {
  const { n, count: all, distinct, missing, areRings, repeats } = together;
  const start = `Together, read ${areRings ? 'as rings' : 'straight through'}, they hold`;
  if (missing === '0' && all === distinct) return [`${start} each word of ${n} exactly once: all ${amount(all)}.`];
  if (missing === '0') return [`${start} all ${amount(distinct)} words of ${n}, in ${amount(all)} windows.`];
  const places = repeats[0]?.places
    .map(({ sequence, offset }) => `offset ${offset} of sequence ${sequence}`)
    .join(' and ');
  const repeat = repeats[0] ? ` The first repeat is ${pen.word(repeats[0].word, alphabet)}, at ${places}.` : '';
  return [
    `${start} ${amount(distinct)} of the ${amount(sizeOf(together))} words of ${n}, in ${amount(all)} windows.${repeat}`,
    missingLine(together, alphabet, pen),
  ];
}

export function severalLines(result: Verification, members: readonly Member[], pen: Pen): (string | false)[] {
  const total = amount(members.length);
  const valid = members.filter((member) => member.valid).length;
  const arePieces = valid === 0 && result.together?.missing === '0';
  const isOneBoard = members.every((member) => boardOf(member) === boardOf(result));
  const what = members.every(isFull) ? 'De Bruijn sequences' : 'rings in which no word repeats';
  const verdict = result.valid
    ? `Valid: ${total} sequences, all ${what}${isOneBoard ? ` with ${boardOf(result)}` : ''}.`
    : `Not valid${isOneBoard ? ` for ${boardOf(result)}` : ''}: ${valid === 0 ? 'none' : amount(valid)} of the ${total} sequences ${valid > 1 ? 'are valid by themselves' : 'is valid by itself'}.`;
  // Those that are not valid come first, if there is no room for all.
  const shown = [...members.keys()]
    .sort((a, b) => Number(members[a]!.valid) - Number(members[b]!.valid))
    .slice(0, pen.examples)
    .sort((a, b) => a - b);
  return [
    verdict,
    ...(result.together ? togetherLines(result.together, result.alphabet, pen) : []),
    ...shown.map((index) => describeMember(members[index]!, index, arePieces, pen)),
    members.length > shown.length && `… and ${amount(members.length - shown.length)} more.`,
  ];
}
