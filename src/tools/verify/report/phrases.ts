// The pieces that descriptions are made of, and the lines that say how a file was read.
import { amount, counted } from '../../../core/formats/phrases.js';
import { formatWord, isDefault, type Alphabet } from '../../../core/alphabet.js';
import { formatAlphabet } from '../../../core/parse/alphabet.js';
import type { Word } from '../../../core/word.js';
import type { Kind } from '../../../files/kinds.js';
import type { Source } from '../result.js';

/** Marks up text that came from the file. */
export type Show = (text: string) => string;

/** What a Discord message has room for, beside a line that names the file. */
const MAX_LENGTH = 1700;
/** How many examples a list has, and how many characters each, from the fullest description to the tersest. */
const DETAIL = [
  { examples: 5, characters: 100 },
  { examples: 3, characters: 64 },
  { examples: 2, characters: 40 },
  { examples: 1, characters: 16 },
];
const LEFT_OUT_LENGTH = 40;

const PLACES: Readonly<Record<Kind, string>> = {
  text: '',
  words: '',
  rows: ', one on each line',
  table: ' from a table',
  json: ' from JSON',
  list: ' from a list',
  fasta: ' from FASTA',
  integer: '',
};

/** Writes what came from a file, at some level of detail. */
export interface Pen {
  text(text: string, most?: number): string;
  word(word: Word, alphabet: Alphabet): string;
  /** `a, b and c`, or `a, b and 7 more`. */
  list(items: readonly string[], total?: number | bigint): string;
  readonly examples: number;
}

/** The fullest description that fits a message. */
export function fitted(show: Show, write: (pen: Pen) => (string | false | undefined)[]): string {
  let lines: string[] = [];
  for (const { examples, characters } of DETAIL) {
    const text: Pen['text'] = (whole, most = characters) => {
      const visible = Array.from(whole.slice(0, 4 * characters).replace(/[\p{Cc}\p{Zl}\p{Zp}\s]+/gu, ' '));
      const size = Math.min(most, characters);
      return show(visible.slice(0, size).join('') + (visible.length > size ? '…' : ''));
    };
    const list: Pen['list'] = (items, total = items.length) => {
      const shown = items.slice(0, examples);
      const more = BigInt(total) - BigInt(shown.length);
      if (more > 0n) shown.push(`${amount(more)} more`);
      return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join();
    };
    const pen: Pen = { text, list, examples, word: (word, alphabet) => text(formatWord(word, alphabet)) };
    lines = write(pen).filter((line) => typeof line === 'string');
    if (lines.join('\n').length <= MAX_LENGTH) break;
  }
  while (lines.length > 1 && lines.join('\n').length > MAX_LENGTH) lines.pop();
  return lines.join('\n');
}

function readLine({ kind, column, form, length, alphabet, sequenceCount, note }: Source, pen: Pen): string {
  const size = counted(length, form === 'words' ? 'word' : 'symbol');
  const shape =
    sequenceCount > 1
      ? `in ${counted(sequenceCount, 'sequence')}`
      : `(${form === 'words' ? 'a list of words' : `${form} form`})`;
  const place =
    column === undefined ? PLACES[kind] : ` from the ${kind === 'table' ? 'column' : 'field'} ${pen.text(column)}`;
  const where = kind === 'rows' && sequenceCount > 1 ? `${place},` : kind === 'rows' ? '' : place;
  return `Read ${size} ${shape}${where} over the alphabet ${pen.text(formatAlphabet(alphabet))}.${note ? ` ${note}` : ''}`;
}

export function readingLines(source: Source, pen: Pen): (string | false)[] {
  const { leftOut, leftOutCount, otherColumns = [], inferred, alphabet } = source;
  const omissions = leftOut.map(
    ({ what, text }) => (what === 'text' ? '' : `the ${what} `) + pen.text(text, LEFT_OUT_LENGTH),
  );
  const others = pen.list(otherColumns.map((name) => pen.text(name)));
  const mayDiffer = inferred.includes('alphabet') && !isDefault(alphabet) ? ' If its order is another, give it.' : '';
  return [
    readLine(source, pen),
    leftOutCount > 0 && `Left out: ${pen.list(omissions, leftOutCount)}.`,
    otherColumns.length > 0 && `There may be symbols in ${others} too: the column option picks one.`,
    inferred.length > 0 && `Inferred from the file: ${inferred.join(', ')}.${mayDiffer}`,
  ];
}
