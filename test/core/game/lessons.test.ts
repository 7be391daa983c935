import { describe, expect, it } from 'vitest';
import { EXAMPLES, LESSONS, lessonPosition, runPosition } from '../../../src/core/game/lessons.js';
import { answerOf, drawPosition, type Position } from '../../../src/core/game/positions.js';
import { compare, greedyCycle, range, rotations, seeded } from '../../support/oracle.js';

const SAMPLES = 300;
const random = seeded(Number(process.env.SEED ?? 1));
const drawn = (draw: () => Position) => range(SAMPLES).map(draw);
const lesson = (name: (typeof LESSONS)[number]) => drawn(() => lessonPosition(name, [], random));

function tested({ word, side }: Position) {
  const tried = side === 'bob' ? word.with(-1, word.at(-1)! + 1) : word;
  return rotations(tried)[tried.findIndex(Boolean)];
}
const isLargest = (position: Position) =>
  rotations(tested(position)).every((other) => compare(other, tested(position)) <= 0);

function expectFair(positions: Position[]) {
  const hasChoice = ({ word, k, side }: Position) => (side === 'bob' ? word.at(-1)! < k - 1 : word.at(-1)! > 0);
  expect(positions.filter((each) => !hasChoice(each) || each.word.some((s) => s < 0 || s >= each.k))).toEqual([]);
  expect(positions.map((each) => ['raise', 'reset'].includes(answerOf(each)))).toEqual(positions.map(isLargest));
  expect(Math.abs(positions.filter(isLargest).length / SAMPLES - 0.5)).toBeLessThan(0.13);
  expect(new Set(positions.map(({ word }) => String(word))).size).toBeGreaterThan(15);
}

describe('a lesson', () => {
  it.each(LESSONS)('on %s asks varied choices, with each move right about half the time', (name) =>
    expectFair(lesson(name)),
  );

  it('asks about its own idea, and none that comes later', () => {
    const leads = (positions: Position[]) => [...new Set(positions.map(({ word }) => word[0] === 0))];
    expect([lesson('rotations'), lesson('zeros'), lesson('bob'), lesson('bob-zeros')].map(leads)).toEqual([
      [false],
      [true],
      [false],
      [true],
    ]);
    const repeats = ({ word }: Position) => new Set(rotations(word).map(String)).size < word.length;
    expect(lesson('repeats').every(repeats)).toBe(true);
    expect([...lesson('rotations'), ...lesson('zeros')].some(repeats)).toBe(false);
  });

  it.each(LESSONS)('on %s asks for both moves in any three positions, and no example or word twice', (name) => {
    const shown = new Set(Object.values(EXAMPLES).flatMap((each) => each.map(({ word }) => String(word))));
    for (let run = 0; run < 20; run++) {
      const asked: Position[] = [];
      while (asked.length < 5) asked.push(lessonPosition(name, asked, random));
      expect(asked.map((each) => Number(isLargest(each))).join('')).not.toMatch(/000|111/);
      expect(new Set([...shown, ...asked.map(({ word }) => String(word))]).size).toBe(shown.size + asked.length);
    }
  });

  it("for Bob does not give the answer away by the form of Pass's label", () => {
    const withTwoWords = [...lesson('bob'), ...lesson('bob-zeros')].filter(({ word }) => word.at(-1) !== 0);
    expect(Math.abs(withTwoWords.filter(isLargest).length / withTwoWords.length - 0.5)).toBeLessThan(0.15);
  });

  it('on slips asks where the wrong move goes back among the skipped words', () => {
    const cycles = new Map([3, 4].map((k) => [k, greedyCycle(4, k).map(String)]));
    for (const position of lesson('slip')) {
      const { word, k, slip } = position;
      const index = (each: readonly number[]) => cycles.get(k)!.indexOf(String(each));
      const wrong = [isLargest(position) ? word.at(-1)! : 0, ...word.slice(0, -1)];
      expect(index(wrong)).toBeLessThan(index(slip!.word));
      expect(index(wrong)).toBeGreaterThanOrEqual(index(slip!.word) - slip!.cost);
    }
  });
});

it.each([
  [3, 2],
  [4, 3],
  [6, 2],
])('as the last lesson says, play enters each loop just past its one door and leaves there, n=%d k=%d', (n, k) => {
  const path = greedyCycle(n, k).reverse().slice(1);
  const isDoor = (word: number[]) => word.at(-1) !== 0 && isLargest({ word, k, side: 'alice' });
  const loopOf = (word: number[]) => String(rotations(word).sort(compare)[0]);
  for (const loop of new Set(path.map(loopOf))) {
    const words = path.filter((word) => loopOf(word) === loop);
    const door = words.at(-1)!;
    expect([words.filter(isDoor), words[0]]).toEqual([[door], rotations(door).at(-1)]);
  }
});

it('a drill that cannot have the wanted answer fails, and does not hang', () =>
  expect(() => drawPosition({ side: 'alice', n: 2, k: 2, depth: 0 }, false, random)).toThrow('no position'));

describe('the run', () => {
  it.each([0, 4, 10, 25, 1000])('is fair after %d right answers', (score) =>
    expectFair(drawn(() => runPosition(score, [], random))),
  );

  it.each([
    [6, 6, 2],
    [15, 9, 3],
    [60, 20, 6],
  ])('after %d has words of %d symbols, which their first %d do not settle', (score, n, depth) => {
    for (const word of drawn(() => runPosition(score, [], random)).map(tested)) {
      const start = String(word.slice(0, depth));
      const largest = rotations(word).sort(compare).at(-1)!;
      const rivals = rotations(word).filter((other) => compare(other, word) && String(other.slice(0, depth)) === start);
      expect([word.length, String(largest.slice(0, depth)), rivals.length > 0]).toEqual([n, start, true]);
    }
  });
});
