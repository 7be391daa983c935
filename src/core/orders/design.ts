// Random trial orders for experiments: cycles that hold each word `times` times. With `alternating`, only words with no
// symbol twice in a row are included. The starting point is random too, or every participant would begin with the same
// trials.
import { InputError, checkRange } from '../errors.js';
import { cycleLength } from '../length.js';
import type { Work } from '../work.js';
import type { Construction, Cycle } from './construction.js';
import { dice } from './tables/dice.js';
import { MAX_TABLE, TABLE_LIMIT, byTable } from './tables/table.js';
import { drawTour, graphOfWords, type Graph } from './tables/tour.js';

/**
 * The limit on `times`. The tool `find` lists every offset of a word, and this many offsets still fit in a chat
 * attachment.
 */
export const MAX_TIMES = 100_000;

/**
 * The Kautz graph, whose tours never have a symbol twice in a row. Taking exit e appends the last symbol plus e+1,
 * modulo k. To keep the numbering dense, a word's number consists of the exits that made it, in base k-1, followed by
 * its last symbol.
 */
function alternatingGraph(n: number, k: number, times: number): Graph {
  const wordOf = (vertex: number, exit: number): number =>
    (((vertex / k) | 0) * (k - 1) + exit) * k + ((vertex + exit + 1) % k);
  return { k, vertices: k * (k - 1) ** (n - 2), exits: k - 1, times, wordOf };
}

function build(cycle: Cycle): Work<Uint8Array> {
  const { n, k, seed, times, alternating } = cycle;
  const roll = dice(seed!);
  const graph = (alternating ? alternatingGraph : graphOfWords)(n, k, times!);
  return drawTour(graph, roll, roll(cycleLength(cycle)));
}

function check(cycle: Cycle): void {
  const { n, times, alternating } = cycle;
  checkRange('times', times!, 1, MAX_TIMES);
  if (alternating && n < 2) throw new InputError('n', 'alternating is about pairs, so n must be at least 2.', { n: 2 });
  if (cycleLength(cycle) <= MAX_TABLE) return;
  const most = Math.floor(MAX_TABLE / cycleLength({ ...cycle, times: 1 }));
  if (most > 0) throw new InputError('times', `${TABLE_LIMIT} Here times can be at most ${most}.`, { times: most });
  let fitting = n;
  while (fitting > 2 && cycleLength({ ...cycle, n: fitting }) > MAX_TABLE) fitting--;
  throw new InputError('n', `${TABLE_LIMIT} n=${n} makes it longer.`, { n: fitting });
}

export const design: Construction = {
  summary: 'a trial order, drawn at random; a seed repeats it',
  isSeeded: true,
  nameOf: ({ times, alternating }) =>
    `${alternating ? 'alternating, ' : ''}each word ${times === 1 ? 'once' : `${times} times`}`,
  ...byTable(build, (cycle) => BigInt(cycleLength(cycle))),
  check,
};
