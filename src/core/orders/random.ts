// A De Bruijn sequence is an Euler tour of the graph whose vertices are the words of n-1 symbols. By the BEST theorem,
// each tour is one spanning tree of last exits with one order for every vertex's other exits. Drawing both uniformly
// draws the sequence uniformly.
//
// The same seed gives the same sequence in every release, so the order of the rolls here can never change.
import { stage, type Work } from '../work.js';
import type { Construction, Cycle } from './construction.js';
import { dice } from './tables/dice.js';
import { STEPS_PER_REPORT, byTable } from './tables/table.js';

type Roll = ReturnType<typeof dice>;

/** Each vertex has a row: how many of its exits are used, and then those k exits. A step waits for memory only once. */
interface Graph {
  readonly rows: Uint8Array;
  readonly vertices: number;
  readonly k: number;
}

/** Wilson's method. Gives each vertex its way toward the root 0…0 as its last exit. */
function* drawTree({ rows, vertices, k }: Graph, roll: Roll): Work<void> {
  const width = k + 1;
  // One bit for each vertex, which stays in the cache where the rows do not.
  const tree = new Int32Array(Math.ceil(vertices / 32)).fill(1, 0, 1);
  const isInTree = (vertex: number): boolean => (tree[vertex >> 5]! & (1 << (vertex & 31))) !== 0;
  let joined = 1;
  let steps = 0;
  for (let start = 1; start < vertices; start++) {
    // A later visit overwrites the exit, which erases the loop between the two.
    for (let vertex = start; !isInTree(vertex);) {
      const symbol = roll(k);
      rows[vertex * width + k] = symbol;
      vertex = (vertex * k + symbol) % vertices;
      if (++steps % STEPS_PER_REPORT === 0) yield joined / vertices;
    }
    for (let vertex = start; !isInTree(vertex); joined++) {
      tree[vertex >> 5]! |= 1 << (vertex & 31);
      vertex = (vertex * k + rows[vertex * width + k]!) % vertices;
    }
  }
}

/** Puts the other symbols before each last exit in random order. The root has 0 first instead. */
function* shuffleExits({ rows, k }: Graph, roll: Roll): Work<void> {
  for (let row = 0; row < rows.length; row += k + 1) {
    const fixed = rows[row + k]!;
    const first = row === 0 ? 2 : row + 1;
    for (let i = 0; i < k - 1; i++) {
      const place = first + (i === 0 ? 0 : roll(i + 1));
      rows[first + i] = rows[place]!;
      rows[place] = i < fixed ? i : i + 1;
    }
    if (row % STEPS_PER_REPORT <= k) yield row / rows.length;
  }
}

/** Leaves the root, and then each vertex that it meets, by the next exit not yet used. */
function* tour({ rows, vertices, k }: Graph, n: number): Work<Uint8Array> {
  const symbols = new Uint8Array(vertices * k);
  for (let at = n - 1, vertex = 0; at < symbols.length; at++) {
    const row = vertex * (k + 1);
    const symbol = rows[row + 1 + rows[row]!++]!;
    symbols[at] = symbol;
    vertex = (vertex * k + symbol) % vertices;
    if (at % STEPS_PER_REPORT === 0) yield at / symbols.length;
  }
  return symbols;
}

function* build({ n, k, seed }: Cycle): Work<Uint8Array> {
  const roll = dice(seed!);
  const vertices = k ** (n - 1);
  const graph = { rows: new Uint8Array(vertices * (k + 1)), vertices, k };
  yield* stage(drawTree(graph, roll), 0, 0.4);
  yield* stage(shuffleExits(graph, roll), 0.4, 0.5);
  return yield* stage(tour(graph, n), 0.5, 1);
}

export const random: Construction = {
  summary: 'any sequence with equal chance, for trial orders; a seed repeats it',
  isSeeded: true,
  ...byTable(build),
};
