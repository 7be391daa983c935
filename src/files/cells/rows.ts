// Obeys the options `where` and `by`: which rows of a grid are read, and which sequence each belongs to.
import { InputError, quote } from '../../core/errors.js';
import { MOST_STRAYS } from '../../core/series.js';
import { parseBy, parseWhere } from '../filters.js';
import { plainNumber } from '../numbers.js';
import { listNames } from '../refusals.js';
import { countsOf } from '../spacing.js';
import type { Grid } from './grid.js';

/** The column with this name, in any case if none has it exactly, or with this number from 1. */
export const findColumn = ({ names }: Grid, wanted: string): number | undefined =>
  [
    names.indexOf(wanted),
    names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase()),
    names.findIndex((_, i) => String(i + 1) === wanted),
  ].find((index) => index >= 0);

function indexOf(grid: Grid, wanted: string, option: string): number {
  const index = findColumn(grid, wanted);
  if (index !== undefined) return index;
  throw new InputError(option, `the file has no column ${quote(wanted)}. It has ${listNames(grid.names)}.`);
}

/**
 * `1.0` matches `1`, and `Main` matches `main`. But if a column has both spellings and each is common, as symbols `a` and
 * `A` would be, they are different values.
 */
function matcher(cells: readonly string[], values: readonly string[]): (cell: string) => boolean {
  const plain = (text: string): string => plainNumber(text).normalize().toLowerCase();
  const counts = countsOf(cells);
  const exact = new Set(values);
  const present = new Set(values.filter((value) => counts.has(value)).map(plain));
  const wanted = new Set(values.map(plain));
  const isVariant = (cell: string): boolean =>
    wanted.has(plain(cell)) && (!present.has(plain(cell)) || counts.get(cell)! <= MOST_STRAYS);
  const matching = new Set([...counts.keys()].filter((cell) => exact.has(cell) || isVariant(cell)));
  return (cell) => matching.has(cell);
}

export function rowsWhere(grid: Grid, where: string): Grid {
  return parseWhere(where).reduce((rows, { column, values, isNegated }) => {
    const cells = rows.column(indexOf(grid, column, 'where'));
    const matches = matcher(cells, values);
    const kept = rows.filter((row) => matches(cells[row]!) !== isNegated);
    if (kept.height > 0) return kept;
    throw new InputError('where', `leaves no rows. The column ${quote(column)} has ${listNames([...new Set(cells)])}.`);
  }, grid);
}

/** Which sequence each row belongs to. */
export interface Grouping {
  /** The columns that say so. */
  readonly columns: readonly number[];
  readonly keys: readonly string[];
  /** Set for blocks of one experiment, which are meant as one sequence if they make one. */
  readonly areBlocks: boolean;
}

export function groupingOf(grid: Grid, columns: readonly number[], areBlocks = false): Grouping {
  const cells = [...new Set(columns)].map((index) => grid.column(index));
  return { columns, areBlocks, keys: cells[0]!.map((_, row) => cells.map((column) => column[row]).join(', ')) };
}

export const groupingBy = (grid: Grid, by: string): Grouping =>
  groupingOf(
    grid,
    parseBy(by).map((name) => indexOf(grid, name, 'by')),
  );
