import { InteractionType } from 'discord.js';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { COMMANDS } from '../../src/bot/commands/index.js';
import { next, previous, wordAt } from '../../src/core/index.js';
import { OTHER_SERVER, USERS, dmOf } from '../../src/sandbox/world.js';
import { range } from '../support/oracle.js';
import { until } from '../support/processes.js';
import { Stage, labelsOf } from '../support/stage.js';

const stage = new Stage();
const [one, two] = [stage.player(0), stage.player(1)];
beforeAll(() => stage.start('embedded', 'bot', 'worker'));
afterAll(() => stage.stop());

describe('/shift', () => {
  it('gives both neighbours, the offset and the reasons, and steps either way', async () => {
    const message = await one.say('/shift word:0121 k:3');
    expect(message.content).toMatch(
      /Word\*\* `0121` · n=4, k=3.*\nOffset `41` · index `44`\n\*\*Previous\*\* `1012`\n.*\(keep\)\.\n\*\*Next\*\* `1210`\nA† fails/,
    );
    expect((await one.press(message, 'Next')).content).toContain('Word** `1210`');
    expect((await one.pressAll(message, '← ←')).content).toContain('Word** `1012`');
  });

  it.each([
    ['word:0121 k:3 order:prefer-min', /Previous\*\* `2012`\n.*\(reset\)/],
    ['word:0000 k:3', /Previous\*\* `1000`\n.*\(raise\)\.\n\*\*Next\*\* `0002`\n.*gives way to `2`/],
    ['word:0121', /k=3 \(taken from the largest symbol\)/],
    ['word:gattaca alphabet:ACGT', /Word\*\* `GATTACA` · n=7, k=4, prefer-max, alphabet `ACGT`/],
  ])('%s', async (options, answer) => expect((await one.say(`/shift ${options}`)).content).toMatch(answer));

  it('gives anyone else a private copy to step through', async () => {
    const message = await one.say('/shift word:0121 k:3');
    expect(await two.press(message, 'Next')).toMatchObject({
      isEphemeral: true,
      content: expect.stringContaining('Word** `1210`'),
    });
    expect(message.content).toContain('Word** `0121`');
  });

  it('puts a word of 4,000 symbols in a file, and still steps', async () => {
    const word = range(4000).map((i) => (i * i) % 3);
    const message = await one.say(`/shift word:${word.join('')}`);
    const file = () => String(stage.filesOf(message)[0].data);
    expect(file()).toContain(`previous: ${previous(word, 3).join('')}\n`);
    await one.press(message, 'Next');
    await until(() => file().startsWith(`word: ${next(word, 3).join('')}\n`));
    expect(message.attachments).toHaveLength(1);
  });

  it("keeps users' symbols as text, and pings nobody", async () => {
    const message = await one.say(`/shift word:@everyone <@1> \` * : alphabet:@everyone,<@1>,\`,*,:`);
    expect(message.content).toContain('\\@everyone \\<\\@1\\> \\` \\* :');
    expect(message.pinged).toEqual([]);
    expect((await one.pressAll(message, 'Next ←')).content).toContain('Word** \\@everyone \\<\\@1\\> \\` \\* :');
  });

  it.each([dmOf(USERS[0].id), OTHER_SERVER])('works in $name, and privately', async (place) => {
    expect(await stage.player(0, place).say('/shift word:01 private:true')).toMatchObject({
      isEphemeral: true,
      channelId: place.channelId,
    });
  });
});

