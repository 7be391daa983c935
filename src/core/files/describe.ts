import { formatWord, isDefault } from '../alphabet.js';
import { formatAlphabet } from '../read/alphabet.js';
import { sizeOf } from '../word.js';
import type { Kinship } from '../verify/kinship.js';
import type { Search } from './find.js';
import type { Flaw, Verification } from './verify.js';

/** Marks up text that came from the file. */
type Show = (text: string) => string;

const count = (value: number | bigint): string => value.toLocaleString('en-US');

function describeKinship(kinship: Kinship | undefined): string {
  if (!kinship) return 'It is another sequence: neither prefer-max nor prefer-min, nor a rotation or reversal of one.';
  const { order, reversed, rotation } = kinship;
  const base = `${reversed ? 'the reversal of ' : ''}${order}`;
  return rotation === 0 ? `It is ${base}.` : `It is a rotation of ${base}, starting at its offset ${rotation}.`;
}

function describeFlaw(flaw: Flaw, { n, k, alphabet, form, length }: Verification, show: Show): string {
  switch (flaw.kind) {
    case 'repeat': {
      const [first, second] = flaw.offsets;
      const lines = form === 'words' ? ` (words ${first + 1} and ${second + 1} of the list)` : '';
      const [word, missing] = [flaw.word, flaw.missing].map((symbols) => show(formatWord(symbols, alphabet)));
      return `the word ${word} repeats, at offsets ${first} and ${second}${lines}, and ${missing} is missing.`;
    }
    case 'stray':
      return `${show(flaw.symbol)} at offset ${flaw.offset} is not in the alphabet.`;
    case 'broken-list':
      return `word ${flaw.line} of the list is not the word before it shifted by one symbol.`;
    case 'length': {
      const size = sizeOf({ n, k });
      const linear = form === 'words' || n === 1 ? '' : ` (or ${count(size + BigInt(n - 1))} in linear form)`;
      return `the length is ${count(length)}, and ${count(size)}${linear} was expected.`;
    }
  }
}

/** A verification in sentences. The first starts with `Valid` or `Not valid`. */
export function describeVerification(result: Verification, show: Show = String): string {
  const { n, k, alphabet, form, length, inferred, hasMargins } = result;
  const shape = form === 'words' ? 'a list of words' : `${form} form`;
  const symbols = formatAlphabet(alphabet);
  const mayDiffer = inferred.includes('alphabet') && !isDefault(alphabet) ? ' If its order is another, give it.' : '';
  return [
    result.valid
      ? `Valid: a De Bruijn sequence with n=${n}, k=${k}. ${describeKinship(result.kinship)}`
      : `Not valid for n=${n}, k=${k}: ${describeFlaw(result.flaw, result, show)}`,
    `Read ${count(length)} ${form === 'words' ? 'word' : 'symbol'}${length === 1 ? '' : 's'} (${shape}${hasMargins ? ', leaving out titles and comments' : ''}) ` +
      `over the alphabet ${show(symbols.length > 200 ? `${alphabet.slice(0, 8).join(' ')} …` : symbols)}.`,
    ...(inferred.length > 0 ? [`Inferred from the file: ${inferred.join(', ')}.${mayDiffer}`] : []),
  ].join('\n');
}

/** What a searched file was taken for. */
export function describeReading({ length, alphabet }: Search, show: Show = String): string {
  return `Read ${count(length)} symbols over the alphabet ${show(formatAlphabet(alphabet))}.`;
}
