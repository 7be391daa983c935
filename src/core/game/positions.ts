// Positions to practise on, drawn so that either move is the right one half the time.
import type { Word } from '../word.js';
import {
  bestMove,
  hasVisited,
  isHome,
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
  /** The word at which Bob has slipped on the way here, and the rounds that this gave away. */
  readonly slip?: { readonly word: Word; readonly cost: number } | undefined;
}

export const answerOf = ({ word, k, side }: Position): Move => perfectMove(word, k, side);

export const passesTest = (position: Position): boolean => answerOf(position) === movesOf(position.side)[0];

/** A kind of position. */
export interface Drill {
  readonly side: Side;
  readonly n: number;
  readonly k: number;
  /** How many symbols the tested word shares, at the least, with the rotation that it has to be compared with. */
  readonly depth: number;
  /** Whether the tested word is a shorter word twice (true), or may not repeat one at all (false). */
  readonly repeats?: boolean;
  readonly accepts?: (word: Word) => boolean;
}

/** Far more than any drill needs. One that has no position with the wanted answer must not hang the process. */
const MAX_TRIES = 10_000;
const NO_POSITION = 'The drill has no position with that answer';

const randomWord = (n: number, k: number, random: Random): Word => Array.from({ length: n }, () => below(k, random));
const necklaceOf = (word: Word): Word => rotate(word, largestRotation(word));

/** Words that nearly tie with a rotation are rare, so the largest start is copied to a second place. */
function drawNecklace({ n, k, depth, repeats }: Drill, random: Random): Word {
  if (repeats) {
    const half = randomWord(n / 2, k, random);
    return necklaceOf([...half, ...half]);
  }
  const word = necklaceOf(randomWord(n, k, random));
  const place = depth + below(n - 2 * depth + 1, random);
  return necklaceOf(word.toSpliced(place, depth, ...word.slice(0, depth)));
}

/** The other rotations of a necklace that could be tested, and that begin as it does. */
function rivalsOf(necklace: Word, depth: number): Word[] {
  const others = Array.from({ length: countRotations(necklace) - 1 }, (_, i) => rotate(necklace, i + 1));
  return others.filter((other) => other[0] !== 0 && other.slice(0, depth).every((symbol, i) => symbol === necklace[i]));
}

/** The inverse of `testedWord`. */
function wordThatTests(tested: Word, side: Side): Word {
  const word = rotate(tested, tested.findLastIndex((symbol) => symbol !== 0) + 1);
  return side === 'bob' ? word.with(-1, word.at(-1)! - 1) : word;
}

/** Both answers come from the same necklaces, so that nothing but the test tells them apart. */
export function drawPosition(drill: Drill, isLargest: boolean, random: Random): Position {
  const { side, k, depth, accepts = () => true } = drill;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const necklace = drawNecklace(drill, random);
    const rivals = rivalsOf(necklace, depth);
    const needsRival = depth > 0 || !isLargest;
    if (drill.repeats === false && countRotations(necklace) < drill.n) continue;
    if (isHome(necklace) || (needsRival && rivals.length === 0)) continue;
    const word = wordThatTests(isLargest ? necklace : pick(rivals, random), side);
    if (accepts(word)) return { word, k, side };
  }
  throw new Error(NO_POSITION);
}

/** Alice's first choice after a slip by Bob, where the skipped words make both of her moves new ones. */
export function drawAfterSlip(n: number, k: number, isLargest: boolean, random: Random): Position {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const before = startPlay(randomWord(n, k, random), k);
    if (turnOf(before) !== 'bob') continue;
    let play = makeMove(before, otherMove(bestMove(before)));
    while (!resultOf(play) && turnOf(play) === 'bob') play = makeMove(play, bestMove(play));
    if (resultOf(play) || (bestMove(play) === 'reset') !== isLargest) continue;
    const word = wordOf(play);
    // Had the game begun at 0…0, it would have visited every word that is farther from there than this start.
    const wrong = makeMove(play, otherMove(bestMove(play))).slips.at(-1)!;
    const areNew = wrong.to < play.par && movesOf('alice').every((move) => !hasVisited(play, wordAfter(word, move)));
    const slip = { word: wordOf(before), cost: Number(wordsSkipped(play.slips[0]!)) };
    if (areNew) return { word, k, side: 'alice', slip };
  }
  throw new Error(NO_POSITION);
}
