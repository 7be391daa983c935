import type { Kind } from '../kinds.js';
import type { Reader } from '../reading.js';
import { readFasta } from './fasta.js';
import { readInteger } from './integer.js';
import { readJson } from './json.js';
import { readList } from './list.js';
import { readRows } from './rows.js';
import { readTable } from './table.js';
import { readText } from './text.js';
import { readWords } from './words.js';

/** Every reader, in the order in which they are offered a file: those with the surest marks first. */
export const READERS: Readonly<Record<Kind, Reader>> = {
  fasta: readFasta,
  json: readJson,
  integer: readInteger,
  words: readWords,
  list: readList,
  table: readTable,
  rows: readRows,
  text: readText,
};
