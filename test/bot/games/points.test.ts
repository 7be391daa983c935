import { describe, expect, it } from 'vitest';
import { outcomeOf, type Match } from '../../../src/bot/games/match.js';
import { pointsFor } from '../../../src/bot/games/points.js';
import { SIDES, bestMove, makeMove, resultOf, startPlay, type Move } from '../../../src/core/game/play.js';
import { allWords, word } from '../../support/oracle.js';

/** A finished match: the given moves, and then best play. */
function finished(level: Match['level'], start: number[], k: number, ...moves: Move[]): Match {
  let play = moves.reduce(makeMove, startPlay(start, k));
  while (!resultOf(play)) play = makeMove(play, bestMove(play));
  return { id: '1', guildId: '2', players: { alice: '3', bob: '4' }, level, hinted: [], play };
}

const pointsOf = (match: Match) => SIDES.map((side) => pointsFor(match, side));
const tie = (level: Match['level']) => finished(level, word('000'), 2);
const aliceWins = (level: Match['level']) => finished(level, word('000'), 2, 'raise', 'raise');

it.each([
  ['perfect', [3, 3], [0, 0]],
  ['hard', [0, 0], [2, 0]],
  ['easy', [0, 0], [1, 0]],
  ['duel', [0, 0], [2, 0]],
] as const)('at level %s, a tie earns %j and a win by Alice %j', (level, forTie, forWin) =>
  expect([tie(level), aliceWins(level)].map(pointsOf)).toEqual([forTie, forWin]),
);

describe('no points are earned', () => {
  it.each(SIDES)('when %s resigns a duel', (resigned) => {
    const match = { ...tie('duel'), play: startPlay(word('000'), 2), resigned };
    expect([outcomeOf(match), pointsOf(match)]).toEqual([SIDES.find((side) => side !== resigned), [0, 0]]);
  });

  it('from any start but 0…0', () => {
    const scoring = allWords(3, 3).filter((start) => pointsFor(finished('perfect', start, 3), 'alice') > 0);
    expect(scoring).toEqual([word('000')]);
  });

  it('by a player who took a hint, though their opponent may earn them', () =>
    expect(SIDES.map((side) => pointsOf({ ...aliceWins('duel'), hinted: [side] }))).toEqual([
      [0, 0],
      [2, 0],
    ]));

  it.each([
    ['0', 9],
    ['00', 2],
  ])('on a board as small as that of %s, k=%d', (start, k) =>
    expect(pointsOf(finished('perfect', word(start), k))).toEqual([0, 0]),
  );
});
