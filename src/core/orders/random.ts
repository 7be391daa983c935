// A De Bruijn sequence is an Euler tour of the graph whose vertices are the words of n-1 symbols. By the BEST theorem,
// each tour is one spanning tree of last exits with one order for every vertex's other exits. Drawing both uniformly
// draws the sequence uniformly.
//
// The same seed gives the same sequence in every release, so the order of the rolls here can never change.
import type { Board } from '../word.js';
import { stage, type Work } from '../work.js';
import type { Construction, Cycle } from './construction.js';
import { dice } from './kinds/dice.js';
import { STEPS_PER_REPORT, byTable } from './kinds/table.js';

type Roll = ReturnType<typeof dice>;

/** Wilson's method. Writes each vertex's way toward the root 0…0 into the last of its k `exits`. */
function* drawTree(exits: Uint8Array, inTree: Uint8Array, k: number, roll: Roll): Work<void> {
  const vertices = inTree.length;
  let joined = 1;
  let steps = 0;
  inTree[0] = 1;
  for (let start = 1; start < vertices; start++) {
    // A later visit overwrites the exit, which erases the loop between the two.
    for (let vertex = start; !inTree[vertex];) {
      const symbol = roll(k);
      exits[vertex * k + k - 1] = symbol;
      vertex = (vertex * k + symbol) % vertices;
      if (++steps % STEPS_PER_REPORT === 0) yield joined / vertices;
    }
    for (let vertex = start; !inTree[vertex]; joined++) {
      inTree[vertex] = 1;
      vertex = (vertex * k + exits[vertex * k + k - 1]!) % vertices;
    }
  }
}

/** Puts each vertex's other symbols before its last exit, in random order. The root has 0 first instead. */
function* shuffleExits(exits: Uint8Array, k: number, roll: Roll): Work<void> {
  for (let row = 0; row < exits.length; row += k) {
    const fixed = exits[row + k - 1]!;
    const first = row === 0 ? 1 : row;
    for (let i = 0; i < k - 1; i++) {
      const place = first + (i === 0 ? 0 : roll(i + 1));
      exits[first + i] = exits[place]!;
      exits[place] = i < fixed ? i : i + 1;
    }
    if (row % STEPS_PER_REPORT < k) yield row / exits.length;
  }
}

/** Leaves the root, and then each vertex that it meets, by the next exit not yet used. */
function* tour(exits: Uint8Array, used: Uint8Array, { n, k }: Board): Work<Uint8Array> {
  const symbols = new Uint8Array(exits.length);
  for (let at = n - 1, vertex = 0; at < symbols.length; at++) {
    const symbol = exits[vertex * k + used[vertex]!++]!;
    symbols[at] = symbol;
    vertex = (vertex * k + symbol) % used.length;
    if (at % STEPS_PER_REPORT === 0) yield at / symbols.length;
  }
  return symbols;
}

function* build({ n, k, seed }: Cycle): Work<Uint8Array> {
  const roll = dice(seed!);
  const exits = new Uint8Array(k ** n);
  const marks = new Uint8Array(k ** (n - 1));
  yield* stage(drawTree(exits, marks, k, roll), 0, 0.4);
  yield* stage(shuffleExits(exits, k, roll), 0.4, 0.5);
  return yield* stage(tour(exits, marks.fill(0), { n, k }), 0.5, 1);
}

export const random: Construction = {
  summary: 'any sequence with equal chance, for trial orders; a seed repeats it',
  isSeeded: true,
  ...byTable(build),
};
