// Everything that the cards, lessons and hints say about the game, checked on every word or play of the small boards.
// The truth comes from the greedy cycle and from minimax, which share no code with the rotation test.
import { describe, expect, it } from 'vitest';
import type { Match } from '../../../src/bot/games/match.js';
import { RULE } from '../../../src/bot/games/views/board.js';
import { RULES, hintView } from '../../../src/bot/games/views/help.js';
import { TEXTS } from '../../../src/bot/games/views/lessons.js';
import { explain, feedback } from '../../../src/bot/games/views/reasons.js';
import { resultView } from '../../../src/bot/games/views/result.js';
import { SIDES, makeMove, otherMove, resultOf, roundsOf, turnOf, wordOf } from '../../../src/core/game/play.js';
import type { Move, Play, Result, Side } from '../../../src/core/game/play.js';
import type { Position } from '../../../src/core/game/positions.js';
import type { Card } from '../../../src/discord/card.js';
import { solve } from '../../support/minimax.js';
import { allWords, boards, compare, greedyCycle, range, rotations, word as wordFrom } from '../../support/oracle.js';

const textOf = ({ parts }: Card) => parts.filter((part) => typeof part === 'string').join('\n');
const hasLarger = (word: readonly number[]) => rotations(word).some((other) => compare(other, word) > 0);
const zerosLast = (word: readonly number[]) => rotations(word)[word.findIndex(Boolean)];
const addOne = (word: readonly number[]) => word.with(-1, word.at(-1)! + 1);

/** Every choice on the small boards, with the move that walks the greedy cycle backwards. */
const CHOICES = boards(256)
  .filter(({ k }) => k <= 6)
  .flatMap(({ n, k }) =>
    greedyCycle(n, k).flatMap((word, i, cycle) => {
      const [last, placed] = [word.at(-1)!, cycle.at(i - 1)![0]];
      const bob = { word, k, side: 'bob', best: placed > last ? 'Raise' : 'Pass' };
      // Where Bob should have raised and did not, Alice resets.
      const alice = { word, k, side: 'alice', best: placed === last ? 'Keep' : 'Reset' };
      return [...(last < k - 1 ? [bob] : []), ...(last > 0 ? [alice] : [])] as (Position & { best: string })[];
    }),
  );

/** The choices at which a reader goes wrong who takes just the steps that `rule` names, on the words that it covers. */
function counterexamples(rule: string) {
  const side = rule.includes('Raise') ? 'bob' : 'alice';
  const covered = CHOICES.filter(
    (choice) => choice.side === side && !(rule.includes('does not start with 0') && choice.word[0] === 0),
  );
  return covered.filter(({ word, best }) => {
    const added = /add 1|1 added/i.test(rule) ? addOne(word) : word;
    const tested = rule.includes('leading zeros') ? zerosLast(added) : added;
    return hasLarger(tested) === ['Raise', 'Reset'].includes(best);
  });
}

describe('a rule, followed to the letter,', () => {
  const inLessons = Object.values(TEXTS).flatMap(({ idea, reminder }) => [...idea.split('\n'), reminder]);
  const inHints = SIDES.map((side) => explain({ word: [1, 0, 1], k: 3, side }).split('. Here')[0]);
  const rules = new Set([
    ...Object.values(RULE),
    ...inHints,
    ...inLessons.filter((line) => /rotation/.test(line) && /Reset|Raise/.test(line)),
  ]);

  it.each([...rules])('gives the best move: %s', (rule) => expect(counterexamples(rule)).toEqual([]));

  it('fails here if it leaves out the leading zeros', () =>
    expect(counterexamples('Reset only if no rotation is larger')).toContainEqual(
      expect.objectContaining({ word: [0, 1, 1], k: 2 }),
    ));
});

