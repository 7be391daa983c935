// The part of a file that the user asks for by line numbers, or by a label that begins a line.
import { isSign } from '../core/series.js';
import type { TextFile } from './file.js';
import { parseLines, type LineRange } from './filters.js';
import { isTable, outlineOf } from './readers/table.js';
import type { Hints } from './reading.js';
import { areComments, partsOf } from './text/line.js';
import { SAMPLE } from './thresholds.js';

const COMMENT_MARK = /^\s*(?:#+>?|\/\/+|[%;>]+|--) ?/;

/** The lines in the first block of a file, comments and empty ones included. */
export async function firstLines(file: TextFile): Promise<string[]> {
  for await (const block of file.blocks()) return file.decode(block).split('\n');
  return [];
}

/** Obeys `lines`. Rows that are cut out of a table keep its header, so that their columns still have names. */
export async function withLines(file: TextFile, { lines, column, alphabet }: Hints): Promise<TextFile> {
  const ranges = parseLines(lines!);
  const part = await file.only(ranges);
  const chosen = (await part.isLarger(SAMPLE - 1)) ? undefined : await firstLines(part);
  // Someone who asks for comments alone means what is in them, such as the `## [1] 0 1 1 0` of R Markdown.
  if (chosen && areComments(chosen) && !alphabet?.some(isSign))
    return file.withText(chosen.map((line) => line.replace(COMMENT_MARK, '')).join('\n'));
  if (column === undefined && !(await isTable(file.head))) return part;
  const [{ header, width, delimiter }, own] = [await outlineOf(file.head), await outlineOf(part.head)];
  if (!header || own.header || own.width !== width || own.delimiter !== delimiter) return part;
  const line = (await firstLines(file)).findIndex((text) => header.every((name) => text.includes(name))) + 1;
  return line > 0 ? file.only([[line, line], ...ranges]) : part;
}

/** The name of a FASTA record, of a constant, or of the symbols after `name:`. */
function labelOf(line: string): string {
  const record = /^[>@](?!>)\s*(\S+)/.exec(line)?.[1];
  return record ?? (/[:=]/.test(line) ? partsOf(line).label.replace(/[\s:=|>]+$/, '') : '');
}

/** Obeys `column` in a file that has labels and no columns: it gives the lines from each such label to the next label. */
export async function withLabel(file: TextFile, name: string): Promise<TextFile | undefined> {
  const wanted = name.trim().toLowerCase();
  const ranges: LineRange[] = [];
  let number = 0;
  let start: number | undefined;
  let isLineStart = true;
  for await (const block of file.blocks()) {
    const lines = file.decode(block).split('\n');
    for (const [i, line] of lines.entries()) {
      if ((i === 0 && !isLineStart) || (i === lines.length - 1 && line === '')) continue;
      number++;
      const label = labelOf(line).toLowerCase();
      if (label === '') continue;
      // In a declaration such as `const uint32_t magic =`, the name is the last word.
      if (label === wanted || label.endsWith(` ${wanted}`)) start ??= number;
      else if (start !== undefined) {
        ranges.push([start, number - 1]);
        start = undefined;
      }
    }
    isLineStart = lines.at(-1) === '';
  }
  if (start !== undefined) ranges.push([start, Infinity]);
  return ranges.length > 0 ? file.only(ranges) : undefined;
}
