// A table that is written one cell to a line, as `name: value`. E-Prime's own log and a YAML list of trials are such.
import { fieldsOfGrid } from '../cells/fields.js';
import { Grid, checkGridSize } from '../cells/grid.js';
import type { Reader } from '../reading.js';
import { groupBy } from '../spacing.js';
import { FEWEST_SYMBOLS } from '../thresholds.js';

const CELL = /^\s*(?<dash>- +)?(?<name>\p{L}[\w.[\] -]{0,60}):(?:\s+(?<value>.*))?$/u;
/** An empty line, a comment, or a rule such as `---` and `*** LogFrame Start ***`. */
const DIVIDER = /^\s*(?:$|#|[-*=]{3})/;

/** Whether every line is a cell or a divider, and two names or more come again and again. */
export function isRecords(head: string): boolean {
  const lines = head.split('\n').slice(0, -1);
  if (!lines.every((line) => CELL.test(line) || DIVIDER.test(line))) return false;
  const cells = lines.map((line) => CELL.exec(line)?.groups).filter((cell) => cell?.value);
  return [...groupBy(cells, (cell) => cell!.name).values()].filter(({ length }) => length >= FEWEST_SYMBOLS).length > 1;
}

export const readRecords: Reader = async (file, hints) => {
  const records = [new Map<string, string>()];
  const names = new Set<string>();
  const leftOut = new Set<string>();
  for (const line of (await file.whole('table')).split('\n')) {
    const { dash, name, value = '' } = CELL.exec(line)?.groups ?? {};
    const record = records.at(-1)!;
    // One cell above a divider belongs to the record below, as E-Prime's `Level: 3` does.
    if (name === undefined ? record.size > 1 : record.has(name) || (dash && record.size > 0)) records.push(new Map());
    if (name === undefined) leftOut.add(line.trim());
    else if (value.trim() !== '' || records.length > 1) {
      records.at(-1)!.set(name, value.trim().replace(/^(["'])(.*)\1$/, '$2'));
      checkGridSize(records.length, records.length * names.add(name).size);
    }
  }
  const header = [...names];
  const grid = new Grid(header);
  for (const record of records) if (record.size > 0) grid.add(header.map((name) => record.get(name) ?? ''));
  return { fields: await fieldsOfGrid(grid, hints), leftOut: [...leftOut] };
};
