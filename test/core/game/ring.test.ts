import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { missingWords, nextDeduction } from '../../../src/core/game/deductions.js';
import { ringOf, weekdayOf, type RingPuzzle } from '../../../src/core/game/ring.js';
import { allWords, range, seeded } from '../../support/oracle.js';
import { ROOT } from '../../support/processes.js';

const MONDAY = 20_808;
const random = seeded(Number(process.env.SEED ?? 1));
const first = MONDAY + Math.floor(random() * 5000);
const puzzles = range(42).map((i) => ringOf(first + i));

const wordsIn = (ring: string, n: number) =>
  range(ring.length)
    .map((at) => range(n).reduce((word, i) => word + ring[(at + i) % ring.length], ''))
    .filter((word) => /^\d+$/.test(word));
const hasRepeat = (ring: string, n: number) => new Set(wordsIn(ring, n)).size < wordsIn(ring, n).length;

/** Tries every symbol in every blank, and gives up on a branch only once a word has repeated. */
function solutionsOf(ring: string, n: number, k: number): string[] {
  if (hasRepeat(ring, n)) return [];
  return /\D/.test(ring) ? range(k).flatMap((symbol) => solutionsOf(ring.replace(/\D/, String(symbol)), n, k)) : [ring];
}

/** The states of a player who fills the blanks in any order. */
function statesOf({ clues, solution }: RingPuzzle) {
  const states = [];
  for (const cells = [...clues]; cells.join('') !== solution;) {
    states.push(cells.join(''));
    const open = range(cells.length).filter((at) => /\D/.test(cells[at]));
    const at = open[Math.floor(random() * open.length)];
    cells[at] = solution[at];
  }
  return states;
}

it('a ring has one solution, by brute force', () => {
  for (const { clues, solution, n, k } of puzzles) {
    expect(solutionsOf(clues, n, k)).toEqual([solution]);
    expect(solution).toHaveLength(k ** n);
  }
});

it('whatever has been filled, there is a next deduction, and its reason is true', () => {
  const reasons = new Set<string>();
  for (const puzzle of puzzles) {
    const { n, k, solution } = puzzle;
    for (const ring of statesOf(puzzle)) {
      const step = nextDeduction(ring, puzzle)!;
      const words = allWords(n, k).map((word) => word.join(''));
      const missing = words.filter((word) => !wordsIn(ring, n).includes(word));
      expect([
        step.symbol,
        missingWords(ring, puzzle)
          .map(({ word }) => word)
          .sort(),
      ]).toEqual([solution[ring.indexOf(step.blank)], missing]);
      reasons.add(step.by);
      if (step.by === 'ruling-out') {
        const left = range(k).filter((symbol) => !hasRepeat(ring.replace(step.blank, String(symbol)), n));
        expect(left).toEqual([Number(step.symbol)]);
        continue;
      }
      const fits = (window: string) => [...window].every((char, i) => /\D/.test(char) || char === step.word[i]);
      const windows = range(ring.length).map((at) => ring.repeat(2).slice(at, at + n));
      expect(windows.filter(fits)).toEqual([step.window]);
      expect(missing).toContain(step.word);
    }
  }
  expect(reasons.size).toBe(2);
});

it('a ring with two solutions gives no deduction', () =>
  expect([solutionsOf('0001ABC1', 3, 2), nextDeduction('0001ABC1', { n: 3, k: 2 })]).toEqual([
    ['00010111', '00011101'],
    undefined,
  ]));

it('the blanks grow from Monday to Sunday, and no two days are alike', () => {
  expect([new Date(MONDAY * 86_400_000).getUTCDay(), weekdayOf(MONDAY)]).toEqual([1, 0]);
  expect(range(7).map((i) => ringOf(MONDAY + i).clues.replace(/\d/g, '').length)).toEqual([5, 7, 8, 10, 12, 13, 15]);
  expect(new Set(puzzles.map(({ clues }) => clues)).size).toBe(puzzles.length);
});

it("a day's ring stays the same in every release", () => {
  const pinned: RingPuzzle[] = JSON.parse(readFileSync(join(ROOT, 'test/fixtures/ring-v1/days.json'), 'utf8'));
  expect(pinned).toHaveLength(21);
  expect(pinned.map(({ day }) => ringOf(day))).toEqual(pinned);
});
