import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { dayOf, puzzleOf } from '../../../src/core/game/puzzle.js';
import type { ChatMessage } from '../../../src/sandbox/chat.js';
import { until } from '../../support/processes.js';
import { Stage, buttonsOf, labelsOf, type Person } from '../../support/stage.js';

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
      'Round 3: Bob raised → `101`',
      '4 of 8 words visited',
    ]) {
      expect(game.content).toContain(text);
    }
    expect(labelsOf(game)).toEqual(['Reset → 010', 'Keep → 110', 'Hint', 'Resign']);
  });

  it('ends in a tie with perfect play, with a review picture and no move buttons', async () => {
    const game = await one.pressAll(await one.say('/play'), TIE_AS_ALICE);
    expect(game.content).toContain('## Tie 🎉');
    expect(labelsOf(game)).toEqual(['Rematch', 'Play as Bob']);
    await until(() => game.attachments.length > 0);
    expect(game.attachments[0].filename).toBe('review.png');
    expect((await one.press(game, 'Play as Bob')).content).toContain('is **Bob**');
    expect((await one.press(game, 'Rematch')).content).toContain('is **Alice**');
  });

  it.each([
    [
      'as:bob',
      'Raise Raise Raise',
      /Alice wins\n.*in 6 rounds.*\n.*round 2\*\*, at `100`: Bob chose Raise and gave away 2 rounds. The better move was \*\*Pass/,
    ],
    ['as:bob', 'Pass', /Alice wins[^]*gave away 7 rounds/],
    ['as:alice', 'Reset', /Bob wins\nThe word `010` repeated: it was already there after round 2/],
    ['as:alice', 'Resign', /Bob wins\nAlice resigned/],
    ['start:011', 'Keep Keep', /Bob wins\nHe lasted until par/],
  ])('%s, after %s, says who won and why', async (options, moves, ending) => {
    expect((await one.pressAll(await one.say(`/play ${options}`), moves)).content).toMatch(ending);
  });

  it('moves once on a double click, and shows the true board on a stale one', async () => {
    const game = await one.say('/play n:4');
    const id = buttonsOf(game)[1].custom_id;
    await Promise.all([one.pressId(game, id), one.pressId(game, id)]);
    const other = await one.press(await one.say('/play n:4'), 'Keep');
    expect(game.content).toBe(other.content);
    expect((await one.pressId(game, id)).content).toBe(other.content);
  });

  it.each(['Keep', 'Hint', 'Resign'])("answers another user's %s privately", async (label) => {
    const game = await one.say('/play');
    const before = game.content;
    expect(await two.press(game, label)).toMatchObject({
      isEphemeral: true,
      content: expect.stringContaining('This game belongs to'),
    });
    expect(game.content).toBe(before);
  });

  it('gives a private hint that names one move, and records it', async () => {
    const game = await one.say('/play');
    const hint = await one.press(game, 'Hint');
    expect(hint).toMatchObject({
      isEphemeral: true,
      content: expect.stringMatching(/Keep[^]*`101` · `011` · \*\*`110` \(largest\)/),
    });
    expect(hint.content).not.toMatch(/reset/i);
    expect((await followHints(one, game)).content).toMatch(/Tie[^]*Hints were used by Alice/);
  });

  it.each(['alice', 'bob'])('is not lost to easy by following the hints as %s', async (side) => {
    const game = await followHints(one, await one.say(`/play as:${side} k:3 level:easy`));
    expect(game.content).toMatch(/You beat the bot|Tie/);
  });

  it.each(['alice', 'bob'])('starts anywhere on the largest board as %s', async (side) => {
    const start = Array.from({ length: 256 }, (_, i) => (i * 97 + 100) % 256).join(' ');
    const game = await one.say(`/play as:${side} start:${start} level:easy`);
    expect(game.content).toMatch(/par is about \d\.\d\d×10\^61\d rounds/);
    expect((await one.press(game, 'Hint')).content).toContain('(largest)');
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
    expect((await one.press(duel, 'Accept')).content).toContain('can accept');
    await two.press(duel, 'Accept');
    await until(() => stage.since(duel).some(({ pinged }) => pinged.includes(one.user.id)));
    expect((await two.press(duel, 'Raise')).content).toContain(`It is <@${one.user.id}>'s turn`);
    await one.pressAll(duel, 'Raise Pass Raise');
    await until(() =>
      stage.since(duel).some(({ content, pinged }) => content.includes('your turn') && pinged.includes(two.user.id)),
    );
    expect((await two.press(duel, 'Reset')).content).toContain('Bob wins');
    await until(() => !stage.since(duel).some(({ content }) => content.includes('your turn')));
    expect((await two.press(duel, 'Swap sides')).pinged).toEqual([one.user.id]);
  });

  it('can be declined or withdrawn', async () => {
    expect((await two.press(await one.say('/play opponent:@player2'), 'Decline')).content).toContain('declined');
    expect((await one.press(await one.say('/play opponent:@player2'), 'Decline')).content).toContain('withdrew');
  });

  it('expires when ignored', async () => {
    const duel = await one.say('/play opponent:@player2');
    const accept = buttonsOf(duel)[0].custom_id;
    await until(() => duel.content.includes('has expired'));
    expect(await two.pressId(duel, accept)).toMatchObject({
      content: expect.stringContaining('has expired'),
      components: [],
    });
  });
});

describe('/puzzle', () => {
  const solution = () => puzzleOf(dayOf(Date.now())).choices.map(({ best }) => best[0].toUpperCase() + best.slice(1));

  it('is private, resumes where it was, and is shared without spoilers', async () => {
    const person = stage.stranger();
    const first = await person.press(await person.say('/puzzle'), solution()[0]);
    expect(first.isEphemeral).toBe(true);
    const puzzle = await person.pressAll(await person.say('/puzzle'), solution().slice(1).join(' '));
    expect(puzzle.content).toMatch(/Solved[^]*streak is 1 day/);
    const shared = await person.press(puzzle, 'Share');
    expect(shared).toMatchObject({
      isEphemeral: false,
      content: expect.stringContaining('✅'.repeat(solution().length)),
    });
    expect(shared.content).not.toMatch(/raise|pass|reset|keep|`\d/i);
  });

  it('counts the first try only', async () => {
    const person = stage.stranger();
    const puzzle = await person.say('/puzzle');
    const [wrong, right] = buttonsOf(puzzle).sort((a) => (a.label.startsWith(solution()[0]) ? 1 : -1));
    expect((await person.pressId(puzzle, wrong.custom_id)).content).toContain(`the best move was **${solution()[0]}**`);
    expect((await person.pressId(puzzle, right.custom_id)).content).toContain('❌⬜');
    await person.pressAll(puzzle, [...solution().slice(1), 'Practise', ...solution()].join(' '));
    expect(puzzle.content).toMatch(/Solved[^]*does not count/);
    expect((await person.say('/stats')).content).toContain('0 days · best 0 · 0 solved');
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
    expect((await person.press(open, 'Keep')).content).toContain('This game is gone');
  });
});
