// Tells a table's rows of data from its header, and from titles, units and totals.
import { isUsualName } from '../names.js';
import { isMissing, isNumber } from '../numbers.js';
import { groupBy, isRun, most } from '../spacing.js';
import { FEWEST_SYMBOLS, MOST_TITLES } from '../thresholds.js';
import { areKeys, areOffsets, columnOf, isKey, type Row } from './grid.js';

export interface Frame {
  readonly header: Row | undefined;
  /** The header may stand again further down. */
  readonly isHeader: (row: Row) => boolean;
  readonly isData: (row: Row) => boolean;
}

/** A header such as `trial,1,2,3,4`, or pandas' `,0`, whose cells count up by one. */
function countsColumns(rows: readonly Row[]): boolean {
  const [first, ...cells] = rows[0]!;
  if (!areOffsets(cells, 1)) return false;
  const others = rows.map((row, i) => row.slice(i && 1));
  const areMany = cells.length >= FEWEST_SYMBOLS - 1 && areKeys(rows[0]!, others);
  return areMany || (first === '' && cells[0] === '0');
}

/** A header such as `id,done,sequence`, which may stand several times, whole or in part. */
const namesColumns = (row: Row): boolean =>
  row.slice(1).some(isUsualName) && !row.some(isNumber) && new Set(row).size === row.length;

/**
 * A row is data if it has a number in the first column of numbers, or a run of symbols, or a value that recurs. Where
 * there are numbers, it must recur in its own column. Where there are none, a value that the sample lacks will do too, as
 * a symbol may first occur after it.
 */
function dataTest(sample: readonly Row[], width: number): (row: Row) => boolean {
  const below = sample.slice(sample.length > 1 ? 1 : 0);
  const isNumeric = Array.from({ length: width }, (_, i) => most(columnOf(below, i), isNumber));
  const numeric = [...isNumeric.keys()].filter((i) => isNumeric[i]);
  const isText = (cell = ''): boolean => cell !== '' && !isNumber(cell) && !isMissing(cell);
  const keysOf = (row: Row): string[] =>
    row.flatMap((cell, i) => (cell && isNumber(cell) === !!isNumeric[i] ? `${numeric.length && i} ${cell}` : []));
  const seen = groupBy(sample.filter((row) => !namesColumns(row)).flatMap(keysOf), String);
  const isNewData = (row: Row): boolean => numeric.length === 0 && row.length === width;
  return (row) => {
    if (row.length >= Math.min(width, 2) && isNumber(row[numeric[0] ?? -1] ?? '')) return true;
    if (row.length > width || namesColumns(row)) return false;
    if (numeric.length > 1 && numeric.every((i) => isText(row[i]))) return false;
    return (
      row.some((cell) => isRun(cell) || isMissing(cell)) ||
      keysOf(row).some((key) => (seen.has(key) ? seen.get(key)!.length > 1 : isNewData(row)))
    );
  };
}

/** The header: the first of the fullest rows above the data, if it lacks one name at most. A row of units comes later. */
function headerIn(above: readonly Row[], sample: readonly Row[], width: number): Row | undefined {
  const filled = (row: Row): number => (row.length > width ? 0 : row.filter(Boolean).length);
  const fullest = Math.max(...above.map(filled), filled(sample.at(-1) ?? []) - 1, 1);
  const rows = above.filter((row) => filled(row) === fullest);
  return width > 1 ? rows[0] : (rows.find(([name]) => !/\s/.test(name!)) ?? rows[0]);
}

/**
 * `first` are a table's first rows, of which most have `width` cells. The header is the row with the name `wanted` in it,
 * or else with a usual name, even if rows above it look like data.
 */
export function frameOf(first: readonly Row[], width: number, wanted?: string): Frame {
  const frame = guessFrame(first, width);
  const name = wanted === undefined || isNumber(wanted) ? undefined : wanted.trim().toLowerCase();
  const isWanted = (cell: string): boolean => (name === undefined ? isUsualName(cell) : cell.toLowerCase() === name);
  if (frame.header?.some(isWanted)) return frame;
  const [header, ...others] = first.filter((row) => row.length === width && row.some(isWanted));
  if (!header || others.some((row) => row.join() !== header.join())) return frame;
  const isAlone = (cell: string, i: number): boolean =>
    first.filter((row) => row[i] === cell).length === others.length + 1;
  if (name === undefined && !(namesColumns(header) && header.every(isAlone) && first.indexOf(header) < MOST_TITLES))
    return frame;
  const start = first.indexOf(header);
  const above = new Set(first.slice(0, start + 1).map(String));
  const below = guessFrame(first.slice(start), width);
  const isHeader = (row: Row): boolean => row[0] === header[0] && row.join() === header.join();
  return { header, isHeader, isData: (row) => below.isData(row) && !above.has(String(row)) };
}

function guessFrame(first: readonly Row[], width: number): Frame {
  const sample = first.filter(({ length }) => length === width);
  const isCounted = first.length > 1 && width > 1 && countsColumns(first);
  const showsData = dataTest(sample.slice(isCounted ? 1 : 0), width);
  const start = first.findIndex((row, i) => (i > 0 || !isCounted) && showsData(row));
  // Where no row shows itself to be data, all but the first are.
  const found = headerIn(first.slice(0, start < 0 || isCounted ? 1 : start), sample, width);
  const isHeader = (row: Row): boolean => row[0] === found?.[0] && row.join() === found?.join();
  // pandas and R print no name above the index.
  const hasIndex = isKey(sample, 0) || areOffsets(columnOf(sample, 0), 1);
  const header = found && found.length < width && hasIndex ? ['', ...found] : found;
  return { header, isHeader, isData: (row) => !isHeader(row) && (start < 0 || showsData(row)) };
}
