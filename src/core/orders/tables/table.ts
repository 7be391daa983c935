// Support for orders that must remember which words they have used. Their whole sequence is built in memory once, as a
// "table", and then read like an array.
import { InputError } from '../../errors.js';
import { largestN, sizeOf, wrap } from '../../word.js';
import type { Work } from '../../work.js';
import type { Chunks, Construction, Cycle, Span } from '../construction.js';

/** The most symbols in a table. Building a table takes up to 4 bytes of memory for each symbol. */
export const MAX_TABLE = 2 ** 24;
export const TABLE_LIMIT = `this sequence needs a table of all its symbols, which may hold 2^${Math.log2(MAX_TABLE)}.`;

/**
 * A table's builder reports its progress after this many steps. The number is small because each step may be a cache
 * miss.
 */
export const STEPS_PER_REPORT = 1 << 15;

/** The estimated cost of building one symbol of a table, in the units of `Construction.setupSteps`. */
const STEPS_PER_SYMBOL = 16;

/** The size of a CPU cache line. */
const NEARBY_BYTES = 64;

/**
 * Makes a function that prefetches memory for a walk over the graph, which would otherwise miss the cache at every
 * step. The rows that the walk can reach in the next few steps are adjacent, so touching one of them loads the right
 * one early. That makes a large table up to twice as quick to build.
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

/**
 * A cache of the most recently built table. One request often reads a table twice: to find a word, and then to get its
 * neighbours.
 */
let latest: { build: Builder; key: string; table: Uint8Array } | undefined;

function* tableOf(build: Builder, cycle: Cycle): Work<Uint8Array> {
  const key = [cycle.n, cycle.k, cycle.seed, cycle.ring, cycle.times, cycle.alternating].join();
  if (latest?.build === build && latest.key === key) return latest.table;
  latest = undefined;
  const table = yield* build(cycle);
  latest = { build, key, table };
  return table;
}

/** Streams a cycle that is held in memory, starting where `span` does and wrapping round without end. */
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

/** Makes a construction from a function that builds the whole cycle in memory. */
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
