// Rows of cells, from a table or from nested arrays, and what their columns look like.
import { amount } from '../../core/formats/phrases.js';
import { isNumber } from '../numbers.js';
import { tooLarge } from '../refusals.js';
import { MAX_CELLS, MAX_ROWS, ROWS_SAMPLED } from '../thresholds.js';

export type Row = readonly string[];

export function checkGridSize(rows: number, cells: number): void {
  if (rows > MAX_ROWS || cells > MAX_CELLS)
    throw tooLarge('table', `${amount(MAX_ROWS)} rows and ${amount(MAX_CELLS)} cells`);
}

/** All the cells are in one array. An array for each row would take as much memory again as the cells do. */
export class Grid {
  width: number;
  private readonly cells: string[] = [];
  private readonly ends: number[] = [];
  /** The rows above which the header stood again. */
  private readonly sectionStarts = new Set<number>();

  constructor(
    readonly header: Row | undefined,
    rows: readonly Row[] = [],
  ) {
    this.width = header?.length ?? 0;
    for (const row of rows) this.add(row);
  }

  add(row: Row): void {
    this.width = Math.max(this.width, row.length);
    checkGridSize(this.ends.length + 1, (this.ends.length + 1) * this.width);
    for (const cell of row) this.cells.push(cell);
    this.ends.push(this.cells.length);
  }

  startSection(): void {
    if (this.height > 0) this.sectionStarts.add(this.height);
  }

  /** The number of each row's section, if the header stands more than once. */
  get sections(): string[] | undefined {
    let section = 1;
    return this.sectionStarts.size === 0
      ? undefined
      : this.ends.map((_, row) => String((section += Number(this.sectionStarts.has(row)))));
  }

  rows(count = Infinity): Row[] {
    return this.ends.slice(0, count).map((end, i) => this.cells.slice(this.ends[i - 1], end));
  }

  get height(): number {
    return this.ends.length;
  }

  /** Each column's heading, or else its number from 1. */
  get names(): string[] {
    return Array.from({ length: this.width }, (_, i) => this.header?.[i] || String(i + 1));
  }

  /** The rows whose indexes pass the test. */
  filter(test: (row: number) => boolean): Grid {
    const kept = new Grid(this.header);
    for (const [i, end] of this.ends.entries()) {
      if (this.sectionStarts.has(i)) kept.startSection();
      if (test(i)) kept.add(this.cells.slice(this.ends[i - 1], end));
    }
    return kept;
  }

  get sample(): Row[] {
    return this.rows(ROWS_SAMPLED);
  }

  column(index: number): string[] {
    return this.ends.map((end, i) => {
      const at = (this.ends[i - 1] ?? 0) + index;
      return at < end ? this.cells[at]! : '';
    });
  }
}

export const columnOf = (rows: readonly Row[], index: number): string[] => rows.map((row) => row[index] ?? '');

/**
 * Whether some cells of the rows name or count the others, as a column `0, 1, 2, 3` or such a header does. They all
 * differ, and half of them occur twice at most, since two columns may count. Of just two, neither occurs again.
 */
export function areKeys(keys: readonly string[], rows: readonly Row[]): boolean {
  const counts = new Map(keys.map((key) => [key, 0]));
  if (counts.size < keys.length) return false;
  for (const row of rows) for (const cell of row) if (counts.has(cell)) counts.set(cell, counts.get(cell)! + 1);
  const recurring = (most: number): number => [...counts.values()].filter((count) => count > most).length;
  return keys.length > 2 ? recurring(2) * 2 <= keys.length : recurring(1) === 0;
}

/** Whether labels count up in steps of `width`. On rows of 8, the labels 0, 8, 16 are offsets, and name no sequences. */
export const areOffsets = (labels: readonly string[], width: number): boolean =>
  labels.every((label, i) => parseInt(label) - parseInt(labels[0]!) === i * width);

export const isKey = (rows: readonly Row[], index: number): boolean => areKeys(columnOf(rows, index), rows);

/** Whether the columns hold different things: words, whole numbers or decimals or, unless the table is wide, a key. */
export function differ(rows: readonly Row[]): boolean {
  const formOf = (cell: string): string => (isNumber(cell) ? (cell.includes('.') ? 'decimal' : 'whole') : 'word');
  const columns = rows[0]!.map((_, i) => columnOf(rows, i).filter(Boolean)).filter(({ length }) => length > 0);
  const forms = columns.map((cells) => [...new Set(cells.map(formOf))]);
  if (forms.every(({ length }) => length === 1) && new Set(forms.flat()).size > 1) return true;
  return columns.length <= rows.length && rows[0]!.some((_, i) => isKey(rows, i));
}
