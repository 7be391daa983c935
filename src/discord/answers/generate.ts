import { createHash } from 'node:crypto';
import { graphemes, isDefault, separatorOf } from '../../core/alphabet.js';
import { WRITERS, noteOn, unitsOf, type Output } from '../../core/formats/index.js';
import { lengthOf } from '../../core/sequence.js';
import { sequenceName } from '../../tools/spelled.js';
import { code, codeBlock, counted, escape, lines, paragraphs, shorten } from '../markup.js';
import { explained, type Reply } from '../why.js';
import { sequenceLine } from './style.js';
import { LYNDON_BLOCKS, aboutSequence } from './terms.js';

/** What a worker reports about the output that it has written. */
interface Written {
  readonly bytes: number;
  readonly sha256: string;
  /** How many gzip parts the output was split into, or 0 if it is one plain file. */
  readonly parts: number;
  /** The first `HEAD_BYTES` bytes of the output, or all of it if it is shorter. */
  readonly head: Buffer;
}

/** An output up to this size is printed whole in the message, as well as attached. */
const MAX_PRINTED = 1100;
const MAX_PRINTED_LINES = 17;
/** How many characters of a longer output the message shows, which is about three lines on a phone. */
const MAX_PREVIEW = 84;
const MAX_PREVIEW_LINES = 4;
/**
 * How many bytes from the start of an output this view needs: enough for `MAX_PRINTED` characters of four bytes each.
 */
export const HEAD_BYTES = 4 * MAX_PRINTED;

const isSlice = (output: Output): boolean => output.start !== 0n || output.length !== lengthOf(output);

/**
 * The output's file name, without its extension. It contains none of the user's text: a short hash tells different
 * slices and alphabets apart.
 */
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

/** The start of a long output, which ends at a whole line if it can, and else at a whole symbol. */
function preview(text: string, hasSeparators: boolean): string {
  let size = 0;
  const start = graphemes(text)
    .filter(({ length }) => (size += length) <= MAX_PREVIEW)
    .join('');
  const wholeLines = text.slice(0, MAX_PREVIEW).split('\n').slice(0, -1);
  if (wholeLines.length > 0) return lines(...wholeLines.slice(0, MAX_PREVIEW_LINES), '…');
  return `${hasSeparators ? start.replace(/(?<= )[^ ]*$/, '') : start}…`;
}

function printed({ alphabet }: Output, { bytes, head }: Written): string {
  const text = head.toString().slice(0, -1);
  const whole = codeBlock(text);
  const fits = bytes === head.length && whole.length <= MAX_PRINTED && text.split('\n').length <= MAX_PRINTED_LINES;
  return fits ? whole : codeBlock(preview(text, separatorOf(alphabet) !== ''));
}

export function generateView(output: Output, written: Written): Reply {
  const { bytes, sha256, parts } = written;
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
    printed(output, written),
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
