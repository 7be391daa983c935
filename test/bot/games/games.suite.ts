import { describe, expect, it } from 'vitest';
import { dayOf, puzzleOf, startOfDay } from '../../../src/core/game/puzzle.js';
import type { ChatMessage } from '../../../src/sandbox/chat.js';
import { picturesOf } from '../../../src/sandbox/components.js';
import { OTHER_SERVER, SERVER, dmOf } from '../../../src/sandbox/world.js';
import { greedyCycle } from '../../support/oracle.js';
import { until } from '../../support/processes.js';
import { buttonsOf, isUpload, labelsOf, textOf, Person } from '../../support/stage.js';
import { stage } from '../stage.js';

const TIE_AS_ALICE = 'Keep Reset Reset Reset';
const [one, two] = [stage.player(0), stage.player(1)];

const solution = () => puzzleOf(dayOf(Date.now())).choices.map(({ best }) => best[0].toUpperCase() + best.slice(1));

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
      'is a tie, the best that you can do',
      'From `000`, you had no choice yet:\n> **1** Bob raised → `100`\n> **2** Bob passed a 0 → `010`\n> **3** Bob',
      '`10[1]`',
      'Round 4 of 8',
    ]) {
      expect(textOf(game)).toContain(text);
    }
    expect(textOf(game).indexOf('**raise** it by 1')).toBe(textOf(game).indexOf('raise') - 2);
    expect(labelsOf(game)).toEqual(['Reset → 010 (seen)', 'Keep → 110', 'Hint', 'Words', 'Rules', 'Resign']);
  });

  it('ends in a tie with perfect play, with a review picture and no move buttons', async () => {
    const one = stage.stranger();
    const game = await one.pressAll(await one.say('/play'), TIE_AS_ALICE);
    expect(textOf(game)).toContain('## Tie 🎉');
    expect(labelsOf(game)).toEqual(['Next: beat the easy bot', 'Rematch', 'Train', 'Play as Bob', 'Random start']);
    await until(() => game.attachments.length > 0);
    expect(picturesOf(game)).toMatchObject([{ media: { attachment_id: game.attachments[0].id } }]);
    expect(textOf(await one.press(game, 'Play as Bob'))).toContain('is **Bob**');
    expect(textOf(await one.press(game, 'Rematch'))).toContain('is **Alice**');
  });

  it.each([
    [
      'as:bob',
      'Raise Raise Raise',
      /Alice wins · You lost\n.*2 rounds early[^]*Round 2: your \*\*Raise\*\* skips 2 words.*\n.*\*\*Pass\*\* was right.*`100` with 1 added is `101`, which has a larger rotation, `110`/,
    ],
    ['as:bob', 'Pass', /Alice wins[^]*Pass\*\* reaches `000` early/],
    ['as:alice', 'Reset', /Bob wins · You lost\n`010` came twice: in rounds 2 and 4[^]*❌\*\*4\*\* You reset → `010`/],
    ['as:alice', 'Resign', /Bob wins · You lost\nAlice resigned/],
    ['start:011', 'Keep Keep', /Bob wins · You lost\nNo `000` by round 2/],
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
        /^Round 4, at `101`: Reset repeats `010`.*\nBest move: \*\*Keep[^]*`101` has a larger rotation, `110`/,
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
    expect(textOf(game)).toMatch(/ of about \d\.\d\d×10\^61\d/);
    expect(textOf(await one.press(game, 'Hint'))).toMatch(/has (a|no) larger rotation/);
    await one.pressAll(game, `${side === 'bob' ? 'Raise' : 'Reset'} Resign`);
    await until(() => game.attachments.length > 0);
  });

  it('shows its words and its rules privately, to anyone', async () => {
    const game = await one.say('/play k:3');
    for (const [label, text] of [
      ['Words', '`222`'],
      ['Rules', 'Exactly that many is a **tie**'],
    ]) {
      const answer = await two.press(game, label);
      expect([answer.isEphemeral, textOf(answer)]).toEqual([true, expect.stringContaining(text)]);
    }
  });

  it('keeps the strategy out of the rules', async () =>
    expect(textOf(await one.press(await one.say('/play'), 'Rules'))).not.toMatch(/rotation|leading zero/));

  it('comes second in /help, between the puzzle and the tools', async () =>
    expect((await one.say('/help')).content).toMatch(
      /^### A puzzle[^]*<\/puzzle:[^]*### A game.*\n.*back at all zeros[^]*<\/train:[^]*De Bruijn[^]*`\/crash value:/,
    ));

  it.each(['alice', 'bob'])('is tied from a random start by following the hints as %s', async (side) => {
    const game = await one.say(`/play as:${side} random:true`);
    expect(textOf(game)).toMatch(/Round \d+ of (1\d|20)\b/);
    expect(textOf(await followHints(one, game))).toContain('Tie');
    expect(textOf(await one.press(game, 'Random start'))).toMatch(new RegExp(`is \\*\\*${side}[^]* of (1\\d|20)`, 'i'));
  });

  it.each([
    ['n:3 k:2 random:true', /has no start with a par of 10 to 20[^]*Try `\/play random:true`/],
    ['start:011 random:true', /cannot go with start[^]*Try `\/play start:011`/],
  ])('refuses %s', async (options, answer) => expect((await one.say(`/play ${options}`)).content).toMatch(answer));

  it('is kept for at least a week', async () => {
    await one.say('/play');
    expect(await stage.redis.ttl(`shiftbot:game:${one.last.id}`)).toBeGreaterThan(7 * 86_400);
  });
});

