// Draws a random De Bruijn sequence as a random Euler tour of the graph whose vertices are the words of n-1 symbols. An
// "exit" is an edge out of a vertex. By the BEST theorem, a tour corresponds to a spanning tree, which gives each
// vertex's last exit, together with an order for each vertex's other exits. Drawing both uniformly draws the tour
// uniformly.
//
// A seed must give the same sequence in every release, so the order in which random numbers are used here must never
// change.
import { stage, type Work } from '../../work.js';
import type { Roll } from './dice.js';
import { STEPS_PER_REPORT, prefetcher } from './table.js';

export interface Graph {
  readonly k: number;
  readonly vertices: number;
  /** `exits` is how many different edges leave each vertex, and `times` is how often the tour takes each edge. */
  readonly exits: number;
  readonly times: number;
  /**
   * Numbers the edge that leaves `vertex` by `exit`. That number modulo k is the symbol to write, and modulo `vertices`
   * it is the vertex reached.
   */
  readonly wordOf: (vertex: number, exit: number) => number;
}

/**
 * A graph with a row of bytes for each vertex: a count of the exits used so far, and then the exits in the order of the
 * tour. Keeping those together means one cache miss for each step.
 */
interface Plan extends Graph {
  readonly rows: Uint8Array;
  readonly width: number;
}

/**
 * Draws a uniform spanning tree by Wilson's algorithm, and stores each vertex's edge toward the root (vertex 0) as that
 * vertex's last exit.
 */
function* drawTree({ rows, width, vertices, exits, wordOf }: Plan, roll: Roll): Work<void> {
  const last = width - 1;
  // Marks the vertices that are in the tree. A bit set is small enough to stay in the CPU cache, which the rows are
  // not.
  const tree = new Int32Array(Math.ceil(vertices / 32)).fill(1, 0, 1);
  const isInTree = (vertex: number): boolean => (tree[vertex >> 5]! & (1 << (vertex & 31))) !== 0;
  let joined = 1;
  let steps = 0;
  for (let start = 1; start < vertices; start++) {
    // A loop-erased random walk: revisiting a vertex overwrites its exit, which erases the loop made since the earlier
    // visit.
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

/**
 * Shuffles each vertex's other exits into the places before its last exit. The root has no last exit from the tree, and
 * instead has exit 0 fixed as its first.
 */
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

/**
 * Walks the tour from the root, leaving each vertex by its next unused exit. Writes the symbols from offset `start` on,
 * wrapping round.
 */
function* follow({ rows, width, vertices, k, exits, wordOf }: Plan, start: number): Work<Uint8Array> {
  const symbols = new Uint8Array(vertices * (width - 1));
  // The count in a row's first byte works for at most 256 exits. With more, the counts go in a separate array.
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

/** Draws a random Euler tour and returns its symbols, rotated so that exit 0 of vertex 0 is taken at offset `start`. */
export function* drawTour(graph: Graph, roll: Roll, start: number): Work<Uint8Array> {
  const width = graph.exits * graph.times + 1;
  const plan = { ...graph, width, rows: new Uint8Array(graph.vertices * width) };
  yield* stage(drawTree(plan, roll), 0, 0.4);
  yield* stage(shuffleExits(plan, roll), 0.4, 0.5);
  return yield* stage(follow(plan, start), 0.5, 1);
}

/** The De Bruijn graph. Each vertex is n-1 symbols, read as a number in base k, and exit s appends the symbol s. */
export function graphOfWords(n: number, k: number, times: number): Graph {
  return { k, vertices: k ** (n - 1), exits: k, times, wordOf: (vertex, exit) => vertex * k + exit };
}
