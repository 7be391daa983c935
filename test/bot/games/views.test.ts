import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { retryPoint, type Match } from '../../../src/bot/games/match.js';
import { gameView } from '../../../src/bot/games/views/game.js';
import { hintView } from '../../../src/bot/games/views/help.js';
import { wordGrid } from '../../../src/bot/games/views/words.js';
import { bestMove, makeMove, otherMove, resultOf, startPlay, wordOf } from '../../../src/core/game/play.js';
import { roundsOf, verdictOf, type Move, type Play } from '../../../src/core/game/play.js';
import { containerOf } from '../../../src/discord/card.js';
import { drawPath } from '../../../src/pictures/path.js';
import { buttonsOf, checkComponents, textOf, type Component } from '../../../src/sandbox/components.js';
import { greedyText, range, word } from '../../support/oracle.js';

const after = (start: string, k: number, moves = '') =>
  (moves.split(' ').filter(Boolean) as Move[]).reduce(makeMove, startPlay(word(start), k));

function perfectly(play: Play) {
  while (!resultOf(play)) play = makeMove(play, bestMove(play));
  return play;
}

const DUEL = { players: { alice: '1', bob: '2' }, level: 'duel' } as const;
const AS_ALICE = { players: { alice: '1', bob: null }, level: 'perfect' } as const;
const AS_BOB = { players: { alice: null, bob: '2' }, level: 'perfect' } as const;
const matchOf = (play: Play, cast: Pick<Match, 'players' | 'level'> = DUEL): Match => ({
  id: '9'.repeat(20),
  guildId: null,
  hinted: [],
  play,
  ...cast,
});
const cardOf = (match: Match) => ({
  isCard: true,
  content: '',
  components: [containerOf(gameView(match, 0)) as Component],
});
const labelsOf = (match: Match) => buttonsOf(cardOf(match)).map(({ label }) => label);

/** Every state of a play from any word, in which either side slips now and then. */
const histories = (maxN: number, maxK: number) =>
  fc
    .record({ k: fc.integer({ min: 2, max: maxK }), dice: fc.array(fc.nat(5), { minLength: 12, maxLength: 40 }) })
    .chain(({ k, dice }) =>
      fc.array(fc.nat(k - 1), { minLength: 1, maxLength: maxN, size: 'max' }).map((start) => {
        const plays = [startPlay(start, k)];
        for (const die of dice) {
          const play = plays.at(-1)!;
          if (!resultOf(play)) plays.push(makeMove(play, die === 3 ? otherMove(bestMove(play)) : bestMove(play)));
        }
        return plays;
      }),
    );

describe('a turn', () => {
  it('marks exactly the visited words as seen, but never the goal', () =>
    fc.assert(
      fc.property(histories(7, 3), (plays) => {
        const marks = plays.flatMap((play) => {
          const path = range(roundsOf(play) + 1).map((round) => wordOf(play, round).join(''));
          const reached = labelsOf(matchOf(play)).flatMap((label) => [...label.matchAll(/(\d+)( \(seen\))?/g)]);
          return reached.map(([, text, mark]) => Boolean(mark) === (path.includes(text) && /[^0]/.test(text)));
        });
        expect(new Set(marks)).toEqual(new Set([true]));
      }),
    ));

  it('marks a repeat long after a list of the visited words would have become too long', () => {
    let play = after('000000', 2);
    while (roundsOf(play) < 50 || !play.passed) play = makeMove(play, bestMove(play));
    expect(labelsOf(matchOf(play)).filter((label) => label.endsWith('(seen)'))).toHaveLength(1);
  });

  it("is within Discord's limits on any board", () =>
    fc.assert(
      fc.property(histories(60, 256), (plays) => {
        for (const play of plays.slice(-2)) {
          const card = cardOf(matchOf(play));
          expect(() => checkComponents(card)).not.toThrow();
          expect(buttonsOf(card).filter(({ label, custom_id }) => label.length > 80 || custom_id.length > 100)).toEqual(
            [],
          );
        }
      }),
      { numRuns: 20 },
    ));

  it('tells Bob why he was not asked', () => {
    const play = after('000', 2, 'raise pass raise keep');
    expect(textOf(cardOf(matchOf(play, AS_BOB)))).toContain(
      '> **3** You raised → `101`\n> **4** Forced pass, Alice kept → `110`',
    );
  });

  it('shows the words in order, with the current, visited and reachable ones told apart', () =>
    expect(wordGrid(after('000', 2, 'raise pass raise')).replaceAll('`', '')).toContain(
      '🟦000 ▫️001 🔁010 ▫️011\n🟦100 📍101 🟩110 ▫️111',
    ));
});

