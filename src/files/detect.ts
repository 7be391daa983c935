// Which reader a file goes to. The first case that holds decides, and there is no second try.
import type { TextFile } from './file.js';
import type { Kind } from './kinds.js';
import { isFasta, readFasta } from './readers/fasta.js';
import { isInteger, readInteger } from './readers/integer.js';
import { isJson, readJson } from './readers/json.js';
import { isList, readList } from './readers/list.js';
import { isTable, readTable } from './readers/table.js';
import { readText } from './readers/text.js';
import type { Hints, Reader } from './reading.js';
import { MAX_BYTES } from './thresholds.js';

/** The kinds `rows` and `words` are not here: they say how rows are taken, whatever syntax they are written in. */
export const READERS = {
  text: readText,
  table: readTable,
  json: readJson,
  list: readList,
  fasta: readFasta,
  integer: readInteger,
} as const satisfies Partial<Record<Kind, Reader>>;

export type Syntax = keyof typeof READERS;

interface Case {
  readonly name: string;
  readonly holds: (file: TextFile, hints: Hints) => boolean | Promise<boolean>;
  readonly syntax: Syntax;
}

const CASES: readonly Case[] = [
  {
    name: 'it is all in the given alphabet, even if that has brackets or other signs',
    holds: ({ head }, { alphabet = [] }) => {
      const characters = new Set(alphabet.join(''));
      return /[^\p{L}\d]/u.test(alphabet.join('')) && [...head].every((one) => characters.has(one) || /\s/.test(one));
    },
    syntax: 'text',
  },
  { name: 'it has records of letters', holds: ({ head }) => isFasta(head), syntax: 'fasta' },
  {
    name: 'it is one flat array, too long to read whole',
    holds: async (file) =>
      /^[^[{]*(?:\[\w*\][^[{]*)?[[{][^[{]*$/.test(file.head) && (await file.isLarger(MAX_BYTES.list)),
    syntax: 'text',
  },
  { name: 'it is JSON', holds: isJson, syntax: 'json' },
  { name: 'it has constants', holds: ({ head }, hints) => !hints.column && isInteger(head, hints), syntax: 'integer' },
  { name: 'it has arrays', holds: ({ head }) => isList(head), syntax: 'list' },
  { name: 'it has columns', holds: ({ head }, { column }) => column !== undefined || isTable(head), syntax: 'table' },
];

export async function detect(file: TextFile, hints: Hints): Promise<Syntax> {
  const { kind } = hints;
  const saysHowRowsAreTaken = kind === 'rows' || kind === 'words';
  if (kind && !saysHowRowsAreTaken && kind !== 'table') return kind;
  for (const { holds, syntax } of CASES) {
    if (await holds(file, hints)) return kind === 'table' && syntax !== 'json' && syntax !== 'list' ? kind : syntax;
  }
  return kind === 'table' ? kind : 'text';
}
