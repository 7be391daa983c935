// What is said of one sequence.
import { amount, counted } from '../../../core/formats/phrases.js';
import { type Alphabet } from '../../../core/alphabet.js';
import type { Coverage } from '../../../core/verify/coverage.js';
import type { Kinship } from '../../../core/verify/kinship.js';
import type { Trait } from '../../../core/verify/traits.js';
import { sizeOf } from '../../../core/word.js';
import { type Pen } from './phrases.js';
import type { Flaw, Shape, Verification } from '../result.js';

export const boardOf = ({ n, k }: Shape): string => `n=${n}, k=${k}`;
const wayOf = (isRing: boolean): string => (isRing ? 'as a ring' : 'straight through');
export const isFull = ({ n, k, form, length }: Shape): boolean => length === k ** n + (form === 'linear' ? n - 1 : 0);
export const ringLength = ({ n, form, length }: Shape): number => length - (form === 'linear' ? n - 1 : 0);

export function nameOf({ order, reversed, rotation }: Kinship): string {
  const base = `${reversed ? 'the reversal of ' : ''}${order}`;
  return rotation === 0 ? base : `a rotation of ${base}, starting at its offset ${rotation}`;
}

export function describeFlaw(flaw: Flaw, { n, k, alphabet, form, length }: Shape, pen: Pen): string {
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
      const linear = form === 'words' || n === 1 ? '' : ` (or ${amount(size + BigInt(n - 1))} in linear form)`;
      return `the length is ${amount(length)}, and ${amount(size)}${linear} was expected.`;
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

export function verdictLine(result: Verification, pen: Pen): string {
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
      return `It is ${what} (n=${trait.n}, k=${k}), repeated: it starts again every ${amount(trait.period)} symbols.`;
    }
    case 'lacks-one': {
      const mend = `One more ${pen.word(trait.word.slice(-1), alphabet)} in the longest run of them makes it a De Bruijn sequence.`;
      return `Read ${wayOf(trait.isRing)}, only ${pen.word(trait.word, alphabet)} is missing, as in an m-sequence. ${mend}`;
    }
    case 'double-stranded':
      return `Read ${wayOf(trait.isRing)}, each word of ${n} or its reverse complement occurs${trait.isOnce ? ' exactly once' : ''}: both strands together hold every word.`;
  }
}

export function missingLine(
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

export function differ({ count: all, distinct }: Pick<Coverage, 'count' | 'distinct'>, n: number): string {
  return distinct === all
    ? `all ${amount(all)} windows of ${n} differ`
    : `${amount(distinct)} of ${amount(all)} windows of ${n} differ`;
}

export function reportLines(result: Verification, pen: Pen): (string | false | undefined)[] {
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
