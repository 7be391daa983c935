// The fields of nested arrays and objects, whether they came from JSON or from source code.
import { filteredColumns } from '../filters.js';
import type { Field, Hints } from '../reading.js';
import { refusal, tooManySequences } from '../refusals.js';
import { isRun } from '../spacing.js';
import { MAX_SEQUENCES } from '../thresholds.js';
import { fieldOf } from './column.js';
import { fieldsOfGrid } from './fields.js';
import { Grid, areKeys, type Row } from './grid.js';
import { findColumn } from './rows.js';

type Scalar = string | number | boolean | null;
export type Value = Scalar | readonly Value[] | { readonly [name: string]: Value };

/** Brackets may be nested this deep. */
const MAX_DEPTH = 16;

const isArray = (value: Value): value is readonly Value[] => Array.isArray(value);
const isScalar = (value: Value): value is Scalar => typeof value !== 'object' || value === null;
const isSequence = (value: Value): boolean =>
  isArray(value) ? value.length > 1 : typeof value === 'string' && isRun(value);

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw refusal(`has brackets more than ${MAX_DEPTH} deep.`);
}

/** An array inside a cell is its items with spaces between them. */
function textOf(value: Value, depth = 0): string {
  checkDepth(depth);
  if (isScalar(value)) return String(value).trim();
  return Object.values(value)
    .map((item) => textOf(item, depth + 1))
    .join(' ');
}

const cellsOf = (values: readonly Value[]): Row => values.map((value) => textOf(value));

async function fieldsOfArray(items: readonly Value[], hints: Hints): Promise<Field[]> {
  if (items.every((item) => isScalar(item) || (isArray(item) && item.length === 1 && isScalar(item[0]!))))
    return filteredColumns(hints).length > 0 ? [] : [await fieldOf({ values: cellsOf(items) }, hints)];
  if (items.every(isArray)) {
    const rows = items.map((row) => (row.every(isArray) ? textOf(row).split(' ') : cellsOf(row)));
    const hasHeader = rows.length > 2 && rows[0]!.every((cell) => /^\p{L}{2}/u.test(cell)) && areKeys(rows[0]!, rows);
    return fieldsOfTable(hasHeader ? new Grid(rows[0], rows.slice(1)) : new Grid(undefined, rows), hints);
  }
  if (items.some((item) => isScalar(item) || isArray(item)))
    return [{ rows: refusal('has a list whose items are of several kinds. Make them all symbols, or all lists.') }];
  const records = items as readonly Readonly<Record<string, Value>>[];
  const header = [...new Set(records.flatMap(Object.keys))];
  const grid = new Grid(header);
  for (const record of records)
    grid.add(cellsOf(header.map((name) => (Object.hasOwn(record, name) ? record[name]! : ''))));
  return fieldsOfTable(grid, hints);
}

/** Arrays of one length are the columns of a table, if `where` or `by` names one of them. */
function tableIn(object: Value, hints: Hints): Grid | undefined {
  const [wanted] = filteredColumns(hints);
  if (wanted === undefined) return undefined;
  const all = Object.entries(object as object).flatMap(([name, inner]: [string, Value]) =>
    isScalar(inner) ? [] : { name, cells: cellsOf(Object.values(inner)) },
  );
  const named = all.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (!named) return undefined;
  const columns = all.filter(({ cells }) => cells.length === named.cells.length);
  const rows = named.cells.map((_, row) => columns.map(({ cells }) => cells[row]!));
  return new Grid(
    columns.map(({ name }) => name),
    rows,
  );
}

/** `where` and `by` are about a table that has the columns which they name. All else in the file is passed over. */
async function fieldsOfTable(grid: Grid, hints: Hints): Promise<Field[]> {
  return filteredColumns(hints).every((name) => findColumn(grid, name) !== undefined) ? fieldsOfGrid(grid, hints) : [];
}

export async function fieldsOfValue(value: Value, hints: Hints, depth = 0): Promise<Field[]> {
  checkDepth(depth);
  if (isScalar(value)) return fieldsOfArray([value], hints);
  // pandas writes a column as an object whose keys count its rows.
  const isList = isArray(value) || Object.keys(value).every((name) => /^\d+$/.test(name));
  const items = Object.values(value);
  if (items.length === 0) return [];
  if (isList && items.length === 1) return fieldsOfValue(items[0]!, hints, depth + 1);
  // So many names may each have one symbol or one record, but not a sequence.
  if (!isList && items.length > MAX_SEQUENCES && items.some(isSequence)) throw tooManySequences();
  if (isList || items.length > MAX_SEQUENCES) return fieldsOfArray(items, hints);

  const table = tableIn(value, hints);
  if (table) return fieldsOfTable(table, hints);

  const fields: Field[] = [];
  for (const [name, inner] of Object.entries(value)) {
    // The column option has found its field, and says nothing of the columns within it.
    const own = name.toLowerCase() === hints.column?.trim().toLowerCase() ? { ...hints, column: undefined } : hints;
    for (const field of await fieldsOfValue(inner, own, depth + 1))
      fields.push({ ...field, name: field.name ?? name, within: [name, ...(field.within ?? [])] });
  }
  return fields;
}
