// Rows of cells, from a table or from nested arrays. The symbols run down some columns, or along the rows.
import { InputError, quote } from '../../core/errors.js';
import { amount } from '../../core/formats/phrases.js';
import {
  choose,
  indexOfName,
  isSymbolName,
  listNames,
  noSuchColumn,
  stemOf,
  takingOnly,
  type Choice,
  type Part,
} from './choice.js';
import { writtenAs } from './cells.js';
import { NEAR, fitness } from './fitness.js';
import { isNumber, valueOf } from '../numbers.js';
import { omitted, type Hints } from '../reading.js';
import { readRowsOf, readSeries } from './series.js';
import { pause } from '../../core/work.js';

/** What keeps a process under 300 MB. */
const MAX_ROWS = 270_000;
export const MAX_CELLS = 1_100_000;
/** A wider grid is read along its rows only. */
const MAX_COLUMNS = 1024;
/** A column of longer numbers that happen to rise holds strings of symbols. */
const LONGEST_INDEX = 8;
/** A column whose values stand in runs is taken only for want of another: this scales its fitness. */
const GROUPED = 0.1;
/** A column with fewer cells may look like an index, or like a sequence, by chance. */
const TELLING_ROWS = 8;

export type Row = readonly string[];

export interface Grid {
  readonly header?: Row | undefined;
  readonly rows: readonly Row[];
}

export function checkGridSize(rows: number, cells: number): void {
  if (rows <= MAX_ROWS && cells <= MAX_CELLS) return;
  const limit = `${amount(MAX_ROWS)} rows and ${amount(MAX_CELLS)} cells`;
  throw new InputError(
    'file',
    `looks like a table, which may have ${limit} at most. Save the symbols alone, as plain text of any size.`,
  );
}

const widthOf = (rows: readonly Row[]): number => rows.reduce((most, { length }) => Math.max(most, length), 0);

export const columnOf = (rows: readonly Row[], index: number): string[] => rows.map((row) => row[index] ?? '');

/** Numbers that only rise or only fall, such as offsets, trial numbers and times. A few must do so in even steps. */
export function isIndex(cells: Row): boolean {
  if (cells.length < 2 || !cells.every(isNumber)) return false;
  const stepTo = (i: number): number => valueOf(cells[i]!) - valueOf(cells[i - 1]!);
  const first = stepTo(1);
  const fits = (step: number): boolean => (cells.length < TELLING_ROWS ? step === first : step * first > 0);
  return first !== 0 && cells.every((_, i) => i === 0 || fits(stepTo(i)));
}

/** Whether each value stands in one run, as the number of a block or a session does. */
function isGrouped(cells: Row): boolean {
  const starts = cells.filter((cell, i) => cell !== cells[i - 1]);
  return starts.length * 3 <= cells.length && new Set(starts).size === starts.length;
}

/** Whether the first cell of each row names or numbers it. */
function hasLabels(rows: readonly Row[]): boolean {
  const first = columnOf(rows, 0);
  if (rows.length > 2 && isIndex(first)) return true;
  const others = new Set(rows.flatMap((row) => row.slice(1)));
  return new Set(first).size === first.length && !first.some((cell) => others.has(cell));
}

function along({ header, rows }: Grid, hints: Hints): Choice {
  const isLabelled =
    hasLabels(rows) || (header !== undefined && stemOf(header[0]!) !== stemOf(header.at(-1)!)) || header?.[0] === '';
  const cells = rows.map((row) => row.slice(Number(isLabelled), row.findLastIndex((cell) => cell !== '') + 1));
  const choice = readRowsOf(cells, hints, isLabelled ? columnOf(rows, 0) : []);
  const gap = cells.findIndex((row) => row.includes(''));
  const fault = gap < 0 ? undefined : new InputError('file', `has an empty cell in row ${gap + 1} of its table.`);
  const labels = omitted(isLabelled ? [header?.[0] || '1'] : [], 'column');
  return { ...choice, fault, leftOut: [...omitted([header?.join(' ') ?? '']), ...labels] };
}

