// The caches of the generator in stream.ts. A table holds the text of all the blocks that share a prefix, one block to
// a row. Rewriting a few columns turns the table into the one for another prefix.
import type { Spelling } from '../../formats/spelling.js';

export interface Table {
  /** The symbols with which every row of the table currently begins. */
  readonly prefix: Uint8Array;
  rows: Uint8Array;
  count: number;
  isFilled: boolean;
  /**
   * The byte offset of each row. It is undefined if all symbols have the same width in bytes, as the rows are then
   * evenly spaced.
   */
  readonly starts: Int32Array | undefined;
}

export function emptyTable(depth: number, mostRows: number, { k, widths }: Spelling): Table {
  const isEven = widths.subarray(0, k).every((width) => width === widths[0]);
  const starts = isEven ? undefined : new Int32Array(mostRows);
  return { prefix: new Uint8Array(depth), rows: new Uint8Array(), count: 0, isFilled: false, starts };
}

export const ONE_ROW = { count: 1, starts: Int32Array.of(0) };

/** Records that the rows of a smaller table have been appended to `table`, starting at byte `start`. */
export function addRows(table: Table, start: number, { count, starts }: Pick<Table, 'count' | 'starts'>): void {
  if (table.starts) for (let row = 0; row < count; row++) table.starts[table.count + row] = start + starts![row]!;
  table.count += count;
}

/**
 * Stores a copy of `rows` in the table, as the blocks for the current prefix of `word`. The table's old buffer is
 * reused if it is large enough, to save garbage collection.
 */
export function keep(table: Table, word: Uint8Array, rows: Uint8Array): void {
  const { prefix } = table;
  const { buffer } = table.rows;
  for (let i = 0; i < prefix.length; i++) prefix[i] = word[i]!;
  table.rows = rows.length <= buffer.byteLength ? new Uint8Array(buffer, 0, rows.length) : new Uint8Array(rows.length);
  table.rows.set(rows);
  table.isFilled = true;
}

/**
 * Writes the byte `code` into one column of rows that are n bytes long. This is the generator's hottest loop: unrolling
 * it, and using `| 0` to skip overflow checks, make it a quarter faster.
 */
function fillColumn(rows: Uint8Array, at: number, n: number, code: number): void {
  const n2 = (2 * n) | 0;
  const n3 = (3 * n) | 0;
  const n4 = (4 * n) | 0;
  for (const last = (rows.length - n3) | 0; at < last; at = (at + n4) | 0) {
    rows[at] = rows[(at + n) | 0] = rows[(at + n2) | 0] = rows[(at + n3) | 0] = code;
  }
  for (; at < rows.length; at += n) rows[at] = code;
}

function fillUneven(rows: Uint8Array, at: number, starts: Int32Array, count: number, code: number): void {
  for (let row = 0; row < count; row++) rows[(starts[row]! + at) | 0] = code;
}

/**
 * Rewrites the table's rows to begin with the prefix of `word`. Returns false if the table must be rebuilt instead: it
 * is empty, one of the first `fixed` symbols differs, or a changed symbol has another width in bytes.
 */
export function rewrite(
  table: Table,
  word: Uint8Array,
  fixed: number,
  spelling: Spelling,
  isReversed: boolean,
): boolean {
  const { prefix, rows, count, starts } = table;
  const { widths, bytes, stride } = spelling;
  if (!table.isFilled) return false;
  for (let column = 0, at = 0; column < prefix.length; column++) {
    const symbol = word[column]!;
    const end = at + widths[symbol]!;
    if (prefix[column] !== symbol) {
      if (column < fixed || widths[prefix[column]!] !== end - at) return false;
      prefix[column] = symbol;
      for (let from = symbol * stride; at < end && count > 0; at++, from++) {
        const code = bytes.getUint8(from);
        const place = isReversed ? word.length - 1 - at : at;
        if (code === rows[place]) continue;
        if (starts) fillUneven(rows, at, starts, count, code);
        else fillColumn(rows, place, (rows.length / count) | 0, code);
      }
    }
    at = end;
  }
  return true;
}
