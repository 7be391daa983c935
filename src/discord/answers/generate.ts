import { createHash } from 'node:crypto';
import { isDefault } from '../../core/alphabet.js';
import { WRITERS, noteOn, unitsOf, type Output } from '../../core/formats/index.js';
import { lengthOf } from '../../core/sequence.js';
import { sequenceName } from '../../tools/spelled.js';
import { code, codeBlock, counted, escape, lines, paragraphs, shorten } from '../markup.js';
import { explained, type Reply } from '../why.js';
import { sequenceLine } from './style.js';
import { LYNDON_BLOCKS, aboutSequence } from './terms.js';

/** What was made of an output. */
interface Made {
  readonly bytes: number;
  readonly sha256: string;
  /** How many gzip parts it took; 0 for one plain file. */
  readonly parts: number;
  /** The plain file. */
  readonly text?: Buffer | undefined;
}

/** What is printed in the message too. */
const MAX_PRINTED = 1100;
const MAX_PRINTED_LINES = 17;

const isSlice = (output: Output): boolean => output.start !== 0n || output.length !== lengthOf(output);

/** A name with none of the user's text in it. Slices and alphabets are told apart by a short hash. */
export function baseName(output: Output): string {
  const { format, direction, start, length, alphabet } = output;
  const hash = createHash('sha256')
    .update([start, length, ...alphabet].join(' '))
    .digest('hex');
  const tags = [
    format !== 'symbols' && format,
    direction === 'backward' && direction,
    (isSlice(output) || !isDefault(alphabet)) && hash.slice(0, 6),
  ];
  return [sequenceName(output), ...tags.filter(Boolean)].join('-');
}

function printed(file: Buffer | undefined): string | false {
  if (!file || file.length > 4 * MAX_PRINTED) return false;
  const text = file.toString().slice(0, -1);
  const block = codeBlock(text);
  return block.length <= MAX_PRINTED && text.split('\n').length <= MAX_PRINTED_LINES && block;
}

export function generateView(output: Output, { bytes, sha256, parts, text }: Made): Reply {
  const { format, direction, start } = output;
  const { noun, extension } = WRITERS[format];
  const name = baseName(output);
  const note = noteOn(output);
  const details = [
    sequenceLine(output),
    isSlice(output) && `from ${format === 'words' ? 'index' : 'offset'} ${code(shorten(String(start), 40))}`,
    format !== 'symbols' && `format ${format}`,
    direction === 'backward' && direction,
  ];
  const content = lines(
    `## ${output.pattern ? 'Pattern' : 'Sequence'} of ${counted(unitsOf(output), noun)}`,
    printed(text),
    parts > 0 &&
      `${counted(bytes, 'byte')} in ${counted(parts, 'gzip part')}. Join with ${code(`gzip -dc ${name}.*.${extension}.gz > ${name}.${extension}`)}`,
    note && escape(note),
    details.filter(Boolean).join(' · '),
    `-# SHA-256 ${code(sha256)}`,
  );
  const why = paragraphs(
    aboutSequence(output),
    format === 'lyndon' && LYNDON_BLOCKS,
    isSlice(output) &&
      (format === 'words'
        ? "The list starts at an **index**, which is the paper's number for a word: where it ends."
        : 'The file has a slice of it. Its **offset** is how many symbols come before the slice.'),
    `**SHA-256** is a checksum. If ${code(`sha256sum ${name}.${extension}`)} prints the same, your file is whole.`,
  );
  return explained(content, why);
}
