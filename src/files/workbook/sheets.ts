// Turns each sheet of an Excel workbook into tab-separated text, in which line i is row i.
// `read-excel-file` parses the sheets. It takes some cells for empty that are not, and fills in every cell up to the last
// one however far off that is, so each sheet's XML is checked and corrected first.
import { strToU8, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { InputError, quote } from '../../core/errors.js';
import { amount } from '../../core/formats/phrases.js';
import { refusal } from '../refusals.js';
import type { ByteSource } from '../source.js';
import { MAX_BYTES, MAX_CELLS, MAX_ROWS, MAX_WORKBOOK, MIB } from '../thresholds.js';
import { loadArchive, unzipXml } from './unzip.js';

const CONTENTS = 'xl/workbook.xml';
/** Excel keeps this many digits of a number, and makes the rest zeros. */
const EXACT_DIGITS = 15;

const SHEET = /<(?:\w+:)?sheet[\s/>]/g;
const ROW = /<(?:\w+:)?row[\s/>]/g;
/** Cells and rows that have only a style. Formatting a whole column or row can make very many. */
const EMPTY_CELL = /<(?:\w+:)?c(?: \w+="\w*")* ?\/>/g;
const EMPTY_ROW = /<(?:\w+:)?row(?: [\w:]+="[\w:. ]*")* ?(?:\/>|><\/(?:\w+:)?row>)/g;
/** The attribute with a cell's address or a row's number. */
const ADDRESS = /(?<!xmlns:)\br\s*=\s*["']([A-Z]*)([^"']*)/g;
/** The type of a cell that holds an error, such as #N/A. */
const ERROR_TYPE = /(?<=\st=["'])e(?=["'])/g;
/** A formula with no value after it. A formula whose value is the empty string has the type `str`. */
const UNCALCULATED =
  /<(?:\w+:)?c (?![^<>]*t="str")[^<>]*><(?:\w+:)?f\b[^<>]*(?:\/>|>[^<]*<\/(?:\w+:)?f>)(?!<(?:\w+:)?v>[^<])/;

export interface Sheet {
  readonly name: string;
  readonly text: string;
}

const tooLarge = (limit: string): InputError =>
  refusal(`is a workbook, whose sheets may have ${limit} in all. Save one sheet as CSV.`);

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => number * 26 + parseInt(letter, 36) - 9, 0);

/** The size of the rectangle from A1 to a sheet's last row and column. It is NaN if an address is malformed. */
function extentOf(xml: string): { rows: number; cells: number } {
  let [rows, columns] = [xml.match(ROW)?.length ?? 0, 0];
  for (const [, letters, row] of xml.matchAll(ADDRESS)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, columnNumber(letters!));
  }
  return { rows, cells: rows * columns };
}

/** The workbook's XML files, made safe for the library, as a ZIP archive that is not compressed. */
function repack(files: ReadonlyMap<string, string>): Uint8Array<ArrayBuffer> {
  const contents = files.get(CONTENTS);
  if (!contents) throw refusal('is a ZIP archive or an Office document, but no Excel workbook. Save it as CSV.');
  if ((contents.match(SHEET)?.length ?? 0) > MAX_WORKBOOK.sheets)
    throw refusal(`is a workbook of more than ${MAX_WORKBOOK.sheets} sheets. Save one sheet as CSV.`);
  const total = { rows: 0, cells: 0 };
  function checked(xml: string): string {
    if (!xml.includes('sheetData')) return xml;
    if (UNCALCULATED.test(xml))
      throw refusal(
        'has formulas whose values were never worked out. Open it in Excel and save it, or save it as CSV.',
      );
    const sheet = xml.replace(EMPTY_CELL, '').replace(EMPTY_ROW, '').replace(ERROR_TYPE, 'str');
    const { rows, cells } = extentOf(sheet);
    if (!((total.rows += rows) <= MAX_ROWS && (total.cells += cells) <= MAX_CELLS))
      throw tooLarge(`${amount(MAX_ROWS)} rows and ${amount(MAX_CELLS)} cells`);
    return sheet;
  }
  return zipSync(Object.fromEntries([...files].map(([path, xml]) => [path, strToU8(checked(xml))])), { level: 0 });
}

/** A cell as Excel would write it in a text file. A number that has lost digits is written so that this shows. */
function textOf(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON() ?? '#NUM!';
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell === 'number')
    return Math.abs(cell) < 10 ** EXACT_DIGITS
      ? String(Number(cell.toPrecision(EXACT_DIGITS)))
      : cell.toExponential(5).toUpperCase();
  const text = typeof cell === 'string' ? cell.replace(/[\t\n\r\u0085\u2028\u2029]/g, ' ') : '';
  return /[ ",;|]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

async function parse(archive: readonly Uint8Array[]): Promise<Sheet[]> {
  const sheets = await readWorkbook(new Blob([repack(await unzipXml(archive))]));
  let size = 0;
  // Cells may share one long string, so the text can be far larger than the XML.
  function measured(text: string): string {
    if ((size += text.length) > MAX_BYTES.table) throw tooLarge(`${MAX_BYTES.table / MIB} MiB of text`);
    return text;
  }
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    text: data.map((row) => `${row.map((cell) => measured(textOf(cell))).join('\t')}\n`).join(''),
  }));
}

/** The sheets that hold anything, hidden ones too. */
export async function sheetsOf(source: ByteSource): Promise<Sheet[]> {
  const archive = await loadArchive(source);
  try {
    return (await parse(archive)).filter(({ text }) => /\S/.test(text));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = quote(error instanceof Error ? error.message : String(error));
    throw refusal(`is a ZIP archive or a workbook that I cannot read (${cause}). Save it as CSV.`);
  }
}
