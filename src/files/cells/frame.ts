// Tells a table's rows of data from its header, and from titles, units and totals.
import { isMissing, isNumber } from '../numbers.js';
import { isRun, most, recur } from '../spacing.js';
import { FEWEST_SYMBOLS } from '../thresholds.js';
import { columnOf, type Grid, type Row } from './grid.js';

export interface Frame extends Grid {
  /** The rows that are neither data nor the header. */
  readonly margins: readonly Row[];
}

/** A header such as `trial,1,2,3,4`, or pandas' `,0`, whose cells count up by one. */
function countsColumns([first, ...cells]: Row, below: readonly Row[]): boolean {
  const counts = cells.every((cell, i) => isNumber(cell) && Number(cell) === Number(cells[0]) + i);
  const areSymbols = below.some((row) => row.includes(cells.at(-1)!, 1));
  return counts && ((cells.length >= FEWEST_SYMBOLS - 1 && !areSymbols) || (first === '' && cells[0] === '0'));
}

/** A row is data if it has a number in the first column of numbers, or a value that recurs, or a run of symbols. */
function dataTest(sample: readonly Row[], width: number): (row: Row) => boolean {
  const columns = Array.from({ length: width }, (_, i) => columnOf(sample, i));
  const numeric = [...columns.keys()].filter((i) => most(columns[i]!.slice(sample.length > 1 ? 1 : 0), isNumber));
  const isText = (cell = ''): boolean => cell !== '' && !isNumber(cell) && !isMissing(cell);
  const counts = new Map<string, number>();
  for (const cell of sample.flat().filter(isText)) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const recurring = columns.map((cells) => new Set(cells.filter((cell, i) => cell !== '' && cells.indexOf(cell) < i)));
  return (row) => {
    if (row.length >= Math.min(width, 2) && isNumber(row[numeric[0] ?? -1] ?? '')) return true;
    if (row.length > width || (numeric.length > 1 && numeric.every((i) => isText(row[i])))) return false;
    return row.some((cell, i) => recurring[i]!.has(cell) || counts.get(cell)! > 2 || isRun(cell) || isMissing(cell));
  };
}

/** Of the rows above the data, the first that names the most columns, and all but one at least. Units come after it. */
function headerIn(above: readonly Row[], sample: readonly Row[], width: number): Row | undefined {
  const filled = (row: Row): number => (row.length > width ? 0 : row.filter(Boolean).length);
  const fullest = Math.max(...above.map(filled), filled(sample.at(-1) ?? []) - 1, 1);
  const rows = above.filter((row) => filled(row) === fullest);
  return width > 1 ? rows[0] : (rows.find(([name]) => !/\s/.test(name!)) ?? rows[0]);
}

/** `width` is that of most rows, and `sample` has the first few hundred of that width. */
export function frameOf(all: readonly Row[], sample: readonly Row[], width: number): Frame {
  const isCounted = all.length > 1 && width > 1 && countsColumns(all[0]!, sample.slice(1));
  const isData = dataTest(sample.slice(isCounted ? 1 : 0), width);
  const first = isCounted ? 1 : all.findIndex(isData);
  // Where no row shows itself to be data, all but the first are.
  const found = headerIn(all.slice(0, first < 0 ? 1 : first), sample, width);
  const isHeader = (row: Row): boolean => row[0] === found?.[0] && row.join() === found?.join();
  const isRow = (row: Row): boolean => !isHeader(row) && (first < 0 || isData(row));
  // pandas and R print no name above the index.
  const header = found && found.length < width && !recur(columnOf(sample, 0)) ? ['', ...found] : found;
  const areRows = all.map(isRow);
  return {
    header,
    rows: all.filter((_, i) => areRows[i]),
    margins: all.filter((row, i) => row !== found && !areRows[i]),
  };
}
