// FASTA: records that each begin with a line of `>` and a name.
import { InputError, quote } from '../../core/errors.js';
import { MAX_SEQUENCES, checkSequenceCount, writtenAs } from '../cells/cells.js';
import { MIB, type TextFile } from '../file.js';
import { omitted, type Hints, type Reading } from '../reading.js';

const LIMIT = 16 * MIB;
const COMMENT = /^[;#].*/gm;
const GENBANK = /^ORIGIN *\n( *1 [a-z][a-z\d\s]*)/im;
const HEADER = /^>(.*)/m;
/** Letters, which may be in groups, or digits side by side; a gap and a stop too. */
const RESIDUES = /^(?:[A-Za-z*.\-\s]*|[A-Za-z\d*.\-\n]*)$/;

/** Four bases, perhaps with the N that stands for an unknown one. */
function basesIn(records: readonly string[]): string[] | undefined {
  const uses = (symbol: string): boolean => records.some((record) => record.includes(symbol));
  const bases = ['ACGT', 'ACGU', 'acgt', 'acgu'].find((set) => [...set].every(uses));
  const other = new RegExp(`[^${bases}Nn*.-]`);
  return bases && !records.some((record) => other.test(record)) ? [...bases] : undefined;
}

/** GenBank's form: after `ORIGIN`, lines of a position and groups of letters. */
function readGenBank(text: string): Reading {
  const parts = text.split(GENBANK);
  const records = parts.filter((_, i) => i % 2 === 1);
  checkSequenceCount(records.length);
  return {
    sequences: records.map((record) => writtenAs(record.replace(/[\s\d]+/g, ''))),
    leftOut: omitted(parts.filter((_, i) => i % 2 === 0).flatMap((part) => part.split('\n'))),
  };
}

/** One record needs this reader only if it is DNA, which may be in both cases. As plain text, it has no limit. */
function isMoreThanText({ head, tail, size }: TextFile, first: string): boolean {
  if (/\n>/.test(head.trim())) return /[a-z\d]/i.test(first);
  // A long record may have others after it.
  return size <= LIMIT && (tail !== undefined || basesIn([first.replace(/\s+/g, '').toUpperCase()]) !== undefined);
}

export async function readFasta(file: TextFile, hints: Hints): Promise<Reading[] | string> {
  if (GENBANK.test(file.head)) return [readGenBank(await file.whole(LIMIT, 'GenBank'))];
  const [before, , first] = file.head.replace(COMMENT, '').split(HEADER, 3);
  if (first === undefined || before!.trim() !== '') return 'it does not begin with “>” and a name.';
  if (!RESIDUES.test(first.trim())) return `${quote(first.trim())} is not a record's letters.`;
  if (!hints.isForced && !isMoreThanText(file, first)) return 'it is plain text under a title.';

  const text = await file.whole(LIMIT, 'FASTA');
  const parts = text
    .replace(COMMENT, '')
    .split(HEADER, 2 * MAX_SEQUENCES + 3)
    .slice(1);
  checkSequenceCount(parts.length / 2);
  const names = parts.filter((_, i) => i % 2 === 0).map((header) => header.trim());
  const written = parts.filter((_, i) => i % 2 === 1).map((record) => record.replace(/\s+/g, ''));
  if (written.some((record) => /[^!-~]/.test(record))) return 'its records are not ASCII.';
  const empty = written.indexOf('');
  if (empty >= 0) throw new InputError('file', `has no symbols in its record ${quote(names[empty]!)}.`);

  // Lower case only marks repeats or doubt, unless the alphabet tells the cases apart.
  const isMixed = !hints.alphabet && [/[a-z]/, /[A-Z]/].every((cased) => written.some((record) => cased.test(record)));
  const readingOf = (records: readonly string[]): Reading => ({
    sequences: records.map((record, i) => writtenAs(record, names[i]!.split(/\s/)[0])),
    leftOut: omitted(text.match(COMMENT) ?? []),
    alphabet: hints.k === undefined ? basesIn(records) : undefined,
  });
  if (!isMixed) return [readingOf(written)];
  const folded = readingOf(written.map((record) => record.toUpperCase()));
  return [{ ...folded, note: 'Lower case was read as upper case.' }, readingOf(written)];
}
