import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { dayOf, puzzleOf } from '../../../src/core/game/puzzle.js';
import type { ChatMessage } from '../../../src/sandbox/chat.js';
import { until } from '../../support/processes.js';
import { Stage, buttonsOf, labelsOf, textOf, type Person } from '../../support/stage.js';

const TIE_AS_ALICE = 'Keep Reset Reset Reset';
const stage = new Stage({ SHIFTBOT_CHALLENGE_SECONDS: 3 });
const [one, two] = [stage.player(0), stage.player(1)];
beforeAll(() => stage.start('embedded', 'bot', 'worker'));
afterAll(() => stage.stop());

async function followHints(person: Person, game: ChatMessage) {
  while (labelsOf(game).includes('Hint'))
    await person.press(game, /\*\*(\w+)\*\*/.exec((await person.press(game, 'Hint')).content)![1]);
  return game;
}

describe('a game against the bot', () => {
  it('explains itself, and celebrates a tie', async () => {
    const game = await stage.stranger().say('/play');
    for (const text of [
      'is **Alice**',
      'a tie is the best possible result',
      '`10[1]`',
      '`101` Bob raised, so no turn for you',
      'Round 4 · par 8',
    ]) {
      expect(textOf(game)).toContain(text);
    }
    expect(labelsOf(game)).toEqual(['Reset → 010 (seen)', 'Keep → 110', 'Hint', 'Rules', 'Resign']);
  });

  it('ends in a tie with perfect play, with a review picture and no move buttons', async () => {
    const game = await one.pressAll(await one.say('/play'), TIE_AS_ALICE);
    expect(textOf(game)).toContain('## Tie 🎉');
    expect(labelsOf(game)).toEqual(['Rematch', 'Play as Bob', 'Random start', 'Train']);
    await until(() => game.attachments.length > 0);
    expect(game.attachments[0].filename).toBe('review.png');
    expect(textOf(await one.press(game, 'Play as Bob'))).toContain('is **Bob**');
    expect(textOf(await one.press(game, 'Rematch'))).toContain('is **Alice**');
  });

  it.each([
    [
      'as:bob',
      'Raise Raise Raise',
      /Alice wins · You lost\n.*in 6 rounds.*\n.*round 2\*\*, at `100`: Bob chose Raise and gave away 2 rounds. The better move was \*\*Pass/,
    ],
    ['as:bob', 'Pass', /Alice wins[^]*gave away 7 rounds/],
    ['as:alice', 'Reset', /Bob wins · You lost\nThe word `010` repeated: it was already there after round 2/],
    ['as:alice', 'Resign', /Bob wins · You lost\nAlice resigned/],
    ['start:011', 'Keep Keep', /Bob wins · You lost\nHe lasted until par/],
  ])('%s, after %s, says who won and why', async (options, moves, ending) => {
    expect(textOf(await one.pressAll(await one.say(`/play ${options}`), moves))).toMatch(ending);
  });

  it('moves once on a double click, and shows the true board on a stale one', async () => {
    const game = await one.say('/play n:4');
    const id = buttonsOf(game)[1].custom_id;
    await Promise.all([one.pressId(game, id), one.pressId(game, id)]);
    const other = await one.press(await one.say('/play n:4'), 'Keep');
    expect(textOf(game)).toBe(textOf(other));
    expect(textOf(await one.pressId(game, id))).toBe(textOf(other));
  });

  it.each(['Keep', 'Hint', 'Resign'])("answers another user's %s privately", async (label) => {
    const game = await one.say('/play');
    const before = textOf(game);
    expect(await two.press(game, label)).toMatchObject({
      isEphemeral: true,
      content: expect.stringContaining('This game belongs to'),
    });
    expect(textOf(game)).toBe(before);
  });

  it('gives a private hint that says what the other move leads to, and records it', async () => {
    const game = await one.say('/play');
    const hint = await one.press(game, 'Hint');
    expect(hint).toMatchObject({
      isEphemeral: true,
      content: expect.stringMatching(
        /^Reset repeats `010`.*\nBest move: \*\*Keep[^]*`101` · `011` · \*\*`110` \(largest\)/,
      ),
    });
    expect(textOf(await followHints(one, game))).toMatch(/Tie[^]*Hints were used by Alice/);
  });

  it.each(['alice', 'bob'])('is not lost to easy by following the hints as %s', async (side) => {
    const game = await followHints(one, await one.say(`/play as:${side} k:3 level:easy`));
    expect(textOf(game)).toMatch(/You won|Tie/);
  });

  it.each(['alice', 'bob'])('starts anywhere on the largest board as %s', async (side) => {
    const start = Array.from({ length: 256 }, (_, i) => (i * 97 + 100) % 256).join(' ');
    const game = await one.say(`/play as:${side} start:${start} level:easy`);
    expect(textOf(game)).toMatch(/par about \d\.\d\d×10\^61\d/);
    expect(textOf(await one.press(game, 'Hint'))).toContain('(largest)');
    await one.pressAll(game, `${side === 'bob' ? 'Raise' : 'Reset'} Resign`);
    await until(() => game.attachments.length > 0);
  });

  it('is kept for at least a week', async () => {
    await one.say('/play');
    expect(await stage.redis.ttl(`shiftbot:game:${one.last.id}`)).toBeGreaterThan(7 * 86_400);
  });
});

