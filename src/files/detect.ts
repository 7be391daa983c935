// Which reader a file goes to. The first case that holds decides, and there is no second try.
import { isPhrase } from '../core/alphabet.js';
import { isSign } from '../core/series.js';
import type { TextFile } from './file.js';
import { KINDS, type Kind } from './kinds.js';
import { hasScans, readScans } from './readers/bit-scan.js';
import { isFasta, readFasta } from './readers/fasta.js';
import { isInteger, readInteger } from './readers/integer.js';
import { isJson, readJson } from './readers/json.js';
import { isList, readList } from './readers/list.js';
import { isRecords, readRecords } from './readers/records.js';
import { isRegularTable, isTable, readTable, sampleOf } from './readers/table.js';
import { readText } from './readers/text.js';
import type { Hints, Reader } from './reading.js';
import { most } from './spacing.js';
import { MAX_BYTES } from './thresholds.js';

export interface Case {
  readonly kind: Kind;
  readonly holds: (file: TextFile, hints: Hints) => boolean | Promise<boolean>;
  readonly read: Reader;
}

/** Whether the file is written in the given alphabet, whose brackets, signs or spaces must then not be read as syntax. */
function isSpelt({ head }: TextFile, { alphabet = [] }: Hints): boolean {
  const characters = new Set(alphabet.join(''));
  if (alphabet.some(isPhrase) && most(head.trim().split('\n'), (line) => alphabet.includes(line.trim()))) return true;
  return alphabet.some(isSign) && [...head].every((one) => characters.has(one) || /\s/.test(one));
}

/** Whether the file is one flat array that is too long to parse whole, and must be streamed as text. */
const isLongArray = async (file: TextFile): Promise<boolean> =>
  /^[^[{]*(?:\[\w*\][^[{]*)?[[{][^[{]*$/.test(file.head) && file.isLarger(MAX_BYTES.list);

const namesColumns = ({ column, where, by }: Hints): boolean => (column ?? where ?? by) !== undefined;

const CASES: readonly Case[] = [
  { kind: 'text', holds: isSpelt, read: readText },
  { kind: 'fasta', holds: ({ head }) => isFasta(head), read: readFasta },
  {
    kind: 'integer',
    holds: (file, hints) => !namesColumns(hints) && !hints.alphabet && hasScans(file),
    read: readScans,
  },
  { kind: 'text', holds: isLongArray, read: readText },
  { kind: 'table', holds: ({ head }) => isRecords(head), read: readRecords },
  { kind: 'json', holds: isJson, read: readJson },
  { kind: 'table', holds: ({ head }) => isRegularTable(head), read: readTable },
  { kind: 'integer', holds: ({ head }, hints) => !namesColumns(hints) && isInteger(head, hints), read: readInteger },
  { kind: 'list', holds: ({ head }) => isList(head), read: readList },
  {
    kind: 'table',
    holds: async (file, hints) => namesColumns(hints) || isTable(await sampleOf(file)),
    read: readTable,
  },
  { kind: 'text', holds: () => true, read: readText },
];

/** The kinds that a given one leaves open. `rows`, `words` and `table` also say how to lay out the rows of an array. */
function kindsFor(given: Kind | undefined): readonly Kind[] {
  if (given === undefined || given === 'rows' || given === 'words') return KINDS;
  return given === 'table' ? ['json', 'list', given] : [given];
}

export async function detect(file: TextFile, hints: Hints): Promise<Case> {
  const cases = CASES.filter(({ kind }) => kindsFor(hints.kind).includes(kind));
  for (const one of cases.slice(0, -1)) if (await one.holds(file, hints)) return one;
  return cases.at(-1)!;
}
