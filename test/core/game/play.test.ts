import { describe, expect, it } from 'vitest';
import { makeBotMoves } from '../../../src/core/game/opponent.js';
import { hasChoice, movesOf, opponentOf, roundsOf, type Move, type Play } from '../../../src/core/game/play.js';
import { puzzleOf } from '../../../src/core/game/puzzle.js';
import { legsOf, moveOf, turningPoint, wordsSkipped } from '../../../src/core/game/review.js';
import { bestMove, makeMove, resultOf, startPlay, turnOf, verdictOf, wordOf } from '../../../src/core/index.js';
import { solve } from '../../support/minimax.js';
import { allWords, boards, greedyCycle, range, seeded, word } from '../../support/oracle.js';

const standard = (n: number, k: number) => startPlay(range(n).fill(0), k);
const after = (play: Play, moves: string) => (moves.split(' ') as Move[]).reduce(makeMove, play);
const pathOf = (play: Play) => range(roundsOf(play) + 1).map((round) => wordOf(play, round).join(''));

function perfectly(play: Play) {
  while (!resultOf(play)) play = makeMove(play, bestMove(play));
  return play;
}

describe('the game', () => {
  it("between perfect players is the paper's example", () => {
    expect(pathOf(perfectly(standard(3, 2))).join(' ')).toBe('000 100 010 101 110 111 011 001 000');
  });

  it('between perfect players walks the cycle backwards and ties', () => {
    for (const { n, k } of boards(1100)) {
      const play = perfectly(standard(n, k));
      expect(pathOf(play).slice(0, -1)).toEqual(
        greedyCycle(n, k)
          .reverse()
          .map((w) => w.join('')),
      );
      expect(resultOf(play)).toBe('tie');
    }
  });

  it('is lost on the spot by passing in round one', () =>
    expect(resultOf(after(standard(3, 2), 'pass'))).toBe('alice'));

  it('refuses a move out of turn, or after the end', () => {
    expect(() => makeMove(standard(3, 2), 'reset')).toThrow('bob can only raise or pass');
    expect(() => after(standard(3, 2), 'pass pass')).toThrow('over');
  });

  it.each([
    [1, 3],
    [2, 2],
    [3, 2],
    [4, 2],
    [2, 3],
    [2, 4],
  ])('has exact verdicts in every play from every start, n=%d k=%d', (n, k) => {
    const wrong: string[][] = [];
    for (const start of allWords(n, k)) {
      const value = solve(start, k, (play, values, best) => {
        if (verdictOf(play) !== best || values[bestMove(play)] !== best) wrong.push(pathOf(play));
      });
      expect(value).toBe('tie');
    }
    expect(wrong).toEqual([]);
  });

  it.each([
    [3, 2],
    [4, 2],
    [2, 3],
    [2, 4],
  ])('has A† and B* as its only non-losing strategies, n=%d k=%d', (n, k) => {
    solve(range(n).fill(0), k, (play, values) => {
      if (play.slips.length > 0) return;
      const safe = movesOf(turnOf(play)).filter((move) => values[move] !== opponentOf(turnOf(play)));
      expect(safe).toEqual([bestMove(play)]);
    });
  });
});

describe('the review', () => {
  it('finds the slip, and the rounds that it gave away', () => {
    const play = perfectly(after(standard(3, 2), 'raise raise'));
    expect(pathOf(play).join(' ')).toBe('000 100 110 111 011 001 000');
    expect(turningPoint(play)).toMatchObject({ round: 2, by: 'bob' });
    expect(wordsSkipped(turningPoint(play)!)).toBe(2n);
    expect(
      range(6)
        .map((i) => moveOf(play, i + 1))
        .join(),
    ).toBe('raise,raise,raise,reset,reset,reset');
    expect(legsOf(play).map(({ from, to }) => `${from}-${to}`)).toEqual(['8-7', '7-4', '4-0']);
  });

  it('names the last move that changed the verdict, in random plays', () => {
    for (const seed of range(400)) {
      const random = seeded(seed);
      let play = startPlay(word(seed % 2 ? '000' : '101'), 3);
      let expected;
      while (!resultOf(play)) {
        const before = play;
        play = makeMove(play, random() < 0.8 ? bestMove(play) : movesOf(turnOf(play))[random() < 0.5 ? 0 : 1]);
        if (verdictOf(play) !== verdictOf(before)) expected = { round: roundsOf(before) + 1, by: turnOf(before) };
      }
      const slip = turningPoint(play);
      expect(slip && { round: slip.round, by: slip.by }).toEqual(expected);
    }
  });
});

describe.each(['alice', 'bob'] as const)('a player who follows the hints as %s', (side) => {
  const games = (level: 'perfect' | 'hard' | 'easy', n = 3, k = 3) =>
    range(200).map((seed) => {
      const random = seeded(seed);
      let play = makeBotMoves(standard(n, k), opponentOf(side), level, random);
      while (!resultOf(play)) play = makeBotMoves(makeMove(play, bestMove(play)), opponentOf(side), level, random);
      return play;
    });
  const wins = (plays: Play[]) => plays.filter((play) => resultOf(play) === side).length / plays.length;

  it('always ties the perfect bot', () => expect(new Set(games('perfect').map(resultOf))).toEqual(new Set(['tie'])));

  it('beats easy in most games, and hard less often', () => {
    expect(wins(games('easy'))).toBeGreaterThan(0.9);
    expect(wins(games('easy', 3, 2))).toBeGreaterThan(0.5);
    expect(wins(games('hard'))).toBeGreaterThan(0.2);
    expect(wins(games('hard'))).toBeLessThan(0.7);
  });

  it.each(['easy', 'hard'] as const)(
    'meets at most one slip of %s between two moves, however the dice fall',
    (level) => {
      const alwaysSlip = () => 0;
      const slipsPerTurn = new Set<number>();
      // Each turn of the bot along a perfect game, of which most are late enough for a slip to be allowed.
      for (let play = standard(4, 3); !resultOf(play); play = makeMove(play, bestMove(play))) {
        slipsPerTurn.add(makeBotMoves(play, opponentOf(side), level, alwaysSlip).slips.length);
      }
      expect(slipsPerTurn).toEqual(new Set([0, 1]));
    },
  );

  it('never loses, and never wins in the first rounds', () => {
    const plays = [...games('easy'), ...games('hard')];
    expect(plays.map(resultOf)).not.toContain(opponentOf(side));
    expect(Math.min(...plays.map(roundsOf))).toBeGreaterThanOrEqual(10);
  });
});

it('each day of three years has a puzzle of its own, with 10 to 25 choices of both kinds', () => {
  const puzzles = range(1100).map((i) => puzzleOf(20_800 + i));
  for (const { choices, side } of puzzles) {
    expect(choices.length >= 10 && choices.length <= 25).toBe(true);
    expect(new Set(choices.map(({ best }) => best))).toEqual(new Set(movesOf(side)));
  }
  expect(new Set(puzzles.map((puzzle) => JSON.stringify(puzzle))).size).toBeGreaterThan(900);
  expect(puzzleOf(20_800)).toEqual(puzzles[0]);
});

it.each(boards(81))('at n=$n, k=$k, hasChoice agrees with the steps of the greedy cycle', ({ n, k }) => {
  const cycle = greedyCycle(n, k);
  for (const [i, each] of cycle.entries()) {
    const [moved, placed] = [each.at(-1)!, cycle.at(i - 1)![0]];
    expect([hasChoice(each, k, 'bob'), hasChoice(each, k, 'alice')]).toEqual([
      moved < k - 1,
      moved > 0 && placed <= moved,
    ]);
  }
});