it('the working of the test shows true words and the best move, at every choice', () => {
  const wrong = CHOICES.filter((choice) => {
    const tested = zerosLast(choice.side === 'bob' ? addOne(choice.word) : choice.word);
    const largest = rotations(tested).sort(compare).at(-1)!.join('');
    const verdict = hasLarger(tested) ? `has a larger rotation, \`${largest}\`` : 'has no larger rotation';
    const sentence = new RegExp(`\`${tested.join('')}\`(, which)? ${verdict}\\.`);
    const worked = feedback(choice, false);
    const marks = [...worked.matchAll(/^(?:rotations|top rival)? +(\d+)(?: ← (\w+))?$/gm)];
    return !(
      sentence.test(explain(choice)) &&
      sentence.test(feedback(choice, true)) &&
      feedback(choice, true).includes(`**${choice.best}** was right`) &&
      worked.endsWith(`${hasLarger(tested) ? `\`${largest}\`` : 'None'} is larger, so **${choice.best}**.`) &&
      marks.length > 0 === tested.length > 1 &&
      marks.every(
        ([, row, mark]) => mark === [undefined, 'equal', 'larger'][Math.sign(compare(wordFrom(row), tested)) + 1],
      )
    );
  });
  expect(wrong).toEqual([]);
});

describe('the examples that are written out', () => {
  const bestAt = (text: string, k: number) =>
    CHOICES.find((choice) => choice.side === 'alice' && choice.k === k && choice.word.join('') === text)!.best;

  it('move the last symbol as the rules say', () => {
    const examples = [textOf(RULES), TEXTS.move.examples[0]];
    const moves = examples.flatMap((text) => {
      const [, rest, last] = /(\d+)\[(\d)\]/.exec(text)!;
      const front = { Raise: Number(last) + 1, Reset: 0, Keep: last } as Record<string, unknown>;
      return [...text.matchAll(/(Raise|Reset|Keep)[ →]+(\d+)/g)].map(([, move, to]) => to === `${front[move]}${rest}`);
    });
    expect(moves).toEqual(range(5).map(() => true));
  });

  it.each(TEXTS.symbols.examples)('compare the rotation that matters: %s', (example) => {
    const [word, rival] = example.match(/\d{5}/g)!.map(wordFrom);
    expect(rotations(word).slice(1).sort(compare).at(-1)).toEqual(rival);
    expect(example).toContain(hasLarger(word) ? '**Keep**' : '**Reset**');
  });

  it('show a real slip, and the move that punishes it', () => {
    const [best, slip] = TEXTS.slip.examples[0]
      .split('\n')
      .flatMap((row) => (row.match(/\d+/g) ? [row.match(/\d+/g)!] : []));
    expect(
      greedyCycle(3, 2)
        .reverse()
        .map((word) => word.join(''))
        .join(),
    ).toContain(best.join());
    expect(slip).toEqual(best.toSpliced(1, 2));
    expect(TEXTS.slip.examples[1]).toMatch(new RegExp(`^At \`011\`.*says ${bestAt('011', 2)}`));
  });
});

