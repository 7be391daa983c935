// Shares the marking of a long sequence's words with a second thread. Each thread fills a table of its own, as setting
// bits in a shared one would need a lock for each.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';
import { startMarks, type Marks } from '../../core/verify/marks.js';
import { CHUNK } from '../../core/verify/symbols.js';
import type { Board } from '../../core/word.js';

/**
 * When a second thread is used. Fewer words are done before it starts, and more would need over 128 MiB for its table.
 */
const WORDS = { fewest: 2 ** 24, most: 2 ** 30 };

/**
 * Chunks wait for the second thread in a circular buffer of slots. While that is full, the main thread marks them
 * itself.
 */
const SLOTS = 32;
/** Special values in `lengths`, for a slot that is empty and for the end of the input. */
const FREE = 0;
const END = -1;

interface Shared {
  readonly board: Board;
  readonly slots: Uint8Array;
  readonly lengths: Int32Array;
}

export function startSharedMarks(board: Board): Marks {
  const size = board.k ** board.n;
  if (size < WORDS.fewest || size > WORDS.most || availableParallelism() < 2) return startMarks(board);
  const slots = new Uint8Array(new SharedArrayBuffer(SLOTS * CHUNK));
  const lengths = new Int32Array(new SharedArrayBuffer(SLOTS * 4));
  const thread = new Worker(new URL(import.meta.url), { workerData: { board, slots, lengths } satisfies Shared });
  const answer = once(thread, 'message') as Promise<[Int32Array]>;
  // If reading the file fails, the thread must not keep the program running.
  thread.unref();
  const own = startMarks(board);
  let slot = 0;
  function send(length: number): void {
    Atomics.store(lengths, slot, length);
    Atomics.notify(lengths, slot);
    slot = (slot + 1) % SLOTS;
  }
  return {
    add(symbols) {
      // One slot is kept free for `END`. A very short chunk is not worth a slot.
      const hasRoom = Atomics.load(lengths, (slot + 1) % SLOTS) === FREE;
      if (!hasRoom || symbols.length < CHUNK / 8 || symbols.length > CHUNK) return own.add(symbols);
      slots.set(symbols, slot * CHUNK);
      send(symbols.length);
    },
    async finish() {
      thread.ref();
      send(END);
      const seen = await own.finish();
      const [other] = await answer;
      for (let i = 0; i < seen.length; i++) seen[i]! |= other[i]!;
      return seen;
    },
  };
}

if (!isMainThread) {
  const { board, slots, lengths } = workerData as Shared;
  const marks = startMarks(board);
  for (let slot = 0; ; slot = (slot + 1) % SLOTS) {
    while (Atomics.load(lengths, slot) === FREE) Atomics.wait(lengths, slot, FREE);
    if (lengths[slot] === END) break;
    marks.add(slots.subarray(slot * CHUNK, slot * CHUNK + lengths[slot]!));
    Atomics.store(lengths, slot, FREE);
  }
  const seen = await marks.finish();
  parentPort!.postMessage(seen, [seen.buffer as ArrayBuffer]);
}
