// A table: CSV and its kin, or columns as a terminal, Markdown, pandas or R shows them.
import { quote } from '../../core/errors.js';
import { MAX_K } from '../../core/word.js';
import { fieldsOfGrid } from '../cells/fields.js';
import { frameOf, type Frame } from '../cells/frame.js';
import { Grid, checkGridSize, differ, isKey, type Row } from '../cells/grid.js';
import { COMMENT_LINE, type TextFile } from '../file.js';
import { SectionTitles, isUsualName, stemOf } from '../names.js';
import { isNumber } from '../numbers.js';
import type { Reader } from '../reading.js';
import { ELLIPSIS, abbreviated, refusal } from '../refusals.js';
import { areEven, isRun } from '../spacing.js';
import { FEWEST_SYMBOLS, MAX_CELLS, MIB, ROWS_SAMPLED, WIDE_SAMPLE } from '../thresholds.js';

/** The delimiters in the order in which they are tried. The comma comes late because it may be a decimal comma. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
/** Excel's own way to name the delimiter. */
const DECLARED = /^"?sep=(.)"?[,;]*\n/i;
const BORDER = /^[ \t]*[-=+|:┌└├╞─═][-=+|: \t\u2500-\u257f]{2,}$/gm;
/** How R heads the rows and the columns of a matrix. */
const R_ROW = /^ *\[(\d+),\]/gm;
const R_COLUMN = /\[,(\d+)\]/g;
/** A row such as `seq = 1,0` or `first: 1,0` has a label, and one whose first cell is `x=1` or `[1` is code. */
const LABEL = / =|[:=] \S/;
const CODE = /\p{L}.*[:=]|^[[({=]/u;
/** A table of one line has a name, and then its symbols. */
const NAMED_ROW = /^\s*"?([^\t;|,:=[({"]+)"?[\t;|,]/;
/** A first line of names, such as `trial,key_resp.rt,Running[Trial]`. */
const HEADER_LINE = /^\n*(?:[\p{L}\d_. "\t;,-]|(?<=\p{L})\[\p{L}+\])+\n/u;
/** Words such as these make a title of a line that would pass for a header, as in `My sequence for today`. */
const SENTENCE = /(?:^| )(?:an?|the|my|our|of|for|in|is|de|and|with|to|by)(?: |$)/i;

async function parse(text: string, delimiter: string): Promise<Row[]> {
  // Papa Parse is loaded only for a file that may be a table.
  const { default: papa } = await import('papaparse');
  const lines = delimiter === ' ' ? text.replace(/[^\S\n]+/g, ' ').replace(/^ | $/gm, '') : text;
  const bare = delimiter === '|' ? lines.replace(/[│┆┃]/g, '|').replace(/^ *\|(.*)\| *$/gm, '$1') : lines;
  const { data } = papa.parse<string[]>(bare, { delimiter, newline: '\n' });
  const unquoted = (cell: string): string =>
    cell
      .trim()
      .replace(/^=?"(.*)"$|^'([^']*)'?$/s, '$1$2')
      .trim();
  return data.map((row) => row.map(unquoted)).filter((row) => row.some((cell) => cell !== ''));
}

const contentOf = (text: string): string =>
  text
    .replace(DECLARED, '')
    .replace(COMMENT_LINE, '')
    .replace(BORDER, '')
    .replace(R_ROW, '$1')
    .replace(R_COLUMN, 'V$1');

interface Shape {
  readonly delimiter: string;
  readonly width: number;
  readonly rows: readonly Row[];
}

/** Whether a delimiter cuts every line into the same number of cells, and more than one. */
async function hasEqualRows(lines: string, delimiter: string): Promise<boolean> {
  const rows = await parse(lines, delimiter);
  return rows.every(({ length }) => length > 1 && length === rows[0]!.length);
}

/** The first delimiter that cuts most lines into the same number of cells. With none, the table has one column. */
async function shapeOf(head: string): Promise<Shape> {
  const lines = contentOf(head).split('\n', ROWS_SAMPLED).join('\n');
  const declared = DECLARED.exec(head)?.[1];
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const rows = await parse(lines, delimiter);
    const width = rows.map(({ length }) => length).sort((a, b) => a - b)[rows.length >> 1] ?? 1;
    if (width === 1 || rows.filter(({ length }) => length === width).length * 2 <= rows.length) continue;
    // Under a header with commas, bars belong to the cells, as in `p1,red|blue|red`.
    const areInCells = delimiter === '|' && rows[0]!.length === 1 && (await hasEqualRows(lines, ','));
    if (!areInCells) return { delimiter, width, rows };
  }
  return { delimiter: '\t', width: 1, rows: await parse(lines, '\t') };
}

/** A table's shape and header, from its first rows. A row that has the name `wanted` in it is the header. */
export async function outlineOf(head: string, wanted?: string): Promise<Shape & Frame> {
  const shape = await shapeOf(head);
  return { ...shape, ...frameOf(shape.rows, shape.width, wanted) };
}

/** Whether a line of words between spaces is a header: one of them is a usual name, or they are alike, as `p1 p2` are. */
const areNames = (words: Row): boolean =>
  (words.some(isUsualName) || new Set(words.filter(Boolean).map(stemOf)).size === 1) && !SENTENCE.test(words.join(' '));

/** Whether text has columns that differ: by a header, a key, or what they hold. Lines that are all alike are plain text. */
export async function isTable(head: string): Promise<boolean> {
  if (!/[\t;|│, ]/.test(head)) return false;
  if (!head.trim().includes('\n')) return isUsualName(NAMED_ROW.exec(head)?.[1] ?? '');
  const { delimiter, width, rows: all, header, isData } = await outlineOf(head);
  if (width === 1) return false;
  const rows = all.filter(isData);
  const [first] = rows;
  if (!first || [header ?? [], first].some((row) => LABEL.test(row.slice(0, 2).join(' ')))) return false;
  if (first[0] === '-' || (!header && CODE.test(first[0]!))) return false;
  // Commas that end the lines of a list make no second column.
  if (all.every((row) => row.slice(1).every((cell) => cell === '')) && !header?.[0]?.match(/^[\p{L}\d _]+$/u))
    return false;
  if (delimiter !== ' ' && (header || (rows.length === 1 && isUsualName(first[0]!)))) return true;
  if (delimiter === ' ') {
    // Two lines of prose may have as many words by chance, with the symbols on a line between them.
    if (all.some((row) => row.length !== width && isRun(row.join('')))) return false;
    if (header?.length === width && areNames(header)) return true;
  }
  const areGroups = first[0]!.length > 1 && areEven(rows.flat().map(({ length }) => length));
  return rows.length > 1 && !areGroups && (isKey(rows, 0) || (rows.length >= FEWEST_SYMBOLS && differ(rows)));
}

/** Whether a header of plain names has as many cells as every row. Brackets in the cells are then no code. */
export async function isRegularTable(head: string): Promise<boolean> {
  if (!HEADER_LINE.test(head)) return false;
  const { delimiter, width, rows, header } = await outlineOf(head);
  // The last row of the sample may be cut short.
  const areEqual = rows.slice(0, -1).every(({ length }) => length === width);
  return areEqual && delimiter !== ' ' && header !== undefined && header.filter(Boolean).length > 1;
}

/**
 * The start of a file. If the first line has too many different cells to be symbols, it may be a header of thousands of
 * columns, and the usual sample too short to show any rows under it.
 */
export async function sampleOf(file: TextFile): Promise<string> {
  const hasEnoughLines = (text: string): boolean => text.split('\n', WIDE_SAMPLE.lines).length === WIDE_SAMPLE.lines;
  const [first] = file.head.trimStart().split('\n', 1);
  if (hasEnoughLines(file.head) || new Set(first!.split(/[\t;|,]/)).size <= MAX_K) return file.head;
  let text = '';
  for await (const block of file.blocks()) {
    text += file.decode(block);
    if (hasEnoughLines(text) || text.length > WIDE_SAMPLE.length)
      return text.slice(0, text.lastIndexOf('\n') + 1) || file.head;
  }
  return text;
}

/** The text a block at a time, or several if a line or a quoted cell goes on into the next. */
async function* wholeRowsOf(file: TextFile): AsyncGenerator<string> {
  let text = '';
  let quotes = 0;
  for await (const block of file.texts('table')) {
    text += block;
    quotes += block.split('"').length - 1;
    if (!block.endsWith('\n') || (quotes % 2 === 1 && text.length <= MIB)) continue;
    yield text;
    [text, quotes] = ['', 0];
  }
  yield text;
}

export const readTable: Reader = async (file, hints) => {
  const {
    delimiter,
    width,
    rows: first,
    header,
    isHeader,
    isData,
  } = await outlineOf(await sampleOf(file), hints.column);
  const isStrict = header !== undefined || isKey(first.filter(isData), 0);
  const grid = new Grid(header);
  const leftOut: string[] = [];
  const rowsAbove = new Set<string>();
  const titles = new SectionTitles();
  /** Rows since the last row of data. They are a footer if no more data follows, and otherwise data themselves. */
  const pending: Row[] = [];
  function add(row: Row): void {
    if (isStrict && row.slice(width).some(Boolean))
      throw refusal(`has the row ${quote(row.join(' '))}, with ${row.length} cells where most have ${width}.`);
    grid.add(row);
  }
  for await (const text of wholeRowsOf(file)) {
    // A single line may hold too many cells, and must be refused before it is parsed.
    const cells = text.length > MAX_CELLS ? text.split(delimiter, MAX_CELLS + 1).length : 0;
    checkGridSize(leftOut.length + pending.length, cells);
    leftOut.push(...(text.match(COMMENT_LINE) ?? []));
    for (const row of await parse(contentOf(text), delimiter)) {
      if (ELLIPSIS.test(row[0]!)) throw abbreviated();
      if (isData(row)) {
        for (const between of pending.splice(0)) add(between);
        add(row);
        continue;
      }
      if (isHeader(row)) grid.startSection();
      const [title = '', ...others] = delimiter === ' ' ? [row.join(' ')] : row.filter(Boolean);
      if (grid.height === 0) {
        rowsAbove.add(row.join());
        titles.addAbove(title);
      }
      // `Block 2,,` is a title and `Total,16` a sum, but `Block 2,space` may be a trial.
      const isTitle = titles.has(title) && others.every(isNumber);
      // Where tables are joined end to end, the header and the rows around it come again.
      if (rowsAbove.has(row.join()) || isHeader(row) || isTitle) leftOut.push(isHeader(row) ? '' : row.join(' '));
      else pending.push(row);
    }
  }
  for (const row of pending) leftOut.push(row.join(' '));
  return { fields: grid.height > 0 ? await fieldsOfGrid(grid, hints) : [], leftOut };
};
