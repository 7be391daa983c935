// The shift game as a pure state machine.
import { indexAt, offsetOf } from '../orders/fkm/access.js';
import { InputError } from '../errors.js';
import { aliceResets, bobRaises } from '../orders/fkm/rules.js';
import type { Board, Word } from '../word.js';

export const SIDES = ['alice', 'bob'] as const;
export type Side = (typeof SIDES)[number];
export const MOVES = ['raise', 'pass', 'reset', 'keep'] as const;
export type Move = (typeof MOVES)[number];
export type Result = Side | 'tie';

/** A move that A† or B* would not have made. A word's distance is the rounds that best play takes from it to 0…0. */
export interface Slip {
  readonly round: number;
  readonly by: Side;
  /** The distance of the word that the round began at. */
  readonly from: bigint;
  /** The distance that the move leads to, if the rest of the round is played well. */
  readonly to: bigint;
}

export interface Play extends Board {
  /**
   * Every symbol so far, newest first, as the characters from '0' up. A round adds one at the front, so each visited
   * word is a window of it, and a repeat is one string search.
   */
  readonly trail: string;
  /** Whether Bob has passed in this round, leaving Alice to choose. */
  readonly passed: boolean;
  /** The distance of the first word: kⁿ from 0…0. */
  readonly par: bigint;
  readonly slips: readonly Slip[];
}

const ZERO = 0x30;
const spell = (word: Word): string => String.fromCharCode(...word.map((symbol) => ZERO + symbol));
export const isHome = (word: Word): boolean => word.every((symbol) => symbol === 0);
const distanceOf = (word: Word, k: number): bigint => indexAt(offsetOf(word, k), { n: word.length, k }) + 1n;

export const opponentOf = (side: Side): Side => (side === 'alice' ? 'bob' : 'alice');
export const roundsOf = (play: Play): number => play.trail.length - play.n;

/** The word after `round` rounds; by default, the current one. */
export function wordOf(play: Play, round: number = roundsOf(play)): Word {
  const from = roundsOf(play) - round;
  return Array.from({ length: play.n }, (_, i) => play.trail.charCodeAt(from + i) - ZERO);
}

/** Whether the play began at 0…0, as the paper's game does. */
export const isStandard = (play: Play): boolean => isHome(wordOf(play, 0));

export const hasVisited = (play: Play, word: Word): boolean => play.trail.includes(spell(word));

/** The round after which the play was at the current word before, if it was. */
export function earlierVisit(play: Play): number | undefined {
  const at = play.trail.indexOf(play.trail.slice(0, play.n), 1);
  return at < 0 ? undefined : roundsOf(play) - at;
}

/** The result of reaching 0…0 in so many rounds. */
export function resultAfter({ par }: Play, rounds: bigint): Result {
  if (rounds === par) return 'tie';
  return rounds < par ? 'alice' : 'bob';
}

/** Who has won, once the play is over. */
export function resultOf(play: Play): Result | undefined {
  const rounds = roundsOf(play);
  if (rounds === 0) return undefined;
  if (isHome(wordOf(play))) return resultAfter(play, BigInt(rounds));
  return rounds >= play.par || earlierVisit(play) !== undefined ? 'bob' : undefined;
}

/** Who is to choose. Moves without a choice play themselves, so there always is one until the play is over. */
export const turnOf = (play: Play): Side => (play.passed ? 'alice' : 'bob');

/** A side's two moves: the active one, then the passive one. */
export const movesOf = (side: Side): readonly [Move, Move] => (side === 'bob' ? ['raise', 'pass'] : ['reset', 'keep']);

/** The move that A† or B* makes at `word`. */
export function perfectMove(word: Word, k: number, side: Side): Move {
  if (side === 'bob') return bobRaises(word, k) ? 'raise' : 'pass';
  return aliceResets(word, k) ? 'reset' : 'keep';
}

/** Whether `side` chooses at `word` when both play perfectly. */
export function hasChoice(word: Word, k: number, side: Side): boolean {
  const s = word.at(-1)!;
  return side === 'bob' ? s < k - 1 : s > 0 && !bobRaises(word, k);
}

export const bestMove = (play: Play): Move => perfectMove(wordOf(play), play.k, turnOf(play));

export function otherMove(move: Move): Move {
  return ({ raise: 'pass', pass: 'raise', reset: 'keep', keep: 'reset' } as const)[move];
}

/** Where a move leads. A pass leads where `keep` does, unless Alice then resets. */
export function wordAfter(word: Word, move: Move): Word {
  const s = word.at(-1)!;
  const moved = { raise: s + 1, pass: s, reset: 0, keep: s }[move];
  return [moved, ...word.slice(0, -1)];
}

/** Bob cannot raise the largest symbol, so there he passes. */
function beginRound(play: Play): Play {
  return { ...play, passed: wordOf(play).at(-1) === play.k - 1 };
}

/** A new play. The paper's game starts at 0…0. */
export function startPlay(start: Word, k: number): Play {
  const par = distanceOf(start, k);
  return beginRound({ n: start.length, k, trail: spell(start), passed: false, par, slips: [] });
}

/** The rounds that are left with best play. It falls by one each round, so only a slip calls for an index. */
export function distanceLeft(play: Play): bigint {
  const slip = play.slips.at(-1);
  return (slip ? slip.to + BigInt(slip.round) : play.par) - BigInt(roundsOf(play));
}

export function makeMove(play: Play, move: Move): Play {
  const side = turnOf(play);
  if (resultOf(play)) throw new InputError('move', 'the play is over.');
  if (!movesOf(side).includes(move)) throw new InputError('move', `${side} can only ${movesOf(side).join(' or ')}.`);
  const { k } = play;
  const word = wordOf(play);
  let { slips } = play;
  if (move !== bestMove(play)) {
    const round = roundsOf(play) + 1;
    const reached = wordAfter(word, move === 'pass' ? perfectMove(word, k, 'alice') : move);
    const from = slips.at(-1)?.round === round ? slips.at(-1)!.from : distanceLeft(play);
    slips = [...slips, { round, by: side, from, to: isHome(reached) ? 0n : distanceOf(reached, k) }];
  }
  // Alice has a choice only if resetting and keeping differ.
  if (move === 'pass' && word.at(-1) !== 0) return { ...play, slips, passed: true };
  return beginRound({ ...play, slips, trail: spell(wordAfter(word, move).slice(0, 1)) + play.trail });
}

/** The result with best play from here on, however badly both have played so far. */
export function verdictOf(play: Play): Result {
  const result = resultOf(play);
  if (result) return result;
  const distance = distanceLeft(play);
  // B* walks down through every index, so it runs into any visited word that lies ahead.
  if (play.slips.some((slip) => slip.from < distance)) return 'bob';
  return resultAfter(play, BigInt(roundsOf(play)) + distance);
}