it.each([
  [
    '000',
    2,
    'raise pass raise keep raise',
    'Keep repeats `111`, and Bob wins.\nBest move: **Reset**\n-# Reset just when',
  ],
  ['000', 2, '', 'Pass reaches `000` early, and Alice wins.\nBest move: **Raise**'],
  ['000', 2, 'raise', 'Raise skips 2 words of best play, so Alice can finish early.\nBest move: **Pass**'],
  ['011', 2, '', 'Keep goes to `101`, from where Bob can force a win.\nBest move: **Reset**'],
  ['011', 2, 'keep', 'Reset ends the last round at `010`, and Bob wins.'],
])('a hint from %s (k=%d) after "%s" gives the consequence first', (start, k, moves, text) =>
  expect(
    hintView(after(start, k, moves))
      .content.replace(/^Round \d+, at `\d+`: /, '')
      .slice(0, text.length),
  ).toBe(text),
);

it('a hint names a win at once when Bob has one, and never a move that makes the verdict worse', () =>
  fc.assert(
    fc.property(histories(3, 3), (plays) => {
      for (const play of plays.filter((each) => !resultOf(each))) {
        const hinted = /Best move: \*\*(\w+)/.exec(hintView(play).content)![1].toLowerCase() as Move;
        const [taken, other] = [hinted, otherMove(hinted)].map((move) => makeMove(play, move));
        expect(verdictOf(taken)).toBe(verdictOf(play));
        if (!play.passed && resultOf(other) === 'bob') expect(resultOf(taken)).toBe('bob');
      }
    }),
  ));

describe('the end', () => {
  it.each([
    [3, 2],
    [3, 3],
    [8, 2],
  ])('of a perfect tie spells the sequence, n=%d k=%d', (n, k) =>
    expect(textOf(cardOf(matchOf(perfectly(after('0'.repeat(n), k)))))).toContain(`\`${greedyText(n, k)}\``),
  );

  it.each([
    [AS_ALICE, 'Alice wins · You won', false],
    [AS_BOB, 'Alice wins · You lost', true],
    [DUEL, 'Alice wins\n-# Alice: <@1> · Bob: <@2>', true],
  ])("says who won, and offers Retry only for a user's mistake (%#)", (cast, text, hasRetry) => {
    const match = matchOf(after('000', 2, 'pass'), cast);
    expect([textOf(cardOf(match)), labelsOf(match).includes('Retry')]).toEqual([
      expect.stringContaining(text),
      hasRetry,
    ]);
  });

  it('of a game that was decided shows the mistake, the last round and its picture, with arrows for moves alone', () =>
    fc.assert(
      fc.property(histories(4, 3), (plays) => {
        const play = plays.at(-1)!;
        const point = retryPoint(matchOf(play));
        fc.pre(point !== undefined && ['alice', 'bob'].includes(resultOf(play)!));
        const text = textOf(cardOf(matchOf(play)));
        const path = range(roundsOf(play) + 1).map((round) => wordOf(play, round).join(''));
        const told = [...text.matchAll(/^> (❌?)\*\*(\d+)\*\* .* → `(\d+)`$/gmu)];
        const mistake = roundsOf(point!) + 1;
        expect(told.map(([, , , reached]) => reached)).toEqual(told.map(([, , round]) => path[Number(round)]));
        expect(told.filter(([, mark]) => mark).map(([, , round]) => Number(round))).toEqual([mistake]);
        expect(Number(told.at(-1)![2])).toBe(roundsOf(play));
        for (const [, from, to] of text.matchAll(/`(\d+)`(?= → `(\d+)`)/g)) expect(to.slice(1)).toBe(from.slice(0, -1));
        const { svg } = drawPath(play);
        expect(svg).toContain(`>mistake in round ${mistake}<`);
        expect(svg).not.toMatch(/NaN|undefined/);
      }),
    ));

  it('is retried from a state that the play went through, where the move made was not the best', () =>
    fc.assert(
      fc.property(histories(4, 3), (plays) => {
        const point = retryPoint(matchOf(plays.at(-1)!));
        fc.pre(point !== undefined);
        expect(plays).toContainEqual(point);
        expect(plays).toContainEqual(makeMove(point!, otherMove(bestMove(point!))));
      }),
    ));
});