describe('/find and /at', () => {
  const pwn = 'n:4 alphabet:a-z order:prefer-min';

  it.each([
    ['/find word:shiftbot alphabet:a-z order:prefer-min', /Offset\*\* `80685604117`\n\*\*Index\*\* `80685604124`/],
    [`/find word:baaacaaa ${pwn}`, /Offset\*\* `4`[^]*The rest of `baaacaaa` follows it/],
    [
      `/find word:baaadaaa ${pwn}`,
      /Offset\*\* `4`[^]*does not follow it.*place 5 it has `d`, where the sequence has `c`/,
    ],
    [
      `/find word:0x61616162 ${pwn}`,
      /`baaa`[^]*Offset\*\* `4`[^]*little-endian.*Big-endian it is `aaab`, at offset `1`/,
    ],
    ['/at offset:41 n:4 k:3', /Word\*\* `0121`/],
    ['/at offset:-4 n:4 k:3', /Word\*\* `0000`[^]*Offset\*\* `77`/],
  ])('%s', async (line, answer) => expect((await one.say(line)).content).toMatch(answer));

  it('hands the longest words to a worker', async () => {
    const message = await one.ask('/at offset:10^600 n:256 k:256');
    const text =
      message.content +
      stage
        .filesOf(message)
        .map(({ data }) => String(data))
        .join();
    expect(text).toContain(wordAt(10n ** 600n, 256, 256).join(' '));
    expect((await one.say('/jobs')).content).toContain('/at offset:10^600');
  });
});

describe('errors are private, name the cause and show a command that works', () => {
  it.each([
    ['/shift word:0131 k:3', '“3” at place 3', '/shift word:0131 k:4'],
    ['/shift word:01 k:3 alphabet:01', 'the alphabet has 2 symbols', '/shift word:01 alphabet:01'],
    ['/shift word:0?1', '“?” at place 2', '/shift word:0121 k:3'],
    ['/find word:0x61616162', 'bytes in hex', '/find word:0x61616162 n:4 alphabet:a-z order:prefer-min'],
    ['/find word:01 n:3', 'n:3 needs 3', '/find word:01'],
    ['/at offset:1.000 n:12', 'ambiguous', '/at offset:1000 n:12'],
    ['/at offset:1.000 n:3', 'ambiguous', '/at offset:10^30 n:64 k:4'],
    ['/at offset:9^999999999 n:3', 'too large', '/at offset:10^30 n:64 k:4'],
    ['/play n:13', '4,096 words', '/play n:12'],
    ['/play opponent:@player1', 'yourself', '/play'],
    ['/play opponent:@Shiftbot', 'is a bot', '/play'],
    ['/play as:bob start:001', 'before you had a choice', '/play as:alice start:001'],
    ['/draw n:7 k:3', 'The limit is 1,024', '/draw n:6 k:3'],
  ])('%s', async (line, cause, fix) => {
    const message = await one.say(line);
    expect(message).toMatchObject({ isEphemeral: true, content: expect.stringContaining(cause) });
    expect(message.content).toContain(`Try \`${fix}\``);
    expect((await one.say(fix)).isEphemeral).toBe(false);
  });

  it('also for options that no honest client would send', async () => {
    const data = { id: '1', type: 1, name: 'generate', options: [{ name: 'n', type: 4, value: 1e9 }] };
    const message = await one.answerTo(
      stage.sandbox.interactions.send(one, InteractionType.ApplicationCommand, data, ''),
    );
    expect(message.content).toContain('n: must be a whole number from 1 to 256.');
  });

  it.each([
    ['2:move:1:2:raise', 'newer version'],
    ['1:constructor', 'do not know this button'],
    ['1:move:*:x:y', 'do not know this button'],
  ])('also for the button %s', async (id, cause) =>
    expect((await one.pressId(await one.say('/help'), id)).content).toContain(cause),
  );
});

it('/help names every other command, and the game', async () => {
  const message = await one.say('/help');
  for (const { name } of COMMANDS.slice(0, -1)) expect(message.content).toContain(`\`/${name}`);
  expect(message.content).toContain('Alice');
  expect(labelsOf(message)).toEqual([]);
});

it('suggests the common alphabets', async () => {
  const interaction = stage.sandbox.interactions.autocomplete(one, 'generate', 'alphabet', 'dn');
  await interaction.answered;
  expect(interaction.choices).toEqual([{ name: 'DNA: ACGT', value: 'ACGT' }]);
});

it.each(['n:3 k:3', 'n:10', 'n:1 k:256', 'n:3 alphabet:<&>', 'n:2 alphabet:😀🎉'])(
  '/draw %s gives a PNG',
  async (options) => {
    const [{ data }] = stage.filesOf(await one.ask(`/draw ${options}`));
    expect([data.toString('latin1', 1, 4), data.readUInt32BE(16)]).toEqual(['PNG', 1080]);
  },
);
