// Builds a balanced ring: a cycle of L symbols in which, for every m, each word of m symbols occurs ⌊L/kᵐ⌋ or ⌈L/kᵐ⌉
// times.
//
// A word's differences are those between its neighbouring symbols, modulo k. Nellore and Ward build such a ring one
// base-k digit d of L at a time: they take every word whose differences occur in the previous ring (Lempel's lift), and
// add the constant words 11…1 to dd…d. This file lifts only the set of words, and joins the words into a ring once, at
// the end.
import { InputError } from '../errors.js';
import { stage, type Work } from '../work.js';
import { plainCodes } from './chunks.js';
import type { Construction, Cycle } from './construction.js';
import { MAX_TABLE, STEPS_PER_REPORT, TABLE_LIMIT, byTable, prefetcher } from './tables/table.js';

// The words are stored as a graph. A vertex is a word with one symbol fewer than L has digits, and an exit is a symbol
// that may follow that word. Each vertex has a row of three bytes. If L's first digit is d, the vertex's exits are the
// d symbols after BASE (modulo k), and also BASE itself if EXTRA is set. USED counts how many of the d have been taken.
const [BASE, EXTRA, USED, WIDTH] = [0, 1, 2, 3];

/**
 * One lift: fills `rows` for the vertices that are one symbol longer. `shorter` holds BASE and EXTRA of the current
 * vertices.
 */
function* lift(shorter: Uint8Array, rows: Uint8Array, k: number, digit: number): Work<void> {
  const size = shorter.length / 2;
  for (let word = 0, differences = 0; word < size * k; word++) {
    const last = word % k;
    rows[word * WIDTH + BASE] = (shorter[2 * differences + BASE]! + last) % k;
    rows[word * WIDTH + EXTRA] =
      differences === 0 ? Number(last >= 1 && last <= digit) : shorter[2 * differences + EXTRA]!;
    // Update the word's differences for the next word. They count in a Gray code: adding 1 to the word adds 1 to just
    // one difference, at the place where the carry stops.
    let place = 1;
    while ((word + 1) % (place * k) === 0) place *= k;
    if (place < size) differences += ((differences / place) | 0) % k === k - 1 ? place * (1 - k) : place;
    if (word % STEPS_PER_REPORT === 0) yield word / (rows.length / WIDTH);
  }
}

/**
 * Joins the words into one ring by Hierholzer's algorithm: follow unused exits, and when stuck, step back while writing
 * the ring from its end.
 *
 * The graph may be disconnected. So before each step back, the walk looks at two vertices: the one that BASE leads to,
 * and the "twin", which is the other vertex whose first exit leads to the same place. If both are unvisited, the
 * current vertex and its twin swap an exit. That connects their components, repeats no word, and keeps all the counts.
 */
function* join(rows: Uint8Array, symbols: Uint8Array, k: number, exits: number): Work<void> {
  const vertices = rows.length / WIDTH;
  const firstPlace = vertices / k;
  // A vertex's twin differs from it only in the first symbol, and has a BASE that is one less. Raising the first symbol
  // by one adds either 1 or k-1 to BASE, which tells how far away the twin is.
  const toTwin = (k - rows[firstPlace * WIDTH + BASE]!) * firstPlace;
  const isNew = (vertex: number): boolean => rows[vertex * WIDTH + USED] === 0;
  const prefetch = prefetcher(rows, WIDTH, k);
  // The front of `symbols` doubles as the stack for stepping back. It holds the first symbol of each vertex on the
  // path.
  for (let vertex = 0, stacked = 0, end = symbols.length, steps = 0; stacked < end; steps++) {
    if (steps % STEPS_PER_REPORT === 0) yield steps / (2 * symbols.length);
    const row = vertex * WIDTH;
    const first = (vertex / firstPlace) | 0;
    const rest = (vertex - first * firstPlace) * k;
    const atBase = rest + rows[row + BASE]!;
    if (rows[row + USED]! < exits) {
      prefetch(vertex);
      vertex = rest + ((rows[row + BASE]! + ++rows[row + USED]!) % k);
    } else if (rows[row + EXTRA]) {
      rows[row + EXTRA] = 0;
      vertex = atBase;
    } else if (end < symbols.length && isNew(atBase) && isNew((vertex + toTwin) % vertices)) {
      const twin = (vertex + toTwin) % vertices;
      rows[twin * WIDTH + USED] = 1;
      // After the swap, the step that was last written to the ring starts from the twin, so correct its symbol.
      symbols[end] = twin / firstPlace;
      vertex = atBase;
    } else {
      symbols[--end] = symbols[--stacked]!;
      vertex = symbols[end]! * firstPlace + ((vertex / k) | 0);
      continue;
    }
    symbols[stacked++] = first;
  }
}

function* build({ k, ring }: Cycle): Work<Uint8Array> {
  const length = Number(ring);
  if (length <= k) return plainCodes(length);
  let vertices = k;
  while (vertices * k <= length) vertices *= k;
  const rows = new Uint8Array(vertices * WIDTH);
  const symbols = new Uint8Array(length);
  for (let size = 1; size < vertices; size *= k) {
    // The buffer for the finished ring is still unused, so borrow it to hold the rows of the shorter vertices.
    const shorter = symbols.subarray(0, 2 * size);
    for (let i = 0; i < shorter.length; i++) shorter[i] = rows[(i >> 1) * WIDTH + (i & 1)]!;
    yield* stage(lift(shorter, rows, k, Math.floor(length / (vertices / size / k)) % k), 0, 0.2);
  }
  yield* stage(join(rows, symbols, k, Math.floor(length / vertices)), 0.2, 1);
  return symbols;
}

export const balanced: Construction = {
  summary: 'a ring whose words of every length occur as evenly as they can',
  nameOf: ({ ring }) => `balanced ring of ${ring}`,
  ...byTable(build, ({ ring }) => ring!),
  check({ ring }) {
    if (ring! > MAX_TABLE)
      throw new InputError('ring', `${TABLE_LIMIT} A plain ring may be longer.`, { balanced: undefined });
  },
};
