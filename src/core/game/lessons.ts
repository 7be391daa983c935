// What each lesson asks, and how the run that follows them gets harder.
import type { Word } from '../word.js';
import { SIDES } from './play.js';
import { drawAfterSlip, drawPosition, type Drill, type Position } from './positions.js';
import { pick, type Random } from './random.js';

/** In the order that they are taught. Stored progress names them, so a name never changes. */
export const LESSONS = ['move', 'rotations', 'zeros', 'repeats', 'symbols', 'bob', 'bob-zeros', 'slip'] as const;
export type Lesson = (typeof LESSONS)[number];

const hasLeadingZero = (word: Word): boolean => word[0] === 0;
const hasNoLeadingZero = (word: Word): boolean => word[0] !== 0;
/** Neither move leads home, or back to the word itself. */
const isMidGame = (word: Word): boolean => word.includes(0) && word.slice(0, -1).includes(1);

const DRILLS: Record<Exclude<Lesson, 'slip'>, readonly Drill[]> = {
  move: [4, 5].map((n) => ({ side: 'alice', n, k: 2, depth: 0, accepts: isMidGame })),
  rotations: [3, 4].map((n) => ({ side: 'alice', n, k: 3, depth: 0, accepts: hasNoLeadingZero })),
  zeros: [
    { side: 'alice', n: 3, k: 3, depth: 0, accepts: hasLeadingZero },
    { side: 'alice', n: 4, k: 3, depth: 0, accepts: hasLeadingZero },
    { side: 'alice', n: 5, k: 2, depth: 1, accepts: hasLeadingZero },
  ],
  repeats: [4, 6].map((n) => ({ side: 'alice', n, k: 3, depth: 0, repeats: true })),
  symbols: [4, 5].map((k) => ({ side: 'alice', n: 5, k, depth: 1 })),
  bob: [3, 4].map((n) => ({ side: 'bob', n, k: 3, depth: 0, accepts: hasNoLeadingZero })),
  'bob-zeros': [3, 4].map((n) => ({ side: 'bob', n, k: 3, depth: 0, accepts: hasLeadingZero })),
};

const tossCoin = (random: Random): boolean => random() < 0.5;

export function lessonPosition(lesson: Lesson, random: Random): Position {
  const isLargest = tossCoin(random);
  if (lesson === 'slip') return drawAfterSlip(4, 3, isLargest, random);
  return drawPosition(pick(DRILLS[lesson], random), isLargest, random);
}

const ANSWERS_PER_SYMBOL = 3;
const FIRST_N = 4;
/** Longer words would wrap on a phone. */
const LAST_N = 20;

/** The position after `score` right answers. Words grow, and so does the start that they share with a rotation. */
export function runPosition(score: number, random: Random): Position {
  const growth = Math.floor(score / ANSWERS_PER_SYMBOL);
  const n = Math.min(FIRST_N + growth, LAST_N);
  const depth = Math.min(growth, Math.floor(n / 3));
  return drawPosition({ side: pick(SIDES, random), n, k: pick([2, 3, 4], random), depth }, tossCoin(random), random);
}
