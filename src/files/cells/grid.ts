// Rows of cells, from a table or from nested arrays. Each column is a field, but columns that are alike make one.
import { InputError } from '../../core/errors.js';
import { amount } from '../../core/formats/phrases.js';
import { pause } from '../../core/work.js';
import { namesBlocks, namesPeople, stemOf } from '../names.js';
import { isNumber } from '../numbers.js';
import type { Field, Hints } from '../reading.js';
import { MAX_CELLS, MAX_ROWS, MAX_SEQUENCES } from '../thresholds.js';
import { areOffsets, areSymbols, fieldOf, rowsOf } from './column.js';

export type Row = readonly string[];

export interface Grid {
  readonly header?: Row | undefined;
  readonly rows: readonly Row[];
}

export function checkGridSize(rows: number, cells: number): void {
  if (rows <= MAX_ROWS && cells <= MAX_CELLS) return;
  const limit = `${amount(MAX_ROWS)} rows and ${amount(MAX_CELLS)} cells`;
  throw new InputError(
    'file',
    `is a table, which may have ${limit} at most. Save the symbols alone, as plain text of any size.`,
  );
}

export const columnOf = (rows: readonly Row[], index: number): string[] => rows.map((row) => row[index] ?? '');

/** Whether a column names or counts the rows: its cells all differ, and half of them do not recur in any other column. */
export function isKey(rows: readonly Row[], index: number): boolean {
  const counts = new Map(columnOf(rows, index).map((cell) => [cell, 0]));
  if (counts.size < rows.length) return false;
  for (const row of rows) for (const cell of row) if (counts.has(cell)) counts.set(cell, counts.get(cell)! + 1);
  const recurring = [...counts.values()].filter((count) => count > 2).length;
  // Of two rows, one may begin with a stray.
  return recurring * 2 <= (rows.length > 2 ? rows.length : 0);
}

/** Whether some columns hold numbers and others hold words. */
export function isMixed(rows: readonly Row[]): boolean {
  const columns = rows[0]!.map((_, i) => columnOf(rows, i).filter(Boolean)).filter(({ length }) => length > 0);
  const areNumbers = columns.map((cells) => cells.every(isNumber));
  const areWords = columns.map((cells) => !cells.some(isNumber));
  return areNumbers.includes(true) && areWords.includes(true) && areNumbers.every((is, i) => is || areWords[i]);
}

/** Where the columns begin that are alike: `t1, t2, t3` under a header, or else all but a key. */
function alikeFrom({ header, rows }: Grid, width: number): number {
  if (header && header.length < width) return width;
  if (header) return header.findLastIndex((name) => stemOf(name) !== stemOf(header.at(-1)!) || name === '') + 1;
  const from = isKey(rows, 0) ? 1 : 0;
  const rest = rows.map((row) => row.slice(from));
  if (rows.length < width) return from;
  // Beside a key, the columns of a tall table may hold different things.
  const valuesIn = (i: number): string => [...new Set(columnOf(rest, i))].sort().join();
  const differ =
    from > 0 ? rest[0]!.some((_, i) => valuesIn(i) !== valuesIn(0)) : rest[0]!.some((_, i) => isKey(rest, i));
  return differ || isMixed(rest) ? width : from;
}

async function matrixOf({ header, rows }: Grid, from: number, hints: Hints): Promise<Field | undefined> {
  const cells = rows.map((row) => row.slice(from, row.findLastIndex((cell) => cell !== '') + 1));
  const gap = cells.findIndex((row) => row.includes(''));
  // Columns of different heights are read one by one.
  if ((gap >= 0 && header && rows.length > header.length) || !areSymbols(cells.flat().filter(Boolean), hints))
    return undefined;
  const keys = from > 0 ? columnOf(rows, 0) : undefined;
  const labels = keys && !areOffsets(keys, cells[0]!.length) ? keys : undefined;
  const fault = gap < 0 ? undefined : new InputError('file', `has an empty cell in row ${gap + 1} of its table.`);
  return { fault, rows: await rowsOf(cells, hints, { labels, columns: header?.slice(from) ?? [] }) };
}

export async function fieldsOfGrid(grid: Grid, hints: Hints): Promise<Field[]> {
  const { header, rows } = grid;
  const width = rows.reduce((widest, { length }) => Math.max(widest, length), header?.length ?? 0);
  checkGridSize(rows.length, rows.length * width);
  const from = hints.column === undefined ? alikeFrom(grid, width) : width;
  const matrix = width - from > 1 ? await matrixOf(grid, from, hints) : undefined;
  const names = Array.from(
    { length: Math.min(matrix ? from : width, MAX_SEQUENCES) },
    (_, i) => header?.[i] || String(i + 1),
  );

  const people = names.findIndex(namesPeople);
  const parting = [people, names.findIndex(namesBlocks)].find((i) => i >= 0 && new Set(columnOf(rows, i)).size > 1);
  const groups = parting === undefined ? undefined : { keys: columnOf(rows, parting), areBlocks: parting !== people };
  const labels = columnOf(rows, 0);
  const fields: Field[] = [];
  for (const [i, name] of names.entries()) {
    await pause();
    const isLabel = namesPeople(name) || namesBlocks(name) || (i === 0 && width > 1 && !header && isKey(rows, 0));
    const field = await fieldOf({ name, values: columnOf(rows, i), labels: i > 0 ? labels : undefined, groups }, hints);
    fields.push(isLabel ? { ...field, isAside: true } : field);
  }
  return matrix ? [...fields, matrix] : fields;
}
