// Named records of letters, of any size: FASTA, FASTQ, and the sequence of a GenBank or EMBL entry.
import { quote } from '../../core/errors.js';
import type { Reader } from '../reading.js';
import { notOfKind, refusal } from '../refusals.js';
import { readLines, symbolsIn, type Grammar } from '../text/scan.js';

interface Format {
  /** How a file in this format begins. */
  readonly start: RegExp;
  readonly separators: string;
  /** The characters that no line can be made of but one of symbols. */
  readonly symbol?: RegExp;
  readonly grammar: () => Grammar;
}

const nameIn = (header: string): string => header.slice(1).trim().split(/\s/)[0]!;

const FORMATS: readonly Format[] = [
  {
    // FASTA: `>` and a name, then the letters.
    start: /^(?:[;#].*\n|\s)*>(?!>).*\n(?:;.*\n|\n)*(?:[A-Za-z][A-Za-z*.\- ]*|[A-Za-z\d][A-Za-z\d*.-]*)(?:\n|$)/,
    separators: '',
    symbol: /[a-z]/i,
    grammar: () => (line) => {
      if (line.startsWith('>')) return [{ label: nameIn(line) }];
      return [/^[;#]/.test(line) ? { comment: line } : { data: line }];
    },
  },
  {
    // FASTQ: four lines to a record, which are `@` and a name, the letters, `+`, and the letters' qualities.
    start: /^\s*@.*\n[A-Za-z.]+(?:\n\+|$)/,
    separators: '',
    grammar: () => {
      let count = 0;
      return (line, goesOn) => {
        const place = goesOn ? 1 : count++ % 4;
        if (!line.startsWith(['@', '', '+', ''][place]!))
          throw refusal(`is FASTQ, and the line ${quote(line)} is out of its place in a record.`);
        return [[{ label: nameIn(line) }], [{ data: line }]][place] ?? [];
      };
    },
  },
  {
    // GenBank and EMBL: from `ORIGIN` or `SQ` to `//`, lines of a position and groups of letters.
    start: /^ORIGIN *\n *1 [a-z]|^LOCUS {2}|^SQ {3}Sequence /im,
    separators: '0123456789',
    symbol: /[acgtn]/,
    grammar: () => {
      let isInside = false;
      return (line) => {
        const begins = /^(?:ORIGIN|SQ {3})/i.test(line);
        isInside = begins || (isInside && !line.startsWith('//'));
        return [begins ? { label: '' } : isInside ? { data: line } : { comment: line }];
      };
    },
  },
];

export const isFasta = (head: string): boolean => FORMATS.some(({ start }) => start.test(head));

export const readFasta: Reader = async (file, hints) => {
  const format = FORMATS.find(({ start }) => start.test(file.head));
  if (!format) throw notOfKind('fasta', 'it does not begin with “>” and a name');
  const { grammar, separators, symbol } = format;
  const sample = grammar();
  const data = file.head
    .split('\n')
    .flatMap((line) => (line ? sample(line, false, false) : []).map(({ data }) => data));
  const symbolsOf = symbolsIn(separators);

  // DNA is four bases, perhaps with the N that stands for an unknown one. Lower case only marks repeats or doubt.
  const letters = [...new Set(symbolsOf(data.join('')))].join('');
  const bases = ['ACGT', 'ACGU'].find(
    (set) =>
      new RegExp(`^[${set}N*.-]+$`, 'i').test(letters) &&
      [...set].every((base) => letters.toUpperCase().includes(base)),
  );
  const dna = bases && hints.k === undefined ? [...(/[A-Z]/.test(letters) ? bases : bases.toLowerCase())] : undefined;
  const style = { symbolsOf, isSymbol: (character: string): boolean => symbol?.test(character) ?? false };
  const { all, outline } = await readLines(file, style, grammar, { ...hints, alphabet: hints.alphabet ?? dna });
  const rows = outline.labelled(all);
  const empty = rows.lengths.indexOf(0);
  if (empty >= 0) throw refusal(`has no symbols in its record ${quote(rows.labels![empty] ?? '')}.`);
  return { fields: [{ rows }], ...outline.margins, alphabet: dna };
};
