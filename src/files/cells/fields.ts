// The fields of a grid. Each column is one, but columns that are alike make one between them.
import { amount, counted } from '../../core/formats/phrases.js';
import { isFullLength } from '../../core/length.js';
import { pause } from '../../core/work.js';
import { isUsualName, namesBlocks, namesPeople, stemOf } from '../names.js';
import type { Field, Hints } from '../reading.js';
import { refusal, tooManySequences } from '../refusals.js';
import { recur } from '../spacing.js';
import { MAX_SEQUENCES, SHORTEST_RUN } from '../thresholds.js';
import { areSymbols, fieldOf, rowsOf } from './column.js';
import { areOffsets, columnOf, differ, isKey, type Grid } from './grid.js';
import { groupingBy, rowsWhere, type Grouping } from './rows.js';
import { finerGroupings, suggestWhere, type TableColumn } from './suggest.js';

/** Where the columns begin that are alike: `t1, t2, t3` under a header, or else all but a key. */
function alikeFrom({ header, sample, width }: Grid, hints: Hints): number {
  if (header && header.length < width) return width;
  if (header) {
    const from = header.findLastIndex((name) => stemOf(name) !== stemOf(header.at(-1)!) || name === '') + 1;
    // R calls any columns `V1, V2, V3`, whatever they hold.
    return sample.length > width && differ(sample.map((row) => row.slice(from))) ? width : from;
  }
  const from = isKey(sample, 0) ? 1 : 0;
  const rest = sample.map((row) => row.slice(from));
  if (sample.length < width) return from;
  // A key and a few columns make a log, unless the key is an offset or the rows have a full length.
  const isFull = isFullLength(width - 1, new Set(rest.flat()).size, hints);
  const isLog = from > 0 && width <= SHORTEST_RUN && !isFull && !areOffsets(columnOf(sample, 0), width - 1);
  return isLog || differ(rest) ? width : from;
}

async function matrixOf(grid: Grid, from: number, hints: Hints): Promise<Field | undefined> {
  const { header } = grid;
  const cells = grid.rows().map((row) => row.slice(from, row.findLastIndex((cell) => cell !== '') + 1));
  const gap = cells.findIndex((row) => row.includes(''));
  // Columns of different heights are read one by one.
  if ((gap >= 0 && header && cells.length > header.length) || !areSymbols(cells.flat().filter(Boolean), hints))
    return undefined;
  const keys = from > 0 ? grid.column(0) : undefined;
  const labels = keys && !areOffsets(keys, cells[0]!.length) ? keys : undefined;
  const fault = gap < 0 ? undefined : refusal(`has an empty cell in row ${gap + 1} of its table.`);
  return { fault, rows: await rowsOf(cells, hints, { labels, columns: header?.slice(from) ?? [] }) };
}

/**
 * Which sequence each row belongs to, by a column that names people, or else blocks. A first column in which equal
 * values stand together may be either, and is taken for blocks unless it is called `id`. Tables that were joined end to
 * end, each under its own header, are blocks too.
 */
function guessGrouping(grid: Grid, names: readonly string[]): Grouping | undefined {
  const people = names.findIndex(namesPeople);
  const blocks = names.findIndex(namesBlocks);
  for (const index of [people, blocks, grid.header && !isUsualName(names[0] ?? '') ? 0 : -1]) {
    const keys = index < 0 ? [] : grid.column(index);
    const runs = keys.filter((key, i) => key !== keys[i - 1]).length;
    // A counter is ruled out first, as a set of its values would take much memory.
    const standTogether = (): boolean => runs * 2 <= keys.length && new Set(keys).size === runs;
    if (runs > 1 && (index === people || index === blocks ? recur(keys) : standTogether()))
      return { columns: [index], keys, areBlocks: index !== people && !/^id$/i.test(names[index]!) };
  }
  return grid.sections && { columns: [], keys: grid.sections, areBlocks: true };
}

/** Whether a column says something of each person, such as which group they were in, and nothing of each trial. */
function isConstantIn({ keys }: Grouping, values: readonly string[]): boolean {
  const firsts = new Map<string, string>();
  const isConstant = keys.every(
    (key, row) => values[row] === (firsts.get(key) ?? firsts.set(key, values[row]!).get(key)),
  );
  return isConstant && firsts.size < keys.length;
}

function suggestionsFor(column: TableColumn): Pick<Field, 'suggestRows' | 'regroup'> {
  const { grid, index, hints } = column;
  return {
    suggestRows: () => suggestWhere(column),
    async *regroup() {
      for (const grouping of hints.by === undefined ? finerGroupings(column) : []) {
        const field = await fieldOf({ name: grid.names[index], values: grid.column(index), grouping }, hints);
        yield { by: grouping.columns.map((i) => grid.names[i]).join(), field };
      }
    },
  };
}

export async function fieldsOfGrid(whole: Grid, hints: Hints): Promise<Field[]> {
  const { where, by } = hints;
  const grid = where === undefined ? whole : rowsWhere(whole, where);
  const { header, width } = grid;
  const from = (hints.column ?? by) === undefined ? alikeFrom(grid, hints) : width;
  const matrix = width - from > 1 ? await matrixOf(grid, from, hints) : undefined;
  if (hints.column === undefined && !matrix && width > MAX_SEQUENCES) throw tooManySequences();
  const names = grid.names.slice(0, Math.min(matrix ? from : width, MAX_SEQUENCES));

  const grouping = by === undefined ? guessGrouping(grid, names) : groupingBy(grid, by);
  const labels = grid.column(0);
  const fields: Field[] = [];
  for (const [i, name] of names.entries()) {
    await pause();
    const values = grid.column(i);
    const isGrouping = grouping?.columns.includes(i);
    const isLabel =
      namesPeople(name) ||
      namesBlocks(name) ||
      (grouping?.areBlocks === false && isConstantIn(grouping, values)) ||
      (isGrouping && !grouping!.areBlocks) ||
      (i === 0 && width > 1 && !header && isKey(grid.sample, 0));
    const own = { name, values, labels: i > 0 ? labels : undefined };
    const field = await fieldOf({ ...own, grouping: isGrouping ? undefined : grouping }, hints);
    const column = { grid, index: i, grouping: isGrouping ? undefined : grouping, hints };
    fields.push({
      ...field,
      splitsRows: isGrouping,
      ...(!field.areRows && suggestionsFor(column)),
      ...(isLabel && { isAside: true }),
    });
  }
  if (matrix) fields.push(matrix);
  const note = `The where option kept ${amount(grid.height)} of ${counted(whole.height, 'row')}.`;
  return where === undefined
    ? fields
    : fields.map((field) => ({ ...field, note: `${note} ${field.note ?? ''}`.trim() }));
}
