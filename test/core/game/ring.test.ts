import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { missingWords, nextDeduction } from '../../../src/core/game/deductions.js';
import { GUIDED_RING, practiceRing, ringOf, weekdayOf, type RingPuzzle } from '../../../src/core/game/ring.js';
import { allWords, range, seeded } from '../../support/oracle.js';
import { ROOT } from '../../support/processes.js';
import { canBecome, hasRepeat, solutionsOf, statesOf, windowsIn, wordsIn } from '../../support/rings.js';

const MONDAY = 20_808;
const random = seeded(Number(process.env.SEED ?? 1));
const first = MONDAY + Math.floor(random() * 5000);
const puzzles = [
  ...range(28).map((i) => ringOf(first + i)),
  ...range(14).map((i) => practiceRing(((first + i + 3) % 7) + 1, first + i)),
  GUIDED_RING,
];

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
    for (const ring of statesOf(puzzle, random)) {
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
      expect(windowsIn(ring, n).filter((window) => canBecome(window, step.word))).toEqual([step.window]);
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

it('the blanks grow from Monday to Sunday, and no two rings are alike, even with the same seed', () => {
  expect([new Date(MONDAY * 86_400_000).getUTCDay(), weekdayOf(MONDAY)]).toEqual([1, 0]);
  expect(range(7).map((i) => ringOf(MONDAY + i).clues.replace(/\d/g, '').length)).toEqual([5, 7, 8, 10, 12, 13, 15]);
  expect(new Set(puzzles.map(({ clues }) => clues)).size).toBe(puzzles.length);
});

it("a day's ring stays the same in every release", () => {
  const pinned: (RingPuzzle & { day: number })[] = JSON.parse(
    readFileSync(join(ROOT, 'test/fixtures/ring-v1/days.json'), 'utf8'),
  );
  expect(pinned).toHaveLength(21);
  expect(pinned.map(({ day }) => ringOf(day))).toEqual(pinned);
});

it('a practice ring stays the same in every release', () => {
  const pinned = JSON.parse(readFileSync(join(ROOT, 'test/fixtures/practice-v1/rings.json'), 'utf8'));
  expect({ guided: GUIDED_RING, seed1234: range(7).map((i) => practiceRing(i + 1, 1234)) }).toEqual(pinned);
});
