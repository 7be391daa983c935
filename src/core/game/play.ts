// The game as a pure state machine. docs/game.md has the rules. A word's "distance" is the number of rounds that best
// play takes from that word to 0…0.
import { indexAt, offsetOf } from '../orders/fkm/access.js';
import { InputError } from '../errors.js';
import { aliceResets, bobRaises } from '../orders/fkm/rules.js';
import type { Board, Word } from '../word.js';

export const SIDES = ['alice', 'bob'] as const;
export type Side = (typeof SIDES)[number];
export const MOVES = ['raise', 'pass', 'reset', 'keep'] as const;
export type Move = (typeof MOVES)[number];
export type Result = Side | 'tie';

/** A move that differs from best play. */
export interface Slip {
  readonly round: number;
  readonly by: Side;
  /** The distance from 0…0 of the word at the start of the slip's round. */
  readonly from: bigint;
  /** The distance from 0…0 of the word that the slip leads to. After a wrong pass, this assumes Alice's best reply. */
  readonly to: bigint;
}

/** The state of one game. */
export interface Play extends Board {
  /**
   * The whole history of the game as a string of symbols, newest first, with symbol s as the character '0' + s. Each
   * round adds one symbol at the front, so every visited word is a substring, and a repeat is found by one string
   * search.
   */
  readonly trail: string;
  /** Whether Bob has passed in this round, leaving Alice to choose. */
  readonly passed: boolean;
  /** The number of rounds that best play takes from the first word to 0…0. It is kⁿ for a game that starts at 0…0. */
  readonly par: bigint;
  readonly slips: readonly Slip[];
}

const ZERO = 0x30;
const spell = (word: Word): string => String.fromCharCode(...word.map((symbol) => ZERO + symbol));
export const isAllZeros = (word: Word): boolean => word.every((symbol) => symbol === 0);
const distanceOf = (word: Word, k: number): bigint => indexAt(offsetOf(word, k), { n: word.length, k }) + 1n;

export const opponentOf = (side: Side): Side => (side === 'alice' ? 'bob' : 'alice');
export const roundsOf = (play: Play): number => play.trail.length - play.n;

/** The word after `round` rounds; by default, the current one. */
export function wordOf(play: Play, round: number = roundsOf(play)): Word {
  const from = roundsOf(play) - round;
  return Array.from({ length: play.n }, (_, i) => play.trail.charCodeAt(from + i) - ZERO);
}

/** Whether the play began at 0…0, as the paper's game does. */
export const isStandard = (play: Play): boolean => isAllZeros(wordOf(play, 0));

export const hasVisited = (play: Play, word: Word): boolean => play.trail.includes(spell(word));

/** If the current word has occurred before, the latest earlier round that produced it (0 for the starting word). */
export function earlierVisit(play: Play): number | undefined {
  const at = play.trail.indexOf(play.trail.slice(0, play.n), 1);
  return at < 0 ? undefined : roundsOf(play) - at;
}

/** The result of the game if it reaches 0…0 after `rounds` rounds in all. */
export function resultAfter({ par }: Play, rounds: bigint): Result {
  if (rounds === par) return 'tie';
  return rounds < par ? 'alice' : 'bob';
}

/** The winner, or 'tie'. It is undefined while the game is still going on. */
export function resultOf(play: Play): Result | undefined {
  const rounds = roundsOf(play);
  if (rounds === 0) return undefined;
  if (isAllZeros(wordOf(play))) return resultAfter(play, BigInt(rounds));
  return rounds >= play.par || earlierVisit(play) !== undefined ? 'bob' : undefined;
}

/** Whose turn it is. Forced moves are made automatically, so this side always has a choice unless the game is over. */
export const turnOf = (play: Play): Side => (play.passed ? 'alice' : 'bob');

/** A side's two moves: first the one that changes the symbol, then the one that leaves it alone. */
export const movesOf = (side: Side): readonly [Move, Move] => (side === 'bob' ? ['raise', 'pass'] : ['reset', 'keep']);

/** The best move for `side` at `word`, by the rotation test. */
export function perfectMove(word: Word, k: number, side: Side): Move {
  if (side === 'bob') return bobRaises(word, k) ? 'raise' : 'pass';
  return aliceResets(word, k) ? 'reset' : 'keep';
}

/** Whether `side` gets a choice at `word` in a game where both play perfectly. */
export function hasChoice(word: Word, k: number, side: Side): boolean {
  const s = word.at(-1)!;
  return side === 'bob' ? s < k - 1 : s > 0 && !bobRaises(word, k);
}

export const bestMove = (play: Play): Move => perfectMove(wordOf(play), play.k, turnOf(play));

export function otherMove(move: Move): Move {
  return ({ raise: 'pass', pass: 'raise', reset: 'keep', keep: 'reset' } as const)[move];
}

/** The word that a move leads to. For a pass, it is the word that results if Alice then keeps. */
export function wordAfter(word: Word, move: Move): Word {
  const s = word.at(-1)!;
  const moved = { raise: s + 1, pass: s, reset: 0, keep: s }[move];
  return [moved, ...word.slice(0, -1)];
}

/** Starts a round. Bob cannot raise the highest symbol, so if the word ends in that, his pass is made for him. */
function beginRound(play: Play): Play {
  return { ...play, passed: wordOf(play).at(-1) === play.k - 1 };
}

/** Starts a game at any word. The standard game starts at 0…0. */
export function startPlay(start: Word, k: number): Play {
  const par = distanceOf(start, k);
  return beginRound({ n: start.length, k, trail: spell(start), passed: false, par, slips: [] });
}

/**
 * How many rounds best play takes from the current word to 0…0. It falls by one with each round of best play, so it
 * follows from the last slip, with no costly offset to compute.
 */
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
    slips = [...slips, { round, by: side, from, to: isAllZeros(reached) ? 0n : distanceOf(reached, k) }];
  }
  // After a pass, Alice chooses. If the symbol is 0 she has no choice, as resetting and keeping it are the same.
  if (move === 'pass' && word.at(-1) !== 0) return { ...play, slips, passed: true };
  return beginRound({ ...play, slips, trail: spell(wordAfter(word, move).slice(0, 1)) + play.trail });
}

/** The result with best play from here on, however badly both have played so far. */
export function verdictOf(play: Play): Result {
  const result = resultOf(play);
  if (result) return result;
  const distance = distanceLeft(play);
  // Best play visits every word nearer to 0…0 than the current one, so Bob can force a repeat if any of those has been
  // visited. Only a slip moves away from 0…0, so it is enough to check the words that slips started from.
  if (play.slips.some((slip) => slip.from < distance)) return 'bob';
  return resultAfter(play, BigInt(roundsOf(play)) + distance);
}
