// The fast generator's tables: blocks that share a prefix, kept as rows of text so that a column can be rewritten.
import type { Spelling } from '../../formats/spelling.js';

export interface Table {
  /** The symbols that the rows now begin with. */
  readonly prefix: Uint8Array;
  rows: Uint8Array;
  count: number;
  isFilled: boolean;
  /** Where each row starts, unless every symbol has the same width. */
  readonly starts: Int32Array | undefined;
}

export function emptyTable(depth: number, mostRows: number, { k, widths }: Spelling): Table {
  const isEven = widths.subarray(0, k).every((width) => width === widths[0]);
  const starts = isEven ? undefined : new Int32Array(mostRows);
  return { prefix: new Uint8Array(depth), rows: new Uint8Array(), count: 0, isFilled: false, starts };
}

export const ONE_ROW = { count: 1, starts: Int32Array.of(0) };

/** Notes that the rows of a smaller table follow, from byte `start`. */
export function addRows(table: Table, start: number, { count, starts }: Pick<Table, 'count' | 'starts'>): void {
  if (table.starts) for (let row = 0; row < count; row++) table.starts[table.count + row] = start + starts![row]!;
  table.count += count;
}

/** Copies in the rows under the start of `word`. The old buffer is used again if they fit, to spare the collector. */
export function keep(table: Table, word: Uint8Array, rows: Uint8Array): void {
  const { prefix } = table;
  const { buffer } = table.rows;
  for (let i = 0; i < prefix.length; i++) prefix[i] = word[i]!;
  table.rows = rows.length <= buffer.byteLength ? new Uint8Array(buffer, 0, rows.length) : new Uint8Array(rows.length);
  table.rows.set(rows);
  table.isFilled = true;
}

/** The hot loop. Unrolling it, and `| 0` to spare the overflow checks, gain a quarter. */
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

/** Gives the rows the prefix of `word`. False if one of the first `fixed` symbols differs, or any does in width. */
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
