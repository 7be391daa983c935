// The fast generator of the prefer-max sequence. necklace.ts defines the terms.
//
// Take a prenecklace of `depth` symbols whose period is over n/2. The blocks that begin with this prefix all have n
// symbols, and their endings depend only on that period and on the first n - period symbols. Those change rarely, so
// the blocks for one prefix are usually the blocks for an earlier prefix with a few columns rewritten. For each depth
// and period, the generator keeps the latest such run of blocks as a table. Most output then costs one store for each
// block, and one memcpy. The tables hold finished text, so line ends and symbols of several bytes cost nothing extra.
import { descend, periodOf } from './necklace.js';
import { ONE_ROW, addRows, emptyTable, keep, rewrite, type Table } from './stream-cache.js';
import { LINE_END, SLACK, put, viewOf, type Piece, type Spelling } from '../../formats/spelling.js';
import type { Board, Word } from '../../word.js';

/** The size limit for a table of blocks, chosen so that it stays in the CPU's first-level cache. */
const TABLE_BYTES = 32_768;

/**
 * How many symbols at the end of a block may vary within one table. The symbols before those are the prefix that its
 * rows share.
 */
function endingFor({ n, k }: Board, widest: number): number {
  return Math.max(1, Math.floor(Math.min(n / 3, Math.log(TABLE_BYTES / (n * widest)) / Math.log(k))));
}

/** The most bytes by which a piece from `Stream.read` can exceed the requested size: one whole table. */
export function overshootOf(board: Board, widest: number): number {
  return board.n * widest * board.k ** endingFor(board, widest);
}

/** Generates the text of the prefer-max sequence, one piece at a time, wrapping round without end. */
export class Stream {
  private readonly word: Uint8Array;
  private readonly ending: number;
  private readonly tables: (Table | undefined)[];
  /**
   * The next blocks to write are those that begin with the first `depth` symbols of `word`. `period` is the period of
   * that prefix.
   */
  private depth = 0;
  private period = 0;
  private skip = 0;
  private readonly chunk: Uint8Array;
  private readonly text: DataView;
  /** `at` counts the bytes written to the current piece, and `units` counts its symbols. */
  private at = 0;
  private units = 0;

  /**
   * Each piece will have at least `size` bytes. With `isReversed`, pieces are written back to front, which works only
   * with one byte for each symbol.
   */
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

  /** Makes the next piece begin `skip` symbols into the block of `necklace`. The cached tables are kept. */
  seek({ necklace, skip }: { necklace: Word; skip: number }): void {
    this.word.set(necklace);
    this.depth = necklace.length;
    this.period = periodOf(necklace);
    this.skip = skip;
  }

  /** Returns the next piece of text. Its `units` is the number of symbols in it. */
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

  /**
   * Writes all the blocks that begin with the first `depth` symbols of the word, and returns the table that caches
   * them.
   */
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

  /**
   * Rebuilds a table, and writes its blocks, from the tables of the prefixes that are one symbol longer. Most of those
   * can still be reused.
   */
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