/** A long table may hold a sequence for each subject or session, one below the other. */
function inGroups({ rows }: Grid, down: Choice, names: readonly string[], hints: Hints): Choice | undefined {
  const index = names.indexOf(down.column ?? '');
  if (index < 0 || down.fit === 1 || down.sequences.length > 1 || down.sequences[0]!.words) return undefined;
  const symbols = columnOf(rows, index);
  for (const [by, name] of names.entries()) {
    const keys = columnOf(rows, by);
    if (by === index || !isGrouped(keys)) continue;
    const starts = [...keys.keys()].filter((i) => keys[i] !== keys[i - 1]);
    const groups = starts.map((start, i) => symbols.slice(start, starts[i + 1]));
    if (groups.length < 2 || !groups.some((group) => fitness(group, hints) === 1 && group.length >= TELLING_ROWS))
      continue;
    const sequences = groups.map((group, i) => writtenAs(group, keys[starts[i]!]));
    const leftOut = down.leftOut.filter(({ text }) => text !== name);
    return {
      ...down,
      sequences,
      leftOut,
      fault: symbols.includes('') ? down.fault : undefined,
      note: 'Rows that go together were read as a sequence.',
    };
  }
  return undefined;
}

function isBetterAlong(across: Choice, down: Choice, { header, rows }: Grid, hasIndex: boolean): boolean {
  if (across.sequences[0]!.words) return true;
  // With nothing to tell columns apart, it takes a long one to show that the others are not symbols too.
  const dropsColumns = !header && !hasIndex && down.leftOut.length > 0;
  if (dropsColumns && (across.fit >= NEAR || rows.length < TELLING_ROWS)) return true;
  return across.fit >= Math.max(down.fit, NEAR) || (across.fit > down.fit && down.fault !== undefined);
}

export async function readGrid(grid: Grid, hints: Hints): Promise<Choice> {
  const { header, rows } = grid;
  const width = Math.max(widthOf(rows), header?.length ?? 0);
  checkGridSize(rows.length, rows.length * Math.min(width, MAX_COLUMNS));
  const names = Array.from({ length: Math.min(width, MAX_COLUMNS) }, (_, i) => header?.[i] || String(i + 1));
  const read = (index: number, cells = columnOf(rows, index)): Choice => {
    const where = (row: number): string => `row ${row + 1} of the column ${quote(names[index]!)}`;
    return readSeries(cells, hints, where, index > 0 ? columnOf(rows, 0) : undefined);
  };
  const only = (index: number): Choice => takingOnly(names, index, read(index), 'column');
  if (hints.column !== undefined) {
    const index = indexOfName(names, hints.column);
    if (index === undefined) throw noSuchColumn(names, hints.column);
    return only(index);
  }
  if (width === 1) return only(0);

  const parts: Part[] = [];
  let lastIndex = -1;
  for (const [index, name] of width > MAX_COLUMNS ? [] : names.entries()) {
    await pause();
    const cells = columnOf(rows, index);
    const counts = isIndex(cells) && !isSymbolName(name) && cells[0]!.length < LONGEST_INDEX;
    if (counts && rows.length > 3) lastIndex = index;
    const choice = counts ? undefined : read(index, cells);
    parts.push({ name, choice: choice && isGrouped(cells) ? { ...choice, fit: choice.fit * GROUPED } : choice });
  }
  const down = choose(parts, 'column');
  // Columns with names of their own hold different things, so that a row of them is no sequence.
  const areAlike =
    (lastIndex < 0 || (lastIndex === 0 && width > 2)) &&
    (!header || (width > 2 && new Set(header.slice(1).map(stemOf)).size === 1));
  const across = areAlike ? along(grid, hints) : undefined;
  if (across && (!down || isBetterAlong(across, down, grid, lastIndex === 0))) return across;
  if (down) return inGroups(grid, down, names, hints) ?? down;

  const named = names.findIndex(isSymbolName);
  if (named >= 0) return only(named);
  const reason = `has no column that looks like a sequence of symbols, among ${listNames(names)}. Give the column option to check one anyway.`;
  throw new InputError('file', reason);
}