describe('the ladder', () => {
  /** Makes the moves that walk the greedy cycle backwards, reading only the card. */
  async function playWell(person: Person, game: ChatMessage) {
    const [n, k] = /n=(\d), k=(\d)/.exec(textOf(game))!.slice(1).map(Number);
    const cycle = greedyCycle(n, k).map((word) => word.join(''));
    while (labelsOf(game).includes('Hint')) {
      const word = /# `(\d*)\[(\d)\]`/.exec(textOf(game))!.slice(1).join('');
      const best = labelsOf(game).find((label) => label.includes(cycle.at(cycle.indexOf(word) - 1)!));
      // No button leads there if Bob has passed where he should have raised. Alice then resets.
      await person.press(game, best ?? 'Reset');
    }
    return game;
  }

  it('leads from the first game to the top by the first button alone, outside a server too', async () => {
    const { user } = stage.stranger();
    const person = new Person(stage.sandbox, user, dmOf(user.id));
    let game = await person.pressAll(await person.say('/play'), TIE_AS_ALICE);
    const offered: string[] = [];
    // The easy bot now and then makes no slip, and then the button says Again.
    for (let label = labelsOf(game)[0]; /^(Next|Again):/.test(label); label = labelsOf(game)[0]) {
      game = await person.press(game, label);
      if (label.startsWith('Next')) offered.push(/rung \d of 5.*/.exec(textOf(game))![0]);
      await playWell(person, game);
    }
    expect(offered).toEqual(
      ['win', 'win', 'win', 'tie', 'tie'].map((aim, i) => `rung ${i + 1} of 5:** ${aim} with no hint.`),
    );
    expect(textOf(game)).toContain('You are at the top');
    expect(textOf(game)).not.toContain('point');
    expect(textOf(await person.say('/stats'))).toContain('🟩🟩🟩🟩🟩 🏆');
  });

  it('counts the points of earlier releases, and offers a rung again after a loss or a hint', async () => {
    const person = stage.stranger();
    const awards = [`${OTHER_SERVER.guildId} n=3 k=3 bob easy`, `${OTHER_SERVER.guildId} n=13 k=3 bob perfect`];
    await stage.redis.set(`shiftbot:awards:${person.user.id}`, JSON.stringify({ v: 1, awards }));
    const command = /rung 4 of 5: `(.*)`/.exec(textOf(await person.say('/stats')))![1];
    const lost = await person.press(await person.say(command), 'Pass');
    expect(labelsOf(lost).slice(0, 3)).toEqual(['Again: tie the perfect bot as Bob', 'Retry', 'Train']);
    const hinted = await person.press(lost, 'Again');
    await person.press(hinted, 'Hint');
    expect(textOf(await playWell(person, hinted))).toMatch(/## Tie[^]*3 of 5\n.*only with no hint/);
    expect(textOf(await playWell(person, await person.press(hinted, 'Again')))).toContain(
      '🟩🟩🟩🟩⬜ **Rung passed!**',
    );
  });
});

describe('Retry', () => {
  it('goes back to the mistake, and counts for nothing', async () => {
    const person = stage.stranger();
    const game = await person.pressAll(await person.say('/play'), 'Keep Keep');
    expect((await two.press(game, 'Retry')).content).toContain('This game belongs to');
    const retry = await person.press(game, 'Retry');
    expect(textOf(retry)).toMatch(/unscored[^]*Keep\*\* was the mistake[^]*Round 6[^]*`11\[1\]`/);
    expect(textOf(await person.pressAll(retry, 'Reset Reset Reset'))).toContain('## Tie\n');
    const { content } = await person.say('/stats');
    expect(content).toContain('Alice vs perfect    0    0    1\n```');
    expect(content).not.toContain(`${person.user.username} ·`);
  });

  it('is not rolled back by a picture that lands late', async () => {
    const person = stage.stranger();
    const game = await person.say('/play');
    let held: (() => void) | undefined;
    stage.fault = async (request, handle) => {
      if (isUpload(request) && request.path.includes(person.last.token))
        await new Promise<void>((resolve) => (held = resolve));
      return handle();
    };
    await person.press(game, 'Reset');
    const release = await until(() => held);
    stage.fault = (_, handle) => handle();
    const retry = await person.press(await person.press(game, 'Retry'), 'Keep');
    release!();
    await until(() => picturesOf(game).length === 1);
    expect([textOf(game), textOf(retry)]).toEqual([
      expect.stringContaining('You lost'),
      expect.stringContaining('Round 6'),
    ]);
  });

  it("leaves a finished game's picture in place after a stale press", async () => {
    const game = await one.say('/play');
    const stale = buttonsOf(game)[0].custom_id;
    await one.pressId(game, stale);
    await until(() => picturesOf(game).length === 1);
    await one.pressId(game, stale);
    await until(() => picturesOf(game).length === 1);
    expect(game.attachments).toHaveLength(1);
  });
});

describe('where Discord forces every answer to be ephemeral', () => {
  const person = stage.stranger(OTHER_SERVER);
  person.lacksExternalApps = true;

  it('a duel is refused with the reason, and a game against the bot is played', async () => {
    const note = await person.say('/play opponent:@player2');
    expect(note).toMatchObject({ pinged: [], components: [], content: expect.stringContaining('Use External Apps') });
    expect(await stage.redis.exists(`shiftbot:game:${person.last.id}`)).toBe(0);
    const game = await person.pressAll(await person.say('/play'), TIE_AS_ALICE);
    expect([game.isEphemeral, textOf(game)]).toEqual([true, expect.stringContaining('Tie')]);
  });

  it('a puzzle is not shared', async () => {
    const puzzle = await person.pressAll(await person.say('/puzzle kind:moves'), solution().join(' '));
    expect((await person.press(puzzle, 'Share')).content).toMatch(/Nobody else would see it.*Use External Apps/);
  });

  it('the permission matters only where the bot is no member', async () => {
    const member = Object.assign(stage.stranger(), { lacksExternalApps: true });
    for (const host of [member, stage.stranger(OTHER_SERVER)])
      expect(await host.say('/play opponent:@player2')).toMatchObject({ isEphemeral: false, pinged: [two.user.id] });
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

  it('tells the opponent of a hint, on the card and with their turn, but not what it said', async () => {
    const duel = await two.press(await one.say('/play as:bob opponent:@player2'), 'Accept');
    expect(textOf(duel)).not.toContain('used Hint');
    await one.press(duel, 'Hint');
    expect(textOf(duel)).toContain(`<@${one.user.id}> has used Hint`);
    await until(() => stage.since(duel).some(({ content }) => content.includes('Best move: **Raise**')));
    await one.pressAll(duel, 'Raise Pass Raise');
    const notice = await until(() =>
      stage.since(duel).find(({ content }) => content.includes('opponent has used Hint')),
    );
    expect(notice.pinged).toEqual([two.user.id]);
    const spoilers = stage.since(duel).filter((message) => textOf(message).includes('Best move'));
    expect(spoilers.map(({ isEphemeral }) => isEphemeral)).toEqual([true]);
  });

  it('can be declined or withdrawn', async () => {
    const declined = await one.say('/play opponent:@player2');
    const accept = buttonsOf(declined)[0].custom_id;
    expect(textOf(await two.press(declined, 'Decline'))).toContain('declined');
    expect(textOf(await two.pressId(declined, accept))).toContain('declined');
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

describe('/puzzle kind:moves', () => {
  it('is private, resumes where it was, and is shared without spoilers', async () => {
    const person = stage.stranger();
    const first = await person.press(await person.say('/puzzle kind:moves'), solution()[0]);
    expect(first.isEphemeral).toBe(true);
    const [from, to] = puzzleOf(dayOf(Date.now())).choices.map(({ word }) => word.join(''));
    expect(textOf(first)).toMatch(new RegExp(`Best play: \`${from}\` → .*\`${to}\`\n`));
    const puzzle = await person.pressAll(await person.say('/puzzle kind:moves'), solution().slice(1).join(' '));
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
    const puzzle = await person.say('/puzzle kind:moves');
    const [wrong, right] = buttonsOf(puzzle).sort((a) => (a.label.startsWith(solution()[0]) ? 1 : -1));
    expect(textOf(await person.pressId(puzzle, wrong.custom_id))).toContain(`The best move was **${solution()[0]}**`);
    expect(textOf(await person.pressId(puzzle, right.custom_id))).toContain('❌⬜');
    await person.pressAll(puzzle, [...solution().slice(1), 'Practise', ...solution()].join(' '));
    expect(textOf(puzzle)).toMatch(/Solved[^]*does not count/);
    expect(textOf(await person.say('/stats'))).toContain('0 days (best 0)\nDaily puzzles solved: 0');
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
    expect(content).toContain(
      'Games             won tied lost\nAlice vs perfect    0    1    0\nBob vs easy         0    0    1',
    );
    expect(content).toContain(`${person.user.username} · 3 points`);
  });

  it('gives points once for a board, side and level, in a server', async () => {
    const person = stage.stranger();
    const inDm = new Person(stage.sandbox, person.user, dmOf(person.user.id));
    const tie = async (who: Person) => textOf(await who.pressAll(await who.say('/play'), TIE_AS_ALICE));
    expect(await tie(inDm)).not.toContain('point');
    expect(await tie(person)).toContain('+3 points');
    expect(await tie(person)).toContain('No points');
    await person.pressAll(await person.say('/play as:bob'), 'Raise Pass Raise Raise');
    expect((await person.say('/stats')).content).toContain(`${person.user.username} · 6 points`);
  });

  it('gives points once a day for an opponent, whose id it does not keep', async () => {
    const person = stage.stranger();
    const win = async () => {
      const duel = await two.pressAll(await person.say('/play opponent:@player2'), 'Accept Pass');
      return textOf(duel);
    };
    expect([await win(), await win()]).toEqual([
      expect.stringContaining(`**+2 points** for <@${person.user.id}>`),
      expect.stringContaining('once a day'),
    ]);
    const key = `shiftbot:duel-awards:${person.user.id}`;
    expect(await stage.redis.get(key)).not.toContain(two.user.id);
    expect(Math.abs((await stage.redis.pttl(key)) - (startOfDay(dayOf(Date.now()) + 1) - Date.now()))).toBeLessThan(
      5000,
    );
  });

  it('says privately how points are earned', async () =>
    expect(await two.press(await one.say('/stats'), 'How points')).toMatchObject({
      isEphemeral: true,
      content: expect.stringContaining('scores once'),
    }));

  describe('in a server of its own', () => {
    const place = { ...SERVER, guildId: '300000000000000777' };
    const member = (username: string) => new Person(stage.sandbox, { ...stage.stranger().user, username }, place);

    it('shows names as text, and mentions nobody', async () => {
      const [tier, host] = [member('*a* @here'), member('host')];
      await tier.pressAll(await tier.say('/play'), TIE_AS_ALICE);
      // The host wins by the guest's press, and never presses a button.
      await new Person(stage.sandbox, two.user, place).pressAll(
        await host.say('/play opponent:@player2'),
        'Accept Pass',
      );
      const stats = await member('reader').say('/stats');
      expect(stats).toMatchObject({ isEphemeral: false, mentioned: [], pinged: [] });
      expect(stats.content).toContain('1. \\*a\\* \\@here · 3 points\n2. host · 2 points');
      expect(stats.content).not.toContain('<@');
    });

    it('shows points that were stored with no name, and learns the name when their owner looks', async () => {
      const [veteran, reader] = [member('veteran'), member('reader')];
      await stage.redis.zadd(`shiftbot:v1:leaderboard:${place.guildId}`, 9, veteran.user.id);
      expect((await reader.say('/stats')).content).toMatch(/1\. \*Unnamed\* · 9 points[^]*until their next game/);
      expect((await veteran.say('/stats')).content).toContain('1. veteran · 9 points');
      expect((await reader.say('/stats')).content).toContain('1. veteran · 9 points');
      expect(await stage.dumpRedis()).not.toContain(reader.user.id);
    });
  });

  it('erases all that is stored about a user', async () => {
    const person = stage.stranger();
    const finished = await person.pressAll(await person.say('/play'), TIE_AS_ALICE);
    await two.pressAll(await person.say('/play opponent:@player2'), 'Accept Pass');
    const open = await person.say('/play');
    await person.ask('/generate n:3');
    await until(() => finished.attachments.length > 0);
    expect(await stage.dumpRedis()).toContain(person.user.id);
    await person.press(await person.press(await person.say('/stats'), 'Erase'), 'Yes');
    await until(async () => !(await stage.dumpRedis()).includes(person.user.id));
    expect(textOf(await person.press(open, 'Keep'))).toContain('This game is gone');
  });
});