describe.each([
  [1, 3],
  [2, 2],
  [3, 2],
  [2, 3],
])('in every play from every start, n=%d k=%d,', (n, k) => {
  const cycle = greedyCycle(n, k).map((word) => word.join(''));
  const pathOf = (play: Play) => range(roundsOf(play) + 1).map((round) => wordOf(play, round).join(''));
  const keyOf = (play: Play) => `${play.trail} ${play.passed}`;
  /** Each choice, with the result that minimax gives each of its moves. */
  const turns = new Map<string, { play: Play; values: Partial<Record<Move, Result>>; value: Result }>();
  for (const start of allWords(n, k))
    solve(start, k, (play, values, value) => turns.set(keyOf(play), { play, values, value }));

  /** Whether `claim`, which is what a card says after the name of a move, is the whole truth about that move. */
  function isTrue(claim: string, play: Play, move: Move) {
    const after = makeMove(play, move);
    const path = pathOf(after);
    const reached = `\`${path.at(-1)}\``;
    const value = turns.get(keyOf(play))!.values[move]!;
    if (resultOf(after) === 'alice') return claim === `reaches ${reached} early, and Alice wins`;
    if (resultOf(after) === 'tie') return claim === `reaches ${reached} in the last round, which is a tie`;
    if (resultOf(after) === 'bob')
      return (
        claim ===
        `${path.indexOf(path.at(-1)!) < path.length - 1 ? 'repeats' : 'ends the last round at'} ${reached}, and Bob wins`
      );
    if (turnOf(play) === 'alice')
      return value === 'bob' && claim === `goes to ${reached}, from where Bob can force a win`;
    // A pass that should have been a raise is answered by a reset.
    const landing = roundsOf(after) > roundsOf(play) ? path.at(-1)! : `0${path.at(-1)!.slice(0, -1)}`;
    const skipped = cycle.indexOf(wordOf(play).join('')) - 1 - (/[^0]/.test(landing) ? cycle.indexOf(landing) : -1);
    const outlook = { alice: 'Alice can finish early', tie: 'Alice can still tie', bob: 'Bob can still force a win' };
    return claim.startsWith(`skips ${skipped} word`) && claim.endsWith(outlook[value]);
  }

  it('a hint is true, recommends a best move, and ends a game at once only in the favour of its reader', () => {
    const wrong = [...turns.values()].filter(({ play, values, value }) => {
      const { content } = hintView(play);
      const [, described, claim, move] = /: (\w+) (.*)\.\nBest move: \*\*(\w+)/.exec(
        content.replace(/Raise|Pass|Reset|Keep/g, (name) => name.toLowerCase()),
      )! as unknown as [string, Move, string, Move];
      const [endsForBob, otherEndsForBob] = [move, otherMove(move)].map(
        (each) => resultOf(makeMove(play, each)) === 'bob',
      );
      const isAlice = turnOf(play) === 'alice';
      return !(
        isTrue(claim, play, described) &&
        values[move] === value &&
        (endsForBob === otherEndsForBob || endsForBob !== isAlice) &&
        content.includes('either way') === (isAlice && value === 'bob')
      );
    });
    expect(wrong.map(({ play }) => hintView(play).content)).toEqual([]);
  });

  it('the result names the last move that changed the verdict, and what that move did', () => {
    const valueOf = (play: Play) => resultOf(play) ?? turns.get(keyOf(play))!.value;
    const wrong: string[] = [];
    const check = (play: Play, decisive?: { play: Play; move: Move }, resigned?: Side) => {
      const match: Match = {
        id: '1',
        guildId: null,
        players: { alice: '1', bob: '2' },
        level: 'duel',
        hinted: [],
        play,
        resigned,
      };
      const text = textOf(resultView(match, 0));
      const [, round, move, claim] = /❌ Round (\d+): \w+'s \*\*(\w+)\*\* (.*)\./.exec(text) ?? [];
      const isRight = decisive
        ? Number(round) === roundsOf(decisive.play) + 1 &&
          move.toLowerCase() === decisive.move &&
          isTrue(claim, decisive.play, decisive.move)
        : !claim && play.slips.length === 0;
      const othersBy = (side: string) =>
        Number(new RegExp(`Other mistakes: .*?(\\d+) by ${side}`).exec(text)?.[1] ?? 0);
      const others = play.slips.filter((slip) => slip.round !== Number(round) || slip.by !== turnOf(decisive!.play));
      const countsEachSide = ['Alice', 'Bob'].every(
        (side) => othersBy(side) === others.filter(({ by }) => by === side.toLowerCase()).length,
      );
      if (!isRight || !countsEachSide) wrong.push(`${pathOf(play).join(' ')}: ${text}`);
    };
    const walk = (play: Play, decisive?: { play: Play; move: Move }) => {
      if (resultOf(play)) return check(play, decisive);
      check(play, decisive, turnOf(play));
      for (const move of Object.keys(turns.get(keyOf(play))!.values) as Move[]) {
        const after = makeMove(play, move);
        walk(after, valueOf(after) === valueOf(play) ? decisive : { play, move });
      }
    };
    for (const { play } of turns.values())
      if (roundsOf(play) === 0 && play.slips.length === 0 && play.passed === (wordOf(play).at(-1) === k - 1))
        walk(play);
    expect(wrong).toEqual([]);
  });
});
