import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NO_STATS } from '../../src/bot/games/stats.js';
import { NO_TRAINING } from '../../src/bot/games/training.js';
import { statsView } from '../../src/bot/games/views/stats.js';
import { rank, type Solve } from '../../src/daily/ranking.js';
import { standingsView } from '../../src/daily/standings-view.js';

const few = fc.nat(2);
const anySolves = fc.array(fc.record({ userId: fc.constantFrom(...'abcde'), misses: few, hints: few, seconds: few }));

it("gives each player the place after all who did better, by the rule's own arithmetic", () =>
  fc.assert(
    fc.property(anySolves, (solves) => {
      const scoreOf = (id: string) =>
        solves
          .filter(({ userId }) => userId === id)
          .reduce((sum, { misses, hints, seconds }) => sum + 1e6 - 2000 * misses - 1000 * hints - seconds, 0);
      const ids = [...new Set(solves.map(({ userId }) => userId))];
      const expected = ids.map((id) => [1 + ids.filter((other) => scoreOf(other) > scoreOf(id)).length, id]);
      expect(rank(solves).map(({ place, userId }) => [place, userId])).toEqual(expected.sort());
    }),
  ));

const tableOf = (solves: Solve[], name?: string) => ({
  rows: rank(solves).map((row) => ({ ...row, name: name ?? row.userId })),
  players: solves.length,
});
const solve = (userId: string, seconds: number) => ({ userId, misses: 0, hints: 0, seconds });
const EMPTY = { today: tableOf([]), yesterday: tableOf([]), week: tableOf([]), isLastWeek: false, streak: 0 };

it('names no single winner of a tie, and shows a viewer who is far down', () => {
  const yesterday = tableOf([solve('a', 5), solve('b', 5), solve('c', 6), solve('d', 7), solve('e', 8)]);
  expect(String(standingsView({ ...EMPTY, yesterday }, { viewerId: 'e' })).split('\n', 5)).toEqual([
    '**Yesterday: a tie for first**',
    '🥇 a · 0m 5s',
    '🥇 b · 0m 5s',
    '🥉 c · 0m 6s',
    '5\\. e · 0m 8s',
  ]);
  expect(standingsView(EMPTY)).toBe(false);
});

it('fits the fullest /stats in one message', () => {
  const name = '*'.repeat(32);
  const full = tableOf(
    [...'abcdef'].map((userId, i) => ({ userId, misses: 15, hints: 15, seconds: 80_000 + i })),
    name,
  );
  const standings = Array.from({ length: 10 }, () => ({ userId: 'a', name, score: 10_000 }));
  const kinds = ['alice', 'bob'].flatMap((side) =>
    ['easy', 'hard', 'perfect', 'duel'].map((level) => `${side} ${level}`),
  );
  const results = Object.fromEntries(kinds.map((kind) => [kind, { won: 999, tied: 999, lost: 999 }]));
  const overview = {
    user: { id: 'f', displayName: name },
    stats: { ...NO_STATS, results, hintedGames: 999 },
    training: NO_TRAINING,
    rungs: 3,
    points: standings,
    runs: standings.slice(0, 5),
    rings: { today: full, yesterday: full, week: full, isLastWeek: true, streak: 999 },
  };
  const { content } = statsView(overview as never, 20_807);
  expect(content.length).toBeLessThanOrEqual(2000);
  expect(content.match(/^6\\\./gm)).toHaveLength(3);
});
