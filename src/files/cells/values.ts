// Finds the symbols in nested arrays and objects, whether they came from JSON or from source code.
import { InputError } from '../../core/errors.js';
import { choose, indexOfName, noSuchColumn, takingOnly, type Choice, type Part } from './choice.js';
import { checkGridSize, readGrid, type Row } from './grid.js';
import type { Hints } from '../reading.js';
import { readSeries } from './series.js';

export type Value = string | number | boolean | null | readonly Value[] | Fields;
export interface Fields {
  readonly [name: string]: Value;
}

export const MAX_DEPTH = 16;
/** An object with more fields is a table of records, each under its own key. */
const MAX_FIELDS = 1000;
/** Records with more different keys than this make no table. */
const MAX_KEYS = 64;

const isArray = (value: Value): value is readonly Value[] => Array.isArray(value);
const isScalar = (value: Value): value is string | number | boolean | null =>
  typeof value !== 'object' || value === null;

/** An array inside a cell is its items with spaces between them. */
function textOf(value: Value, depth: number): string {
  if (isScalar(value)) return String(value).trim();
  return depth > MAX_DEPTH
    ? ''
    : Object.values(value)
        .map((item) => textOf(item, depth + 1))
        .join(' ');
}

function readArray(
  items: readonly Value[],
  hints: Hints,
  depth: number,
): Promise<Choice | undefined> | Choice | undefined {
  const cellsOf = (values: readonly Value[]): Row => values.map((value) => textOf(value, depth));
  if (items.length === 0) return undefined;
  if (items.length === 1 && !isScalar(items[0]!)) return readValue(items[0]!, hints, depth + 1);
  if (items.every((item) => isScalar(item) || (isArray(item) && item.length === 1 && isScalar(item[0]!)))) {
    if (hints.column !== undefined) throw noSuchColumn([], hints.column);
    return readSeries(cellsOf(items), hints, (index) => `item ${index + 1} of its list`);
  }
  if (items.every(isArray)) {
    const rows = items.map((row) => (row.every(isArray) ? textOf(row, depth).split(' ') : cellsOf(row)));
    const isHeader =
      rows.length > 2 &&
      items[0]!.every(
        (cell) =>
          typeof cell === 'string' && /^\p{L}{2}/u.test(cell) && !items.slice(1).some((row) => row.includes(cell)),
      );
    return readGrid(isHeader ? { header: rows[0], rows: rows.slice(1) } : { rows }, hints);
  }
  if (items.some((item) => isScalar(item) || isArray(item))) {
    throw new InputError('file', 'has a list whose items are of several kinds. Make them all symbols, or all lists.');
  }
  const records = items as readonly Fields[];
  const header = [...new Set(records.flatMap((record) => Object.keys(record)))];
  if (header.length > MAX_KEYS) return undefined;
  checkGridSize(records.length, records.length * header.length);
  const rows = records.map((record) =>
    cellsOf(header.map((name) => (Object.hasOwn(record, name) ? record[name]! : ''))),
  );
  return readGrid({ header, rows }, hints);
}

async function readFields(fields: Fields, hints: Hints, depth: number): Promise<Choice | undefined> {
  const names = Object.keys(fields);
  // pandas writes a column as an object whose keys count its rows.
  if (names.length > MAX_FIELDS || names.every((name) => /^\d+$/.test(name))) {
    return readArray(Object.values(fields), hints, depth);
  }
  const { column } = hints;
  const index = column === undefined ? undefined : indexOfName(names, column);
  if (index !== undefined) {
    const choice = await readValue(fields[names[index]!]!, { ...hints, column: undefined }, depth + 1);
    return choice && takingOnly(names, index, choice, 'field');
  }

  const parts: Part[] = [];
  let refusal: InputError | undefined;
  for (const name of names) {
    try {
      parts.push({ name, choice: await readValue(fields[name]!, hints, depth + 1) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
      parts.push({ name, choice: undefined });
    }
  }
  const choice = choose(parts, 'field');
  if (!choice && column !== undefined) throw noSuchColumn(names, column);
  if (!choice && refusal) throw refusal;
  return choice;
}

/** Gives nothing if the value cannot hold symbols. */
export async function readValue(value: Value, hints: Hints, depth = 0): Promise<Choice | undefined> {
  if (depth > MAX_DEPTH) return undefined;
  if (isScalar(value)) return readArray([value], hints, depth);
  return isArray(value) ? readArray(value, hints, depth) : readFields(value, hints, depth);
}
