// A De Bruijn sequence is an Euler tour of the graph whose vertices are the words of n-1 symbols. By the BEST theorem,
// each tour is one spanning tree of last exits with one order for every vertex's other exits. Drawing both uniformly
// draws the tour uniformly.
//
// The same seed gives the same sequence in every release, so the order of the rolls here can never change.
import { stage, type Work } from '../../work.js';
import type { Roll } from './dice.js';
import { STEPS_PER_REPORT, prefetcher } from './table.js';

export interface Graph {
  readonly k: number;
  readonly vertices: number;
  /** How many different exits each vertex has, and how often the tour takes each. */
  readonly exits: number;
  readonly times: number;
  /** A number for an exit's word. Modulo k it is the symbol to write, and modulo `vertices` the vertex reached. */
  readonly wordOf: (vertex: number, exit: number) => number;
}

/** Each vertex has a row: how many of its exits are used, and then those exits. A step waits for memory only once. */
interface Plan extends Graph {
  readonly rows: Uint8Array;
  readonly width: number;
}

/** Wilson's method. Gives each vertex its way toward the root, vertex 0, as its last exit. */
function* drawTree({ rows, width, vertices, exits, wordOf }: Plan, roll: Roll): Work<void> {
  const last = width - 1;
  // One bit for each vertex, which stays in the cache where the rows do not.
  const tree = new Int32Array(Math.ceil(vertices / 32)).fill(1, 0, 1);
  const isInTree = (vertex: number): boolean => (tree[vertex >> 5]! & (1 << (vertex & 31))) !== 0;
  let joined = 1;
  let steps = 0;
  for (let start = 1; start < vertices; start++) {
    // A later visit overwrites the exit, which erases the loop between the two.
    for (let vertex = start; !isInTree(vertex);) {
      const exit = roll(exits);
      rows[vertex * width + last] = exit;
      vertex = wordOf(vertex, exit) % vertices;
      if (++steps % STEPS_PER_REPORT === 0) yield joined / vertices;
    }
    for (let vertex = start; !isInTree(vertex); joined++) {
      tree[vertex >> 5]! |= 1 << (vertex & 31);
      vertex = wordOf(vertex, rows[vertex * width + last]!) % vertices;
    }
  }
}

/** Puts the other exits before each last one in random order. The root has exit 0 first instead. */
function* shuffleExits({ rows, width, exits }: Plan, roll: Roll): Work<void> {
  for (let row = 0; row < rows.length; row += width) {
    const fixed = rows[row + width - 1]!;
    const first = row === 0 ? 2 : row + 1;
    for (let i = 0; i < width - 2; i++) {
      const place = first + roll(i + 1);
      rows[first + i] = rows[place]!;
      rows[place] = (i < fixed ? i : i + 1) % exits;
      if ((first + i) % STEPS_PER_REPORT === 0) yield row / rows.length;
    }
  }
}

/** Leaves the root, and then each vertex that it meets, by the next exit not yet used. */
function* follow({ rows, width, vertices, k, exits, wordOf }: Plan, start: number): Work<Uint8Array> {
  const symbols = new Uint8Array(vertices * (width - 1));
  // A row's first byte can count only 256 exits.
  const [used, stride] = width - 1 > 256 ? [new Int32Array(vertices), 1] : [rows, width];
  const prefetch = prefetcher(rows, width, exits);
  for (let done = 0, at = start, vertex = 0; done < symbols.length; done++) {
    prefetch(vertex);
    const word = wordOf(vertex, rows[vertex * width + 1 + used[vertex * stride]!++]!);
    symbols[at++] = word % k;
    if (at === symbols.length) at = 0;
    vertex = word % vertices;
    if (done % STEPS_PER_REPORT === 0) yield done / symbols.length;
  }
  return symbols;
}

/** The symbols of a random tour, in which the root's exit 0 is at offset `start`. */
export function* drawTour(graph: Graph, roll: Roll, start: number): Work<Uint8Array> {
  const width = graph.exits * graph.times + 1;
  const plan = { ...graph, width, rows: new Uint8Array(graph.vertices * width) };
  yield* stage(drawTree(plan, roll), 0, 0.4);
  yield* stage(shuffleExits(plan, roll), 0.4, 0.5);
  return yield* stage(follow(plan, start), 0.5, 1);
}

/** The graph of all words. A vertex is n-1 symbols, read as a number in base k. */
export function graphOfWords(n: number, k: number, times: number): Graph {
  return { k, vertices: k ** (n - 1), exits: k, times, wordOf: (vertex, exit) => vertex * k + exit };
}
