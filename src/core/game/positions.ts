// Random positions for training, drawn so that the caller decides which of the two moves is the right one.
import type { Word } from '../word.js';
import {
  bestMove,
  hasVisited,
  isAllZeros,
  makeMove,
  movesOf,
  otherMove,
  perfectMove,
  resultOf,
  startPlay,
  turnOf,
  wordAfter,
  wordOf,
  type Move,
  type Side,
} from './play.js';
import { below, pick, type Random } from './random.js';
import { wordsSkipped } from './review.js';
import { countRotations, largestRotation, rotate } from './rotation.js';

/** A word at which `side` has a choice. */
export interface Position {
  readonly word: Word;
  readonly k: number;
  readonly side: Side;
  /**
   * For the lesson on slips: the word at which Bob slipped earlier in the game, and how many rounds that saved Alice.
   */
  readonly slip?: { readonly word: Word; readonly cost: number } | undefined;
}

export const answerOf = ({ word, k, side }: Position): Move => perfectMove(word, k, side);

export const passesTest = (position: Position): boolean => answerOf(position) === movesOf(position.side)[0];

/** The constraints on the positions that one training exercise asks about. */
export interface Drill {
  readonly side: Side;
  readonly n: number;
  readonly k: number;
  /**
   * The difficulty: at least this many leading symbols of the tested word match those of the rotation that it must be
   * compared with.
   */
  readonly depth: number;
  /**
   * If true, the tested word is a shorter word written twice. If false, it has no repeating pattern. If unset, either
   * is allowed.
   */
  readonly repeats?: boolean;
  readonly accepts?: (word: Word) => boolean;
}

/**
 * The limit on random draws for one position. It is far more than any drill needs, and keeps an impossible drill from
 * hanging the process.
 */
const MAX_TRIES = 10_000;
const NO_POSITION = 'The drill has no position with that answer';

const randomWord = (n: number, k: number, random: Random): Word => Array.from({ length: n }, () => below(k, random));
const necklaceOf = (word: Word): Word => rotate(word, largestRotation(word));

/**
 * Draws a word that is the largest of its rotations. Few random words nearly tie with one of their rotations, so to
 * make that happen, the first `depth` symbols are copied to a second place in the word.
 */
function drawNecklace({ n, k, depth, repeats }: Drill, random: Random): Word {
  if (repeats) {
    const half = randomWord(n / 2, k, random);
    return necklaceOf([...half, ...half]);
  }
  const word = necklaceOf(randomWord(n, k, random));
  const place = depth + below(n - 2 * depth + 1, random);
  return necklaceOf(word.toSpliced(place, depth, ...word.slice(0, depth)));
}

/**
 * The other rotations of a necklace that share its first `depth` symbols. Those that start with 0 are left out, as the
 * rotation test never looks at one.
 */
function rivalsOf(necklace: Word, depth: number): Word[] {
  const others = Array.from({ length: countRotations(necklace) - 1 }, (_, i) => rotate(necklace, i + 1));
  return others.filter((other) => other[0] !== 0 && other.slice(0, depth).every((symbol, i) => symbol === necklace[i]));
}

/** The word at which `side` would apply the rotation test to `tested`. It is the inverse of `testedWord`. */
function wordThatTests(tested: Word, side: Side): Word {
  const word = rotate(tested, tested.findLastIndex((symbol) => symbol !== 0) + 1);
  return side === 'bob' ? word.with(-1, word.at(-1)! - 1) : word;
}

/**
 * Draws a position whose word passes the rotation test if `isLargest`, and fails it otherwise. Both kinds are rotations
 * of the same random words, so nothing but the test gives the answer away.
 */
export function drawPosition(drill: Drill, isLargest: boolean, random: Random): Position {
  const { side, k, depth, accepts = () => true } = drill;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const necklace = drawNecklace(drill, random);
    const rivals = rivalsOf(necklace, depth);
    const needsRival = depth > 0 || !isLargest;
    if (drill.repeats === false && countRotations(necklace) < drill.n) continue;
    if (isAllZeros(necklace) || (needsRival && rivals.length === 0)) continue;
    const word = wordThatTests(isLargest ? necklace : pick(rivals, random), side);
    if (accepts(word)) return { word, k, side };
  }
  throw new Error(NO_POSITION);
}

/**
 * Draws a position for the lesson on slips: Alice's first choice after Bob has skipped some words, such that neither of
 * her moves leads to a visited word.
 */
export function drawAfterSlip(n: number, k: number, isLargest: boolean, random: Random): Position {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const before = startPlay(randomWord(n, k, random), k);
    if (turnOf(before) !== 'bob') continue;
    let play = makeMove(before, otherMove(bestMove(before)));
    while (!resultOf(play) && turnOf(play) === 'bob') play = makeMove(play, bestMove(play));
    if (resultOf(play) || (bestMove(play) === 'reset') !== isLargest) continue;
    const word = wordOf(play);
    // Treat this as the middle of a game from 0…0, which would already have visited every word that is farther from 0…0
    // than this start.
    const wrong = makeMove(play, otherMove(bestMove(play))).slips.at(-1)!;
    const areNew = wrong.to < play.par && movesOf('alice').every((move) => !hasVisited(play, wordAfter(word, move)));
    const slip = { word: wordOf(before), cost: Number(wordsSkipped(play.slips[0]!)) };
    if (areNew) return { word, k, side: 'alice', slip };
  }
  throw new Error(NO_POSITION);
}
