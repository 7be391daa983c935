import { createHash } from 'node:crypto';
import { isDefault } from '../../core/alphabet.js';
import { unitsOf, type Output } from '../../core/formats/index.js';
import { sizeOf } from '../../core/word.js';
import { code, counted, lines, shorten } from '../markup.js';
import { describeSequence } from './place.js';

/** What was made of an output. */
interface Made {
  readonly bytes: number;
  readonly sha256: string;
  /** How many gzip parts it took; 0 for one plain file. */
  readonly parts: number;
  /** The plain file. */
  readonly text?: Buffer | undefined;
}

const isSlice = (output: Output): boolean => output.start !== 0n || output.length !== sizeOf(output);

/** A name with none of the user's text in it. Slices and alphabets are told apart by a short hash. */
export function baseName(output: Output): string {
  const { n, k, order, format, direction, start, length, alphabet } = output;
  const hash = createHash('sha256')
    .update([start, length, ...alphabet].join(' '))
    .digest('hex');
  const tags = [
    format !== 'symbols' && format,
    direction === 'backward' && direction,
    (isSlice(output) || !isDefault(alphabet)) && hash.slice(0, 6),
  ];
  return ['debruijn', `n${n}`, `k${k}`, order, ...tags.filter(Boolean)].join('-');
}

export function generateView(output: Output, { bytes, sha256, parts }: Made): string {
  const { format, direction, start } = output;
  const name = baseName(output);
  const details = [
    counted(unitsOf(output), format === 'words' ? 'word' : 'symbol') +
      (isSlice(output) ? ` from ${code(shorten(String(start), 40))}` : ''),
    format !== 'symbols' && `format ${format}`,
    direction === 'backward' && direction,
    counted(bytes, 'byte'),
  ];
  return lines(
    `**De Bruijn sequence** · ${describeSequence(output)}`,
    details.filter(Boolean).join(' · '),
    `SHA-256 ${code(sha256)}`,
    parts > 0 && `In ${counted(parts, 'gzip part')}. Join with ${code(`gzip -dc ${name}.*.txt.gz > ${name}.txt`)}`,
  );
}
