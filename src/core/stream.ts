// The fast generator.
//
// Take a prenecklace of `depth` symbols whose period is over n/2. The necklaces that begin with it all have full
// length, and which endings they have depends only on that period and on the first n - period symbols. Those change
// rarely, so the blocks under one prefix are the blocks under an earlier one with a few columns rewritten. Each
// (depth, period) keeps its last run of blocks as a table: most output costs one store per block and one memcpy.
// The tables hold text, so that line ends and symbols of several bytes cost no more than that.
import { descend, periodOf } from './necklace.js';
import { emptyTable, keep, rewrite, type Table } from './rows.js';
import { LINE_END, SLACK, put, viewOf, type Piece, type Spelling } from './spelling.js';
import type { Board, Word } from './word.js';

/** A table should stay in the first-level cache. */
const TABLE_BYTES = 32_768;

/** How many symbols at the end of a block a table lists. */
function endingFor({ n, k }: Board, widest: number): number {
  return Math.max(1, Math.floor(Math.min(n / 3, Math.log(TABLE_BYTES / (n * widest)) / Math.log(k))));
}

/** The most by which a piece can be longer than was asked. */
export function overshootOf(board: Board, widest: number): number {
  return board.n * widest * board.k ** endingFor(board, widest);
}

function putBlock(word: Uint8Array, from: number, to: number, spelling: Spelling, text: DataView, at: number): number {
  for (let i = from; i < to - 1; i++) at = put(word[i]!, spelling, text, at);
  return put(word[to - 1]! + LINE_END, spelling, text, at);
}

/**
 * The prefer-max sequence for ever, from `skip` symbols into the block of `necklace`. Each piece has at least `size`
 * bytes, and counts its symbols.
 */
export function* streamFrom(necklace: Word, skip: number, spelling: Spelling, size: number): Generator<Piece, never> {
  const n = necklace.length;
  const { k, widest } = spelling;
  const ending = endingFor({ n, k }, widest);
  const chunk = new Uint8Array(size + overshootOf({ n, k }, widest) + SLACK);
  const text = viewOf(chunk);
  const tables = new Array<Table | undefined>(ending * n);
  const word = Uint8Array.from(necklace);
  let at = 0;
  let units = 0;

  /** Writes the blocks under a prefix from those under its longer prefixes, and keeps them as a table. */
  const build = (table: Table, depth: number, period: number): void => {
    const from = at;
    table.count = 0;
    const periodic = word[depth - period]!;
    for (let symbol = periodic; symbol >= 0; symbol--) {
      const start = at - from;
      const longer = symbol === periodic ? period : depth + 1;
      word[depth] = symbol;
      if (depth + 1 < n) {
        const { starts, count } = writeUnder(depth + 1, longer);
        if (starts) for (let row = 0; row < count; row++) table.starts![table.count + row] = start + starts[row]!;
        table.count += count;
      } else if (longer === n) {
        if (table.starts) table.starts[table.count] = start;
        table.count++;
        at = putBlock(word, 0, n, spelling, text, at);
        units += n;
      }
    }
    keep(table, word, chunk.subarray(from, at));
  };

  const writeUnder = (depth: number, period: number): Table => {
    const table = (tables[(n - depth - 1) * n + period] ??= emptyTable(depth, k ** (n - depth), spelling));
    if (table.isFilled && rewrite(table, word, n - period, spelling)) {
      chunk.set(table.rows, at);
      at += table.rows.length;
      units += table.count * n;
    } else build(table, depth, period);
    return table;
  };

  let period = periodOf(word);
  let depth = n;
  const fill = (): Piece => {
    at = 0;
    units = 0;
    while (at < size) {
      if (depth < n) writeUnder(depth, period);
      else if (n % period === 0) {
        at = putBlock(word, skip, period, spelling, text, at);
        units += period - skip;
        skip = 0;
      }
      period = descend(word, k, depth);
      depth = 2 * period > n ? Math.max(period, n - ending) : n;
    }
    return { bytes: chunk.subarray(0, at), units };
  };
  for (;;) yield fill();
}
