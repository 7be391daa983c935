// Draws the positions that each training lesson asks about, and those of the run: the endless test after the lessons,
// which gets harder.
import type { Word } from '../word.js';
import { SIDES, type Side } from './play.js';
import { drawAfterSlip, drawPosition, passesTest, type Drill, type Position } from './positions.js';
import { pick, type Random } from './random.js';

/** The lessons, in the order that they are taught. Stored progress refers to these names, so they must never change. */
export const LESSONS = ['move', 'rotations', 'zeros', 'repeats', 'symbols', 'bob', 'bob-zeros', 'slip'] as const;
export type Lesson = (typeof LESSONS)[number];

const hasLeadingZero = (word: Word): boolean => word[0] === 0;
const hasNoLeadingZero = (word: Word): boolean => word[0] !== 0;
const endsInZero = (word: Word): boolean => word.at(-1) === 0;
/** Whether a binary word suits the first lesson: neither of Alice's moves reaches 0…0, or repeats the word itself. */
const isMidGame = (word: Word): boolean => word.includes(0) && word.slice(0, -1).includes(1);

/**
 * Makes Bob's drills in pairs: one for words that end in 0, and one for the rest. His Pass button shows one word in the
 * first case and two in the second. Choosing the case before the word keeps the button's form from giving the answer
 * away.
 */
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

/** The positions that lessons use as worked examples, and that are therefore never asked as questions. */
export const EXAMPLES = {
  rotations: examples('alice', '211', '212'),
  zeros: examples('alice', '021', '012'),
  repeats: examples('alice', '2121', '1212'),
  bob: examples('bob', '210', '211'),
  'bob-zeros': examples('bob', '000', '011'),
};

const MAX_DRAWS = 50;

/** Draws a position whose word is not among those of `known`. It settles for a repeat after `MAX_DRAWS` tries. */
function drawFresh(draw: () => Position, known: readonly Position[]): Position {
  const words = new Set(known.map(({ word }) => String(word)));
  let position = draw();
  for (let draws = 1; draws < MAX_DRAWS && words.has(String(position.word)); draws++) position = draw();
  return position;
}

const tossCoin = (random: Random): boolean => random() < 0.5;

/**
 * Chooses whether the next question's word will pass the rotation test. A fair coin would often give a short lesson the
 * same answer throughout, so no answer may come three times in a row.
 */
function nextAnswer(recent: readonly Position[], random: Random): boolean {
  const [first, second] = recent.slice(-2).map(passesTest);
  return second !== undefined && first === second ? !second : tossCoin(random);
}

/** Draws the next question of a lesson. `recent` are the latest positions asked, oldest first. */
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
/** The run's words grow to this length at most, as longer ones would wrap on a phone. */
const LAST_N = 20;

/**
 * Draws the run's question after `score` right answers. As the score rises, words get longer, and share a longer prefix
 * with one of their own rotations, which makes the comparison harder.
 */
export function runPosition(score: number, recent: readonly Position[], random: Random): Position {
  const growth = Math.floor(score / ANSWERS_PER_SYMBOL);
  const n = Math.min(FIRST_N + growth, LAST_N);
  const depth = Math.min(growth, Math.floor(n / 3));
  const isLargest = tossCoin(random);
  const drill = (): Drill => ({ side: pick(SIDES, random), n, k: pick([2, 3, 4], random), depth });
  return drawFresh(() => drawPosition(drill(), isLargest, random), recent);
}
