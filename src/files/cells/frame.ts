// Tells a table's title, header, units and footer from its rows of data.
import { InputError, quote } from '../../core/errors.js';
import { isSymbolName } from './choice.js';
import { columnOf, isIndex, type Grid, type Row } from './grid.js';
import { isMissing, isNumber, valueOf } from '../numbers.js';

/** How many rows from the middle show what each column holds, and how many columns are looked at. */
const SAMPLED = 200;
/** A row of this many numbers that count up by one numbers the columns. */
const FEWEST_NUMBERED = 4;
const FEWEST_COUNTED = 3;
/** The rows that a header and its units may take. */
const SKIPPED = 2;

const UNITS = /^(?:[([<].*[)\]>]|-)$/;
const USUAL_NAME =
  /^(?:colou?r|name|value|item|label|type|cue|trial|order|level|class|category|state|letter|card|word|V1)s?$/i;

export interface Frame extends Grid {
  /** The rows above and below the data, but for the header. */
  readonly margins: readonly Row[];
  /** Whether a column counts the rows. */
  readonly hasIndex: boolean;
}

export function commonest<T>(values: readonly T[]): { value: T | undefined; count: number } {
  const counts = new Map<T, number>();
  let best: { value: T | undefined; count: number } = { value: undefined, count: 0 };
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count >= best.count) best = { value, count };
  }
  return best;
}

function numbersColumns(row: Row): boolean {
  const cells = row.slice(1);
  return (
    row.length >= FEWEST_NUMBERED &&
    cells.every((cell, i) => isNumber(cell) && valueOf(cell) === valueOf(cells[0]!) + i)
  );
}

/** A long string of few different characters. */
const isRun = (cell: string): boolean => cell.length >= 8 && new Set(cell).size * 2 <= cell.length;

/** Whether a cell is like those of a column's data. Nothing can be said for free text, such as names. */
function testFor(cells: Row): ((cell: string) => boolean) | undefined {
  const most = (test: (cell: string) => boolean): boolean => cells.filter(test).length * 2 >= cells.length;
  if (most(isNumber)) return isNumber;
  if (most(isRun)) return (cell) => isRun(cell) || cell.length === commonest(cells.map(({ length }) => length)).value;
  const recurring = new Set(cells.filter((cell, i) => cell !== '' && cells.indexOf(cell) < i));
  if (!most((cell) => recurring.has(cell))) return undefined;
  const areCharacters = [...recurring].every(({ length }) => length === 1);
  return (cell) => recurring.has(cell) || (areCharacters && /^\p{L}$/u.test(cell) && cells.length > SAMPLED / 2);
}

/** Of the rows above the data, the one that names the most columns; the first, since units come after. */
function headerIn(above: readonly Row[], width: number): Row | undefined {
  const filled = (row: Row): number => row.filter((cell) => cell !== '').length;
  const full = above.filter((row) => row.length <= width && filled(row) >= Math.max(width - 1, 1));
  const most = Math.max(...full.map(filled));
  const named = full.find(
    (row) => filled(row) === most && row.some((cell) => isSymbolName(cell) && !cell.includes(' ')),
  );
  return named ?? full.find((row) => filled(row) === most);
}

/** `rows` have no blank one among them, and `width` is that of most. */
export function frameOf(all: readonly Row[], width: number): Frame {
  const isNumbered = all.length > 1 && numbersColumns(all[0]!) && !all.slice(1, SAMPLED).some(numbersColumns);
  const full = all.filter(({ length }, at) => length === width && (at > 0 || !isNumbered));
  const from = Math.max((full.length - SAMPLED) >> 1, 0);
  const sample = full.slice(from, from + SAMPLED);
  const columns = Array.from({ length: Math.min(width, SAMPLED) }, (_, i) => columnOf(sample, i));
  const tests = columns.map(testFor);
  const numbers = columns[0]!.filter(isNumber);
  // The first number may be a header, and a row of names that is one short shows that even two are an index.
  const counted = numbers.slice(numbers.length > FEWEST_COUNTED ? 1 : 0);
  const isShown = counted.length >= FEWEST_COUNTED || (all[0]!.length === width - 1 && !all[0]!.some(isNumber));
  const hasIndex = width > 1 && tests[0] === isNumber && isShown && isIndex(counted);

  // A row that is spelt with the symbols is data, however odd.
  const cells = all
    .slice(SKIPPED, -1)
    .slice(0, 10 * SAMPLED)
    .flat();
  const characters = new Set(
    cells.every(({ length }) => length < 2) || sample.flat().some(isRun) ? cells.join('') : '',
  );

  const isData = (row: Row, at: number): boolean => {
    if (at === 0 && isNumbered) return false;
    if (hasIndex)
      return isNumber(row[0]!) && (row.length > 1 || at > 0) && (row.length <= width || row.every(isNumber));
    if (tests.some((test, i) => test?.(row[i] ?? '')) || tests.every((test) => !test)) return true;
    const text = row.join('');
    return !/\p{L}/u.test(text) || Array.from(text).every((character) => characters.has(character));
  };
  const first = all.findIndex(isData);
  const end = all.findLastIndex(isData) + 1;
  const above = all.slice(0, Math.max(first, 0));
  const found = headerIn(above, width);
  // pandas and R print no name above the index.
  const header = found && found.length < width && hasIndex ? ['', ...found] : found;
  const again = found?.join();
  const rows = all.slice(above.length, end).filter((row) => row[0] !== found?.[0] || row.join() !== again);
  return { header, rows, hasIndex, margins: [...above.filter((row) => row !== found), ...all.slice(end)] };
}

/** One column. Among names, only a usual one or the one asked for is a header: any other may be a stray symbol. */
export function frameOfColumn(all: readonly Row[], column: string | undefined): Frame {
  const cells = columnOf(all, 0);
  const asked = cells.findIndex((cell) => cell.toLowerCase() === column?.toLowerCase());
  const at =
    asked >= 0
      ? asked
      : Math.max(
          cells.findIndex((cell) => !/\s/.test(cell)),
          0,
        );
  const name = cells[at] ?? '';
  const units = cells[at + 1] ?? '';
  const from = at + (UNITS.test(units) && !cells.includes(units, at + 2) ? 2 : 1);
  const sample = cells.slice(from, from + SAMPLED);
  const standsOut = sample.every((cell) => isNumber(cell) || cell.length === 1) && name.length > 1 && !isMissing(name);
  const isName =
    /^\p{L}/u.test(name) && !sample.includes(name) && (standsOut || isSymbolName(name) || USUAL_NAME.test(name));
  if (asked < 0 && !isName) return { rows: all, hasIndex: false, margins: [] };
  return {
    header: [name],
    rows: all.slice(from),
    hasIndex: false,
    margins: all.slice(0, from).filter((_, i) => i !== at),
  };
}

/** Refuses a table with a row whose cells do not stand under its columns. */
export function checkWidths({ rows }: Frame, width: number): void {
  const wide = rows.find((row) => row.slice(width).some((cell) => cell !== ''));
  if (!wide) return;
  throw new InputError(
    'file',
    `has the row ${quote(wide.join(' '))}, with ${wide.length} cells where most have ${width}.`,
  );
}
