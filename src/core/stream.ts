// The fast generator.
//
// Take a prenecklace of `depth` symbols whose period is over n/2. The necklaces that begin with it all have full
// length, and which endings they have depends only on that period and on the first n - period symbols. Those change
// rarely, so the blocks under one prefix are the blocks under an earlier one with a few columns rewritten. Each
// (depth, period) keeps its last run of blocks as a table: most output costs one store per block and one memcpy.
// The tables hold text, so that line ends and symbols of several bytes cost no more than that.
import { descend, periodOf } from './necklace.js';
import { LINE_END, SLACK, put, viewOf, type Piece, type Spelling } from './spelling.js';
import type { Board, Word } from './word.js';

/** A table should stay in the first-level cache. */
const TABLE_BYTES = 32_768;

interface Table {
  /** The prefix that the rows now begin with. */
  readonly prefix: Uint8Array;
  /** The blocks under it, as text. */
  readonly rows: Uint8Array;
  readonly count: number;
  /** Where each row starts, unless they are all of one length. */
  readonly starts: Int32Array | undefined;
}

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

/** Lists the blocks under the first `depth` symbols of `top` by plain FKM, and writes them at `from`. */
function build(
  top: Uint8Array,
  depth: number,
  period: number,
  spelling: Spelling,
  text: DataView,
  from: number,
): Table {
  const word = top.slice();
  const starts: number[] = [];
  let at = from;
  do {
    if (period === word.length) {
      starts.push(at - from);
      at = putBlock(word, 0, period, spelling, text, at);
    }
    period = descend(word, spelling.k);
  } while (period > depth);
  const rows = new Uint8Array(text.buffer.slice(from, at));
  const isEven = starts.every((start, row) => start * starts.length === row * rows.length);
  return {
    prefix: top.slice(0, depth),
    rows,
    count: starts.length,
    starts: isEven ? undefined : Int32Array.from(starts),
  };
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

function fillUneven(rows: Uint8Array, at: number, starts: Int32Array, code: number): void {
  for (let row = 0; row < starts.length; row++) rows[(starts[row]! + at) | 0] = code;
}

/** Makes `table` that of `word`. False if its endings no longer hold, or a symbol does not fit its column. */
function rewrite(
  { prefix, rows, count, starts }: Table,
  word: Uint8Array,
  period: number,
  spelling: Spelling,
): boolean {
  const { widths, bytes, stride } = spelling;
  for (let column = 0, at = 0; column < prefix.length; at += widths[word[column++]!]!) {
    const old = prefix[column]!;
    const symbol = word[column]!;
    if (old === symbol) continue;
    if (column < word.length - period || widths[old] !== widths[symbol]) return false;
    prefix[column] = symbol;
    for (let i = 0; i < widths[symbol]! && count > 0; i++) {
      const code = bytes.getUint8(symbol * stride + i);
      if (code === rows[at + i]) continue;
      if (starts) fillUneven(rows, at + i, starts, code);
      else fillColumn(rows, at + i, (rows.length / count) | 0, code);
    }
  }
  return true;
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
  let period = periodOf(word);
  let depth = n;

  const fill = (): Piece => {
    let at = 0;
    let units = 0;
    while (at < size) {
      if (depth < n) {
        const slot = (n - depth - 1) * n + period;
        let table = tables[slot];
        if (table && rewrite(table, word, period, spelling)) chunk.set(table.rows, at);
        else table = tables[slot] = build(word, depth, period, spelling, text, at);
        at += table.rows.length;
        units += table.count * n;
      } else if (n % period === 0) {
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
