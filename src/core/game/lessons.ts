// What each lesson asks, and how the run that follows them gets harder.
import type { Word } from '../word.js';
import { SIDES, type Side } from './play.js';
import { drawAfterSlip, drawPosition, passesTest, type Drill, type Position } from './positions.js';
import { pick, type Random } from './random.js';

/** In the order that they are taught. Stored progress names them, so a name never changes. */
export const LESSONS = ['move', 'rotations', 'zeros', 'repeats', 'symbols', 'bob', 'bob-zeros', 'slip'] as const;
export type Lesson = (typeof LESSONS)[number];

const hasLeadingZero = (word: Word): boolean => word[0] === 0;
const hasNoLeadingZero = (word: Word): boolean => word[0] !== 0;
const endsInZero = (word: Word): boolean => word.at(-1) === 0;
/** Neither move leads home, or back to the word itself. */
const isMidGame = (word: Word): boolean => word.includes(0) && word.slice(0, -1).includes(1);

/** Bob's Pass has one word on its button after a 0, and else two. Drawing that first keeps it from hinting at the answer. */
function bobDrills(starts: (word: Word) => boolean, sizes: readonly Pick<Drill, 'n' | 'k' | 'depth'>[]): Drill[] {
  return sizes.flatMap((size) =>
    [true, false].map((isZero): Drill => ({
      side: 'bob',
      ...size,
      accepts: (word) => starts(word) && endsInZero(word) === isZero,
    })),
  );
}

const DRILLS: Record<Exclude<Lesson, 'slip'>, readonly Drill[]> = {
  move: [4, 5, 6].map((n) => ({ side: 'alice', n, k: 2, depth: 0, accepts: isMidGame })),
  rotations: [3, 4].map((n) => ({ side: 'alice', n, k: 3, depth: 0, repeats: false, accepts: hasNoLeadingZero })),
  zeros: [
    { side: 'alice', n: 3, k: 3, depth: 0, repeats: false, accepts: hasLeadingZero },
    { side: 'alice', n: 4, k: 3, depth: 0, repeats: false, accepts: hasLeadingZero },
    { side: 'alice', n: 5, k: 2, depth: 1, repeats: false, accepts: hasLeadingZero },
  ],
  repeats: [
    { side: 'alice', n: 4, k: 4, depth: 0, repeats: true },
    { side: 'alice', n: 6, k: 3, depth: 0, repeats: true },
  ],
  symbols: [4, 5].map((k) => ({ side: 'alice', n: 5, k, depth: 1 })),
  bob: bobDrills(hasNoLeadingZero, [
    { n: 3, k: 4, depth: 0 },
    { n: 4, k: 4, depth: 1 },
  ]),
  'bob-zeros': bobDrills(hasLeadingZero, [
    { n: 4, k: 4, depth: 0 },
    { n: 5, k: 3, depth: 1 },
    { n: 5, k: 4, depth: 1 },
  ]),
};

const examples = (side: Side, ...words: string[]): Position[] =>
  words.map((digits) => ({ word: Array.from(digits, Number), k: 3, side }));

/** The positions that lessons work through, which are therefore never asked. */
export const EXAMPLES = {
  rotations: examples('alice', '211', '212'),
  zeros: examples('alice', '021', '012'),
  repeats: examples('alice', '2121', '1212'),
  bob: examples('bob', '210', '211'),
  'bob-zeros': examples('bob', '000', '011'),
};

const MAX_DRAWS = 50;

/** Avoids the words of `known`, unless there are hardly any others. */
function drawFresh(draw: () => Position, known: readonly Position[]): Position {
  const words = new Set(known.map(({ word }) => String(word)));
  let position = draw();
  for (let draws = 1; draws < MAX_DRAWS && words.has(String(position.word)); draws++) position = draw();
  return position;
}

const tossCoin = (random: Random): boolean => random() < 0.5;

/** A lesson is short, so chance alone would often ask for one move throughout. No answer comes three times running. */
function nextAnswer(recent: readonly Position[], random: Random): boolean {
  const [first, second] = recent.slice(-2).map(passesTest);
  return second !== undefined && first === second ? !second : tossCoin(random);
}

/** `recent` are the positions that were asked last, in order. */
export function lessonPosition(lesson: Lesson, recent: readonly Position[], random: Random): Position {
  const isLargest = nextAnswer(recent, random);
  const draw = (): Position =>
    lesson === 'slip'
      ? drawAfterSlip(4, pick([3, 4], random), isLargest, random)
      : drawPosition(pick(DRILLS[lesson], random), isLargest, random);
  return drawFresh(draw, [...recent, ...Object.values(EXAMPLES).flat()]);
}

const ANSWERS_PER_SYMBOL = 3;
const FIRST_N = 4;
/** Longer words would wrap on a phone. */
const LAST_N = 20;

/** The position after `score` right answers. Words grow, and so does the start that they share with a rotation. */
export function runPosition(score: number, recent: readonly Position[], random: Random): Position {
  const growth = Math.floor(score / ANSWERS_PER_SYMBOL);
  const n = Math.min(FIRST_N + growth, LAST_N);
  const depth = Math.min(growth, Math.floor(n / 3));
  const isLargest = tossCoin(random);
  const drill = (): Drill => ({ side: pick(SIDES, random), n, k: pick([2, 3, 4], random), depth });
  return drawFresh(() => drawPosition(drill(), isLargest, random), recent);
}
