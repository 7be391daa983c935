// The fast generator.
//
// Take a prenecklace of `depth` symbols whose period is over n/2. The necklaces that begin with it all have full
// length, and which endings they have depends only on that period and on the first n - period symbols. Those change
// rarely, so the blocks under one prefix are the blocks under an earlier one with a few columns rewritten. Each
// (depth, period) keeps its last run of blocks as a table: most output costs one store per block and one memcpy.
// The tables hold text, so that line ends and symbols of several bytes cost no more than that.
import { descend, periodOf } from './necklace.js';
import { ONE_ROW, addRows, emptyTable, keep, rewrite, type Table } from './stream-cache.js';
import { LINE_END, SLACK, put, viewOf, type Piece, type Spelling } from '../../formats/spelling.js';
import type { Board, Word } from '../../word.js';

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

/** The prefer-max sequence for ever, a piece at a time. */
export class Stream {
  private readonly word: Uint8Array;
  private readonly ending: number;
  private readonly tables: (Table | undefined)[];
  /** The next blocks are those under the first `depth` symbols of `word`, which have this period. */
  private depth = 0;
  private period = 0;
  private skip = 0;
  private readonly chunk: Uint8Array;
  private readonly text: DataView;
  /** How many bytes and symbols the chunk holds. */
  private at = 0;
  private units = 0;

  /** Each piece has at least `size` bytes. A reversed one is written from its end, and needs one byte a symbol. */
  constructor(
    n: number,
    private readonly spelling: Spelling,
    private readonly size: number,
    private readonly isReversed = false,
  ) {
    const board = { n, k: spelling.k };
    this.word = new Uint8Array(n);
    this.ending = endingFor(board, spelling.widest);
    this.tables = new Array<Table | undefined>(this.ending * board.n);
    this.chunk = new Uint8Array(size + overshootOf(board, spelling.widest) + SLACK);
    this.text = viewOf(this.chunk);
  }

  /** Makes the next piece begin `skip` symbols into the block of `necklace`. The tables stay. */
  seek({ necklace, skip }: { necklace: Word; skip: number }): void {
    this.word.set(necklace);
    this.depth = necklace.length;
    this.period = periodOf(necklace);
    this.skip = skip;
  }

  /** The next piece, whose units are symbols. */
  read(): Piece {
    const n = this.word.length;
    this.at = 0;
    this.units = 0;
    while (this.at < this.size) {
      if (this.depth < n) this.writeUnder(this.depth, this.period);
      else if (n % this.period === 0) this.writeBlock(this.period);
      this.period = descend(this.word, this.spelling.k, this.depth);
      this.depth = 2 * this.period > n ? Math.max(this.period, n - this.ending) : n;
    }
    return { bytes: this.writtenSince(0), units: this.units };
  }

  private writtenSince(from: number): Uint8Array {
    const { chunk, at } = this;
    return this.isReversed ? chunk.subarray(chunk.length - at, chunk.length - from) : chunk.subarray(from, at);
  }

  private writeBlock(length: number): void {
    const { word, spelling, text } = this;
    let { at } = this;
    for (let i = this.skip; i < length; i++) {
      const cell = i < length - 1 ? word[i]! : word[i]! + LINE_END;
      if (this.isReversed) this.chunk[this.chunk.length - ++at] = spelling.bytes.getUint8(cell * spelling.stride);
      else at = put(cell, spelling, text, at);
    }
    this.at = at;
    this.units += length - this.skip;
    this.skip = 0;
  }

  /** Writes the blocks under the first `depth` symbols of the word, and gives their table. */
  private writeUnder(depth: number, period: number): Table {
    const { word, spelling } = this;
    const n = word.length;
    const table = (this.tables[(n - depth - 1) * n + period] ??= emptyTable(
      depth,
      spelling.k ** (n - depth),
      spelling,
    ));
    if (!rewrite(table, word, n - period, spelling, this.isReversed)) return this.build(table, depth, period);
    this.chunk.set(table.rows, this.isReversed ? this.chunk.length - this.at - table.rows.length : this.at);
    this.at += table.rows.length;
    this.units += table.count * n;
    return table;
  }

  /** Makes a table afresh from those of the prefixes that are one symbol longer, most of which still hold. */
  private build(table: Table, depth: number, period: number): Table {
    const { word } = this;
    const from = this.at;
    const periodic = word[depth - period]!;
    table.count = 0;
    for (let symbol = periodic; symbol >= 0; symbol--) {
      const start = this.at - from;
      const longerPeriod = symbol === periodic ? period : depth + 1;
      word[depth] = symbol;
      if (depth + 1 < word.length) {
        addRows(table, start, this.writeUnder(depth + 1, longerPeriod));
      } else if (longerPeriod === word.length) {
        addRows(table, start, ONE_ROW);
        this.writeBlock(word.length);
      }
    }
    keep(table, word, this.writtenSince(from));
    return table;
  }
}
