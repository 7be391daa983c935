// The fast generator.
//
// Take a prenecklace of `depth` symbols whose period is over n/2. The necklaces that begin with it all have full
// length, and which endings they have depends only on that period and on the first n - period symbols. Those change
// rarely, so the blocks under one prefix are the blocks under an earlier one with a few columns rewritten. Each
// (depth, period) keeps its last run of blocks as a table: most output costs one store per block and one memcpy.
import { descend, periodOf } from './necklace.js';
import type { Word } from './word.js';

/** A table should stay in the first-level cache. */
const TABLE_BYTES = 32_768;

interface Table {
  /** The prefix that the rows now begin with. */
  readonly prefix: Uint8Array;
  /** The blocks under it, n bytes each. */
  readonly rows: Uint8Array;
}

/** Lists the blocks under the first `depth` symbols of `top` by plain FKM. */
function build(top: Uint8Array, depth: number, period: number, codes: Uint8Array, scratch: Uint8Array): Table {
  const word = top.slice();
  const n = word.length;
  let size = 0;
  do {
    if (period === n) for (let i = 0; i < n; i++) scratch[size++] = codes[word[i]!]!;
    period = descend(word, codes.length);
  } while (period > depth);
  return { prefix: top.slice(0, depth), rows: scratch.slice(0, size) };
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

/** Makes `table` that of `word`. False if its endings no longer hold. */
function rewrite({ prefix, rows }: Table, word: Uint8Array, period: number, codes: Uint8Array): boolean {
  for (let column = 0; column < prefix.length; column++) {
    if (prefix[column] === word[column]) continue;
    if (column < word.length - period) return false;
    fillColumn(rows, column, word.length, codes[(prefix[column] = word[column]!)]!);
  }
  return true;
}

/**
 * The prefer-max sequence from the block of `necklace` on, for ever, with symbol s written as `codes[s]`.
 * Each chunk has at least `chunkSize` bytes and is valid until the next.
 */
export function* streamFrom(necklace: Word, codes: Uint8Array, chunkSize: number): Generator<Uint8Array, never> {
  const [n, k] = [necklace.length, codes.length];
  const ending = Math.max(1, Math.floor(Math.min(n / 3, Math.log(TABLE_BYTES / n) / Math.log(k))));
  const scratch = new Uint8Array(n * k ** ending);
  const chunk = new Uint8Array(chunkSize + scratch.length);
  const tables = new Array<Table | undefined>(ending * n);
  const word = Uint8Array.from(necklace);
  let [period, depth] = [periodOf(word), n];

  const fill = (): number => {
    let size = 0;
    while (size < chunkSize) {
      if (depth < n) {
        const slot = (n - depth - 1) * n + period;
        let table = tables[slot];
        if (!table || !rewrite(table, word, period, codes)) {
          table = tables[slot] = build(word, depth, period, codes, scratch);
        }
        chunk.set(table.rows, size);
        size += table.rows.length;
      } else if (n % period === 0) {
        for (let i = 0; i < period; i++) chunk[size++] = codes[word[i]!]!;
      }
      period = descend(word, k, depth);
      depth = 2 * period > n ? Math.max(period, n - ending) : n;
    }
    return size;
  };
  for (;;) yield chunk.subarray(0, fill());
}
