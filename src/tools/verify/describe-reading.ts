// How a file was read, in sentences.
import { isDefault } from '../../core/alphabet.js';
import type { Doubt } from '../../core/errors.js';
import { counted } from '../../core/formats/phrases.js';
import { formatAlphabet } from '../../core/parse/alphabet.js';
import type { Kind } from '../../files/kinds.js';
import { present } from '../tool.js';
import type { Source } from './choose.js';
import { listOf, showText, type Show, type Wording } from './wording.js';

const PLACES: Partial<Record<Kind, string>> = {
  table: ' from a table',
  json: ' from JSON',
  list: ' from a list',
  fasta: ' from named records',
};

/** What was read, and what was not. */
export function describeReading(source: Source, show: Show = String): string[] {
  const { kind, column, form, length, alphabet, sequenceCount, note, leftOut, leftOutCount } = source;
  const size = form === 'words' ? `a list of ${counted(length, 'word')}` : counted(length, 'symbol');
  const linear = form === 'linear' ? ' in linear form' : '';
  const shape = sequenceCount > 1 ? ` in ${counted(sequenceCount, 'sequence')}` : linear;
  const place =
    column === undefined
      ? (PLACES[kind] ?? '')
      : ` from the ${kind === 'table' ? 'column' : 'field'} ${showText(column, show)}`;
  const omissions = leftOut.map(({ what, text }) => (what === 'text' ? '' : `the ${what} `) + showText(text, show));
  return present(
    `Read ${size}${shape}${place}, over the alphabet ${showText(formatAlphabet(alphabet), show)}.${note ? ` ${note}` : ''}`,
    leftOutCount > 0 && `Left out: ${listOf(omissions, leftOutCount)}.`,
  );
}

export function describeInferred({ inferred, alphabet }: Source): string | false {
  const mayDiffer =
    inferred.includes('alphabet') && !isDefault(alphabet)
      ? ' To rank the symbols another way, give the alphabet option.'
      : '';
  const names = inferred.map((name) => (name === 'alphabet' ? 'the alphabet' : name));
  return names.length > 0 && `Inferred from the symbols: ${listOf(names)}.${mayDiffer}`;
}

/** Each doubt, and the options that follow it up. */
export function describeDoubts(doubts: readonly Doubt[], { escape = String, options }: Wording): string[] {
  return doubts.flatMap(({ text, fix }) => present(escape(text), fix && `Try it again with ${options(fix)}`));
}