describe('a duel', () => {
  it('is accepted by the opponent alone, takes turns, and tells whose turn it is', async () => {
    const duel = await one.say('/play as:bob opponent:@player2');
    expect(duel.pinged).toEqual([two.user.id]);
    expect(textOf(await one.press(duel, 'Accept'))).toContain('can accept');
    await two.press(duel, 'Accept');
    await until(() => stage.since(duel).some(({ pinged }) => pinged.includes(one.user.id)));
    expect(textOf(await two.press(duel, 'Raise'))).toContain(`It is <@${one.user.id}>'s turn`);
    await one.pressAll(duel, 'Raise Pass Raise');
    await until(() =>
      stage.since(duel).some(({ content, pinged }) => content.includes('your turn') && pinged.includes(two.user.id)),
    );
    expect(textOf(await two.press(duel, 'Reset'))).toContain('Bob wins');
    await until(() => !stage.since(duel).some(({ content }) => content.includes('your turn')));
    expect((await two.press(duel, 'Swap sides')).pinged).toEqual([one.user.id]);
  });

  it('can be declined or withdrawn', async () => {
    expect(textOf(await two.press(await one.say('/play opponent:@player2'), 'Decline'))).toContain('declined');
    expect(textOf(await one.press(await one.say('/play opponent:@player2'), 'Decline'))).toContain('withdrew');
  });

  it('expires when ignored', async () => {
    const duel = await one.say('/play opponent:@player2');
    const accept = buttonsOf(duel)[0].custom_id;
    await until(() => textOf(duel).includes('has expired'));
    await two.pressId(duel, accept);
    expect([textOf(duel), labelsOf(duel)]).toEqual([expect.stringContaining('has expired'), []]);
  });
});

describe('/puzzle', () => {
  const solution = () => puzzleOf(dayOf(Date.now())).choices.map(({ best }) => best[0].toUpperCase() + best.slice(1));

  it('is private, resumes where it was, and is shared without spoilers', async () => {
    const person = stage.stranger();
    const first = await person.press(await person.say('/puzzle'), solution()[0]);
    expect(first.isEphemeral).toBe(true);
    const puzzle = await person.pressAll(await person.say('/puzzle'), solution().slice(1).join(' '));
    expect(textOf(puzzle)).toMatch(/Solved[^]*streak is 1 day/);
    const shared = await person.press(puzzle, 'Share');
    expect(shared).toMatchObject({
      isEphemeral: false,
      content: expect.stringContaining('✅'.repeat(solution().length)),
    });
    expect(textOf(shared)).not.toMatch(/raise|pass|reset|keep|`\d/i);
  });

  it('counts the first try only', async () => {
    const person = stage.stranger();
    const puzzle = await person.say('/puzzle');
    const [wrong, right] = buttonsOf(puzzle).sort((a) => (a.label.startsWith(solution()[0]) ? 1 : -1));
    expect(textOf(await person.pressId(puzzle, wrong.custom_id))).toContain(`The best move was **${solution()[0]}**`);
    expect(textOf(await person.pressId(puzzle, right.custom_id))).toContain('❌⬜');
    await person.pressAll(puzzle, [...solution().slice(1), 'Practise', ...solution()].join(' '));
    expect(textOf(puzzle)).toMatch(/Solved[^]*does not count/);
    expect(textOf(await person.say('/stats'))).toContain('0 days · best 0 · 0 solved');
  });
});

describe('/stats', () => {
  it('counts a result once however its last click is repeated, and ranks it', async () => {
    const person = stage.stranger();
    const game = await person.pressAll(await person.say('/play'), 'Keep Reset Reset');
    const last = buttonsOf(game)[0].custom_id;
    await Promise.all([1, 2, 3].map(() => person.pressId(game, last)));
    await person.pressId(game, last);
    await person.press(await person.say('/play as:bob level:easy'), 'Pass');
    const { content } = await person.say('/stats');
    expect(content).toContain('Alice, perfect: 0 won · 1 tied · 0 lost\nBob, easy: 0 won · 0 tied · 1 lost');
    expect(content).toContain(`<@${person.user.id}> · 3 points`);
  });

  it('erases all that is stored about a user', async () => {
    const person = stage.stranger();
    const finished = await person.pressAll(await person.say('/play'), TIE_AS_ALICE);
    const open = await person.say('/play');
    await person.ask('/generate n:3');
    await until(() => finished.attachments.length > 0);
    expect(await stage.dumpRedis()).toContain(person.user.id);
    await person.press(await person.press(await person.say('/stats'), 'Erase'), 'Yes');
    await until(async () => !(await stage.dumpRedis()).includes(person.user.id));
    expect(textOf(await person.press(open, 'Keep'))).toContain('This game is gone');
  });
});
