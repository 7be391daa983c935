// Orders that must remember where they have been. The whole sequence is built once, and then read like an array.
import { InputError } from '../../errors.js';
import { largestN, sizeOf, wrap } from '../../word.js';
import type { Work } from '../../work.js';
import type { Chunks, Construction, Cycle, Span } from '../construction.js';

/** The most symbols in a table. Building one takes up to 4 bytes for each. */
export const MAX_TABLE = 2 ** 24;
export const TABLE_LIMIT = `this sequence needs a table of all its symbols, which may hold 2^${Math.log2(MAX_TABLE)}.`;

/** Builders report after this many steps, each of which may miss the cache. */
export const STEPS_PER_REPORT = 1 << 15;

/** What one symbol of a table costs, in simple steps. */
const STEPS_PER_SYMBOL = 16;

/** One cache line. */
const NEARBY_BYTES = 64;

/**
 * A walk from word to word waits for memory at every step. But the rows that it can reach in the next few steps lie side
 * by side, so touching one of them fetches the right one early. That makes a large table up to twice as quick to build.
 */
export function prefetcher(rows: Uint8Array, width: number, exits: number): (vertex: number) => void {
  const vertices = rows.length / width;
  let reach = exits;
  while (exits > 1 && reach * exits * width <= NEARBY_BYTES) reach *= exits;
  return (vertex) => {
    rows[((vertex * reach + (reach >> 1)) % vertices) * width]! |= 0;
  };
}

type Builder = (cycle: Cycle) => Work<Uint8Array>;

/** The latest table. One question often reads it twice: to find a word, and then for its neighbours. */
let latest: { build: Builder; key: string; table: Uint8Array } | undefined;

function* tableOf(build: Builder, cycle: Cycle): Work<Uint8Array> {
  const key = [cycle.n, cycle.k, cycle.seed, cycle.ring, cycle.times, cycle.alternating].join();
  if (latest?.build === build && latest.key === key) return latest.table;
  latest = undefined;
  const table = yield* build(cycle);
  latest = { build, key, table };
  return table;
}

/** Reads round and round a whole cycle that is in memory. */
export function* readTable(table: Uint8Array, span: Span, codes: Uint8Array, size: number): Chunks {
  const chunk = new Uint8Array(size);
  const stride = span.direction === 'forward' ? 1 : table.length - 1;
  let at = Number(wrap(span.first, BigInt(table.length)));
  for (;;) {
    for (let i = 0; i < size; i++) {
      chunk[i] = codes[table[at]!]!;
      at += stride;
      if (at >= table.length) at -= table.length;
    }
    yield chunk;
  }
}

export function byTable(build: Builder, lengthOf: (cycle: Cycle) => bigint = sizeOf): Omit<Construction, 'summary'> {
  return {
    check({ n, k }) {
      const most = largestN(MAX_TABLE, k);
      if (n <= most) return;
      throw new InputError('n', `${TABLE_LIMIT} With k=${k}, n can be at most ${most}.`, { n: most });
    },
    lengthOf,
    setupSteps: (cycle) => STEPS_PER_SYMBOL * Number(lengthOf(cycle)),
    *open(span, codes, size) {
      return readTable(yield* tableOf(build, span), span, codes, size);
    },
  };
}
