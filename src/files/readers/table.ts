// A table: CSV and its kin, or columns as a terminal, Markdown, pandas or R shows them.
import { pause } from '../../core/work.js';
import { isSymbolName, stemOf } from '../cells/choice.js';
import { SAMPLE } from '../decode.js';
import { MIB, type TextFile } from '../file.js';
import { checkWidths, commonest, frameOf, frameOfColumn, type Frame } from '../cells/frame.js';
import { MAX_CELLS, checkGridSize, columnOf, isIndex, readGrid, type Row } from '../cells/grid.js';
import { isMissing, isNumber } from '../numbers.js';
import { omitted, type Hints, type Reading } from '../reading.js';
import { abbreviated } from './text.js';

const LIMIT = 16 * MIB;
/** A larger file with one column, or with columns that are all alike, is left to be plain text, which has no limit. */
const SMALL = MIB;
const LINES_SAMPLED = 400;

/** A comma comes late, as it may be a decimal one. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
/** Excel's own way to name the delimiter. */
const DECLARED = /^"?sep=(.)"?[,;]*\n/i;
const COMMENT = /^[ \t]*(?:#[ \t#]|\/\/|%[ \t]).*/gm;
const BORDER = /^[ \t]*[-=+|:┌└├╞─═][-=+|: \t\u2500-\u257f]{2,}$/gm;
/** How R heads the rows and the columns of a matrix. */
const R_ROW = /^ *\[(\d+),\]/gm;
const R_COLUMN = /\[,(\d+)\]/g;
const ROW_LABEL = /^"?(\p{L}{2}[\p{L}\d _]*)"?[,;\t]/u;
/** A first cell such as `seq = 1` or `[1` begins a list. */
const CODE = /\p{L}.*[:=]|^[[({]/u;
const FEW_ROWS = 3;
const ELLIPSIS = /^(?:\.{2,3}|…|⋮)$/;

type Parse = (text: string, delimiter: string) => Row[];

/** Papa Parse is loaded only for a file that may be a table. */
async function parser(): Promise<Parse> {
  const { default: papa } = await import('papaparse');
  return (text, delimiter) => {
    const lines = delimiter === ' ' ? text.replace(/[^\S\n]+/g, ' ').replace(/^ | $/gm, '') : text;
    const bare = delimiter === '|' ? lines.replace(/[│┆┃]/g, '|').replace(/^ *\|(.*)\| *$/gm, '$1') : lines;
    const { data } = papa.parse<string[]>(bare, { delimiter, newline: '\n' });
    const unquoted = (cell: string): string =>
      cell
        .trim()
        .replace(/^=?"(.*)"$|^'([^']*)'?$/s, '$1$2')
        .trim();
    return data.map((row) => row.map(unquoted)).filter((row) => row.some((cell) => cell !== ''));
  };
}

const contentOf = (text: string): string =>
  text.replace(DECLARED, '').replace(COMMENT, '').replace(BORDER, '').replace(R_ROW, '$1').replace(R_COLUMN, 'V$1');

/** The first delimiter that cuts most lines into the same number of cells. */
function shapeOf(head: string, parse: Parse): { delimiter: string; width: number; rows: Row[] } {
  const lines = contentOf(head).split('\n', LINES_SAMPLED).join('\n');
  const declared = DECLARED.exec(head)?.[1];
  const shapes = (declared ? [declared] : DELIMITERS).map((delimiter) => {
    const rows = parse(lines, delimiter);
    const { value: width = 1, count } = commonest(rows.map(({ length }) => length));
    return { delimiter, width, rows, isEven: width > 1 && count * 2 > rows.length };
  });
  return shapes.find(({ isEven }) => isEven) ?? { ...shapes[0]!, width: 1 };
}

/** Whether one column holds words or numbers that recur, and no text that the reader of plain text should see to. */
function holdsNames({ rows }: Frame): boolean {
  const cells = columnOf(rows, 0);
  const isText = (cell: string): boolean => /[\s:=[\]{}]|^\d{4}|^0\d|\p{L}\.$/u.test(cell);
  return new Set(cells).size * 2 <= cells.length && !cells.some(isText) && rows.every(({ length }) => length === 1);
}

/** Columns that hold different things, or that have names. Lines that are all alike are wrapped text, or rows of it. */
function hasColumns({ header, rows, hasIndex }: Frame, delimiter: string, isSmall: boolean): boolean {
  if (hasIndex) return true;
  if (CODE.test(rows[0]![0]!)) return false;
  const columns = rows[0]!.slice(0, LINES_SAMPLED).map((_, i) => columnOf(rows, i).filter(Boolean));
  const kinds = columns
    .filter(({ length }) => length > 0)
    .map((cells) => (cells.every(isNumber) ? 'number' : cells.some(isNumber) ? 'both' : 'text'));
  const isMixed = kinds.includes('number') && kinds.includes('text') && !kinds.includes('both');
  const differ = rows.length > FEW_ROWS && (isMixed || columns.some(isIndex));
  if (delimiter === ' ') {
    const isNamed =
      header?.length === columns.length &&
      ((!/Bruijn/i.test(header.join()) && header.some(isSymbolName)) || new Set(header.map(stemOf)).size === 1);
    return differ || (isNamed && rows.length > FEW_ROWS);
  }
  const isTall = isSmall && rows.length > columns.length && kinds.length === columns.length;
  return header !== undefined || differ || isTall || (isMixed && kinds[0] === 'text');
}

/** Parses a block of lines at a time, each of which ends outside quotes. */
async function rowsOf(text: string, delimiter: string, parse: Parse): Promise<Row[]> {
  const rows: Row[] = [];
  let cells = 0;
  for (let from = 0; from < text.length;) {
    await pause();
    let to = from + SAMPLE;
    let block;
    do {
      to = text.indexOf('\n', from + 2 * (to - from)) + 1 || text.length;
      block = text.slice(from, to);
    } while (to < text.length && block.length < MIB && block.replace(/[^"]+/g, '').length % 2 === 1);
    // A single line may hold too many cells, and must be refused before it is parsed.
    checkGridSize(0, block.length > MAX_CELLS ? block.split(delimiter, MAX_CELLS + 1).length : 0);
    for (const row of parse(block, delimiter)) {
      rows.push(row);
      cells += row.length;
    }
    checkGridSize(rows.length, cells);
    from = to;
  }
  return rows;
}

export async function readTable(file: TextFile, hints: Hints): Promise<Reading[] | string> {
  const isAsked = hints.isForced || hints.column !== undefined;
  const isPlain = !/[\t;|│, ]/.test(file.head) && (file.size > SMALL || !/^[^\n]*[^\d\n]/.test(file.head.trim()));
  const isOneRow = !file.head.trim().includes('\n');
  if (!isAsked && (isOneRow ? !ROW_LABEL.test(file.head) || isMissing(ROW_LABEL.exec(file.head)![1]!) : isPlain))
    return 'it has no columns.';
  const parse = await parser();
  const { delimiter, width, rows: firstRows } = shapeOf(file.head, parse);
  if (firstRows.length === 0) return 'it has no rows.';
  const frameFor = (rows: Row[]): Frame => (width === 1 ? frameOfColumn(rows, hints.column) : frameOf(rows, width));
  const start = frameFor(firstRows);
  const isSmall = file.size <= SMALL;
  const mayBeTable =
    start.rows.length > 0 &&
    (width === 1 ? isSmall && start.header !== undefined && holdsNames(start) : hasColumns(start, delimiter, isSmall));
  if (!isAsked && !mayBeTable) return 'it has no header or index.';

  const text = await file.whole(LIMIT, 'a table');
  const frame = frameFor(await rowsOf(contentOf(text), delimiter, parse));
  if (frame.rows.length === 0) return 'it has no rows of data.';
  if (width === 1 && !isAsked && !holdsNames(frame)) return 'it is plain text.';
  if (frame.rows.some((row) => ELLIPSIS.test(row[0]!))) throw abbreviated();
  if (frame.header || frame.hasIndex) checkWidths(frame, width);
  const choice = await readGrid(frame, hints);
  if (choice.fault) throw choice.fault;
  const margins = omitted([...(text.match(COMMENT) ?? []), ...frame.margins.map((row) => row.join(' '))]);
  return [{ ...choice, leftOut: [...margins, ...choice.leftOut] }];
}
