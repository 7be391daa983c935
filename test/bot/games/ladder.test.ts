import { expect, it } from 'vitest';
import { LADDER, type Rung } from '../../../src/bot/games/ladder.js';
import { afterMove, createMatch, outcomeOf, playersOf } from '../../../src/bot/games/match.js';
import { pointsFor } from '../../../src/bot/games/points.js';
import { bestMove, hasVisited, movesOf, startPlay, wordAfter, wordOf } from '../../../src/core/game/play.js';
import type { Move, Play } from '../../../src/core/game/play.js';
import { range, seeded } from '../../support/oracle.js';

const GAMES = 300;

/** The share of games in which a player who picks moves with `choose` passes a rung. */
function passRate({ side, level, n, k }: Rung, choose: (play: Play, random: () => number) => Move) {
  const random = seeded(1);
  const setup = { play: startPlay(range(n).fill(0), k), players: playersOf(side, '1'), level };
  const passed = range(GAMES).filter(() => {
    let match = createMatch(setup, { id: '1', guildId: null }, random);
    while (!outcomeOf(match)) match = afterMove(match, choose(match.play, random), random);
    return pointsFor(match, side) > 0;
  });
  return passed.length / GAMES;
}

/** Alice with no idea of the rotation test: she takes the goal if it is offered, avoids "(seen)", and else tosses a coin. */
function newcomer(play: Play, random: () => number): Move {
  if (!wordAfter(wordOf(play), 'reset').some(Boolean)) return 'reset';
  const unseen = movesOf('alice').filter((move) => !hasVisited(play, wordAfter(wordOf(play), move)));
  return unseen[Math.floor(random() * unseen.length)] ?? 'reset';
}

it('a newcomer passes the first rung four times in five, and the second less often', () => {
  const [first, second] = LADDER.slice(0, 2).map((rung) => passRate(rung, newcomer));
  expect(first).toBeGreaterThan(0.8);
  expect(second).toBeLessThan(first - 0.1);
});

it.each(LADDER)('best play hardly ever needs a second try to $aim', (rung) =>
  expect(passRate(rung, bestMove)).toBeGreaterThan(0.95),
);
