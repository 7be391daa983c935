import { expect, it } from 'vitest';
import { drawStart } from '../../../src/core/game/start.js';
import { greedyCycle, range, seeded } from '../../support/oracle.js';

const random = seeded(Number(process.env.SEED ?? 1));

/** At each of Alice's choices in perfect play from `start`, whether her wrong move goes to a visited word. */
function wrongMovesRepeat(start: readonly number[], k: number) {
  const cycle = greedyCycle(start.length, k);
  const path = cycle.slice(0, cycle.findIndex((word) => String(word) === String(start)) + 1).reverse();
  const repeats = path.flatMap((word, round) => {
    const s = word.at(-1)!;
    const placed = path[round + 1]?.[0] ?? 0;
    if (s === 0 || placed > s) return [];
    const wrong = String([placed === 0 ? s : 0, ...word.slice(0, -1)]);
    return [path.slice(0, round + 1).some((seen) => String(seen) === wrong)];
  });
  return { par: path.length, repeats };
}

it('from 0…0, every wrong move of Alice repeats a word at once', () => {
  for (const [n, k] of [
    [3, 2],
    [6, 2],
    [3, 3],
    [4, 4],
  ])
    expect(wrongMovesRepeat(range(n).fill(0), k).repeats).not.toContain(false);
});

it('a random start has a par of 10 to 20, and choices that the visited words do not settle', () => {
  for (const size of range(40).map((i) => (i % 2 ? { n: 4 } : { k: 3 }))) {
    const { start, k } = drawStart(size, 'alice', random)!;
    const { par, repeats } = wrongMovesRepeat(start, k);
    expect({ n: start.length, k }).toMatchObject(size);
    expect(range(11).map((i) => 10 + i)).toContain(par);
    expect(repeats.filter((isRepeat) => !isRepeat).length).toBeGreaterThanOrEqual(2);
  }
});

it.each(['alice', 'bob'] as const)('%s gets many different starts, and none on a board that has none', (side) => {
  expect(new Set(range(200).map(() => JSON.stringify(drawStart({}, side, random)))).size).toBeGreaterThan(50);
  expect([drawStart({ n: 3, k: 2 }, side, random), drawStart({ n: 256 }, side, random)]).toEqual([
    undefined,
    undefined,
  ]);
});
