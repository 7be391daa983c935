import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InteractionType } from 'discord.js';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../src/bot/commands/index.js';
import { next, previous, wordAt } from '../../src/index.js';
import * as library from '../../src/index.js';
import type { ChatMessage } from '../../src/sandbox/chat.js';
import { OTHER_SERVER, USERS, dmOf } from '../../src/sandbox/world.js';
import { range } from '../support/oracle.js';
import { runCli, until } from '../support/processes.js';
import { parseLine } from '../support/tools.js';
import { labelsOf, textOf } from '../support/stage.js';
import { stage } from './stage.js';

const [one, two] = [stage.player(0), stage.player(1)];

const say = async (line: string) => textOf(await one.say(line));
const whyOf = async (message: ChatMessage) => textOf(await two.press(message, 'Why'));

describe('/shift', () => {
  it('is a card with both neighbours, and steps either way', async () => {
    const message = await one.say('/shift word:0121 k:3');
    expect(message.isCard).toBe(true);
    expect(textOf(message)).toMatch(/^## Previous `1012`\n## Next `1210`/);
    expect(textOf(await one.press(message, 'Next'))).toContain('after `1210`');
    expect(textOf(await one.pressAll(message, '← ←'))).toContain('after `1012`');
  });

  it('gives anyone else a private copy to step through', async () => {
    const message = await one.say('/shift word:0121 k:3');
    const copy = await two.press(message, 'Next');
    expect([copy.isEphemeral, textOf(copy)]).toEqual([true, expect.stringContaining('after `1210`')]);
    expect(textOf(message)).toContain('after `0121`');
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
    expect(textOf(message)).toContain('\\@everyone \\<\\@1\\> \\` \\* :');
    expect(message.pinged).toEqual([]);
    expect(textOf(await one.pressAll(message, 'Next ←'))).toContain('after \\@everyone \\<\\@1\\> \\` \\* :');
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
    ['/find word:shiftbot alphabet:a-z order:prefer-min', /^## Offset `80685604117`/],
    [`/find word:baaacaaa ${pwn}`, /^## Offset `4`[^]*All 8 symbols of `baaacaaa` match/],
    [
      `/find word:baaadaaa ${pwn}`,
      /^## ⚠️ Partly at offset `4`[^]*first 4 symbols.*has `d`, where the sequence has `c`/,
    ],
    [`/find word:0x61616162 ${pwn}`, /^## Offset `4`\n`baaa`/],
    ['/at offset:41 n:4 k:3', /^## Word `0121`/],
    ['/at offset:-4 n:4 k:3', /^## Word `0000`\nAt offset `77`/],
  ])('%s', async (line, answer) => expect(await say(line)).toMatch(answer));

  it.each([
    'n:4 k:3',
    'n:6 ring:52',
    'n:3 k:4 order:random seed:7',
    'n:3 alphabet:a:- order:pcr4',
    'n:6 ring:52 balanced:true',
    'n:2 k:3 times:2 seed:7',
    'n:3 k:3 alternating:true seed:7',
  ])('steps through %s', async (options) => {
    const textAt = async (offset: number) => say(`/at offset:${offset} ${options}`);
    const message = await one.say(`/at offset:0 ${options}`);
    expect(textOf(await one.press(message, 'Next'))).toBe(await textAt(1));
    expect(textOf(await one.pressAll(message, '← ←'))).toBe(await textAt(-1));
  });

  it('steps from its file where an offset is too long for a button', async () => {
    const message = await one.ask('/at offset:10^150 n:256 k:4');
    await one.press(message, 'Next');
    await until(() => message.content.includes(`\`${10n ** 150n + 1n}\``));
    expect(message.content).toContain(wordAt(10n ** 150n + 1n, 256, 4).join(''));
  });

  it('answers in a new message where a step from a card needs a file', async () => {
    const card = await one.say(`/at offset:1 n:64 alphabet:${[...'abcd'].map((letter) => letter.repeat(15)).join()}`);
    const back = await one.press(card, '←');
    expect([back.id === card.id, back.isCard, back.attachments.length]).toEqual([false, false, 1]);
    expect(textOf(card)).toContain('At offset `1`');
  });

  it('walks on a worker where no quick way is known, also for a step', async () => {
    const word = wordAt(3_000_000n, 22, 2, 'ccr2').join('');
    const message = await one.ask(`/find word:${word} k:2 order:ccr2`);
    expect(message.content).toContain('## Offset `3000000`');
    const stepped = await one.press(message, 'Next');
    await until(() => stepped.content.includes('At offset `3000001`'));
    expect((await one.say('/jobs')).content).toMatch(/at offset:3000001 n:22 k:2 order:ccr2[^]*find word/);
  });

  it('finds every offset in a long design on a worker', async () => {
    const options = { word: '0123012', k: 4, times: 3, seed: '7' };
    const { content } = await one.ask('/find word:0123012 k:4 times:3 seed:7');
    expect(content).toContain(`## Offsets \`${(await library.find(options)).offsets!.join(', ')}\``);
  });

  it('shows the seed that it drew', async () => {
    const content = await say('/at offset:5 n:3 k:4 order:random');
    expect(await say(`/at offset:5 n:3 k:4 order:random seed:${/seed (\d+)/.exec(content)![1]}`)).toBe(content);
  });

  it("searches the user's own file on a worker", async () => {
    const message = await one.ask('/find word:101 in:ring.txt', { name: 'ring.txt', data: Buffer.from('00010111') });
    expect(message.content).toMatch(/Offset `3`[^]*File: `ring.txt`/);
  });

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

describe('Why', () => {
  const savedKeys = () => stage.redis.keys('shiftbot:why:*');

  it.each([
    ['/shift word:0121 k:3', /2111 ← largest/],
    ['/shift word:gattaca alphabet:ACGT', /Next `ATTACAC`/],
    ['/find word:002 k:3', /prefer-max[^]*Offset\*\* `25`.*Index\*\* `0`.*counting on round the cycle/],
    ['/at offset:2 n:6 ring:52', /52 symbols.*no word of n=6 symbols occurs twice/],
  ])('of %s is private, and needs nothing saved', async (line, why) => {
    const before = await savedKeys();
    const answer = await two.press(await one.say(line), 'Why');
    expect([answer.isEphemeral, textOf(answer)]).toEqual([true, expect.stringMatching(why)]);
    expect(await savedKeys()).toHaveLength(before.length);
  });

  it.each([
    ['/find word:0x6161616c', /padding[^]*`Aa0Aa1` metasploit/],
    ['/find word:0x61616162 n:4 alphabet:a-z order:prefer-min', /little-endian[^]*`aaab`, at offset `1`/],
    ['/find word:111111 ring:52', /does not hold every word/],
    [`/shift word:${'012'.repeat(300)} k:3`, /← largest/],
    ['/verify text:00010111', /De Bruijn sequence[^]*smallest symbol/],
    ['/generate n:3 format:lyndon', /Lyndon block[^]*sha256sum debruijn-n3-k2-prefer-max-lyndon.txt/],
    ['/draw n:4', /Lyndon block/],
  ])('is saved for answer %#', async (line, why) => expect(await whyOf(await one.ask(line))).toMatch(why));

  it("is not needed for how a crash value was read, which is on the answer's own card", async () =>
    expect(textOf(await one.ask('/find word:0x6161616c'))).toMatch(/spells `laaa`[^]*`41` in pwntools \(big-endian\)/));

  it('is saved with a version and for a week, and then says what to do', async () => {
    await stage.redis.del(...(await savedKeys()), 'none');
    const message = await one.say('/verify text:0011');
    const [key] = await until(async () => (await savedKeys()).length > 0 && savedKeys());
    expect(JSON.parse((await stage.redis.get(key))!)).toEqual({ v: 1, text: expect.stringContaining('n=2') });
    expect(Math.ceil((await stage.redis.ttl(key)) / 86_400)).toBe(7);
    await stage.redis.del(key);
    expect(await whyOf(message)).toContain('Run the command again');
  });
});

it('verifies typed text at once', async () => {
  expect(await say('/verify text:0 0 0 1 0 1 1 1')).toMatch(/^## ✅ Valid\n.*n=3/);
  expect((await one.say('/verify n:3')).content).toContain('is needed, or else the sequence itself as text');
});

describe('Verify in the Apps menu', () => {
  it.each([
    ['00010111', /✅ Valid\n.*n=3/],
    ['is `00010110` right for `n=3`?', /❌ Not valid[^]*longest of the message's 2 pieces/],
    ['Mine:\n```python\nseq = [0, 0, 1, 1]\n```', /✅ Valid\n.*n=2/],
  ])('judges the text %j', async (text, verdict) =>
    expect(textOf(await two.useApp('Verify', one.post(text)))).toMatch(verdict),
  );

  it('judges a file on a worker', async () => {
    const answer = await two.useApp('Verify', one.post('look', { name: 'a.txt', data: Buffer.from('0011') }));
    await until(() => answer.content.startsWith('## ✅ Valid'));
    expect(answer.content).toContain('`a.txt`');
  });

  it('says privately when it cannot tell what is meant', async () => {
    const file = { name: 'a.txt', data: Buffer.from('0011') };
    expect(await two.useApp('Verify', one.post('', file, file))).toMatchObject({
      isEphemeral: true,
      content: expect.stringContaining('2 files'),
    });
    expect(textOf(await two.useApp('Verify', one.post('Good morning, everyone')))).not.toMatch(/✅|❌/);
  });
});

describe('chat, shell and library agree', () => {
  async function shell(line: string, ...flags: string[]) {
    const { tool, given } = await parseLine(line);
    const args = Object.entries(given).flatMap(([name, value]) =>
      name === tool.argument ? [String(value)] : [`--${name}`, String(value)],
    );
    return runCli([tool.name, ...args, ...flags], { cwd: stage.folder.path });
  }
  const asJson = (fields: object) =>
    JSON.parse(JSON.stringify(fields, (_, value) => (typeof value === 'bigint' ? String(value) : value)));

  it.each([
    ['shift', '/shift word:0121 k:3', { word: '0121', previous: '1012', next: '1210' }],
    ['find', '/find word:0121 k:3', { word: '0121', offset: '41', index: '44' }],
    ['find', '/find word:EIP 386F4337', { offset: '2003' }],
    ['at', '/at offset:46 n:6 order:prefer-min', { word: '010101', offset: '46', index: '51' }],
  ] as const)('on %s', async (name, line, expected) => {
    const fields = asJson(await library[name]((await parseLine(line)).given));
    expect(fields).toMatchObject(expected);
    expect(JSON.parse((await shell(line, '--json')).stdout)).toEqual(fields);
    const message = await one.say(line);
    const shown = `${textOf(message)}\n${await whyOf(message)}`;
    for (const [field, value] of Object.entries(expected))
      expect(shown).toMatch(new RegExp(`${field === 'word' ? '' : `${field}\\W* `}\`${value}\``, 'i'));
  });

  it('on a pattern', async () => {
    const line = '/generate length:12 pattern:metasploit';
    expect((await shell(line)).stdout).toBe('Aa0Aa1Aa2Aa3\n');
    expect(String(stage.filesOf(await one.ask(line))[0].data)).toBe('Aa0Aa1Aa2Aa3\n');
  });

  it('on generate', async () => {
    const line = '/generate n:2 k:7 order:random format:csv seed:3';
    const bytes = Buffer.concat([...library.generate((await parseLine(line)).given)]);
    expect((await shell(line)).bytes).toEqual(bytes);
    expect(stage.filesOf(await one.ask(line))).toEqual([{ name: 'debruijn-n2-k7-random-3-csv.csv', data: bytes }]);
  });

  it('on verify', async () => {
    const data = Buffer.from('00010110');
    writeFileSync(join(stage.folder.path, 'a.txt'), data);
    const { stdout } = await shell('/verify file:a.txt');
    const { valid, n, k } = await library.verify(data);
    expect(JSON.parse((await shell('/verify file:a.txt', '--json')).stdout)).toMatchObject({ valid, n, k });
    const message = await one.ask('/verify', { name: 'a.txt', data });
    const shown = `${message.content}\n${await whyOf(message)}`;
    for (const line of stdout
      .replace(/^.*?: /, '')
      .trim()
      .split('\n'))
      expect(shown).toContain(line.replace(/[“”]/g, '`'));
  });

  it('on draw', async () => {
    const svg = library.draw({ n: 9, ring: 360n });
    expect((await shell('/draw n:9 ring:360')).stdout).toBe(svg);
    await shell('/draw n:9 ring:360', '-o', 'wheel.png');
    expect(
      stage
        .filesOf(await one.ask('/draw n:9 ring:360'))[0]
        .data.equals(readFileSync(join(stage.folder.path, 'wheel.png'))),
    ).toBe(true);
  });
});

describe('errors are private, name the cause and show a command that works', () => {
  it.each([
    ['/shift word:0131 k:3', '“3” at place 3', '/shift word:0131 k:4'],
    ['/shift word:O121 k:3', 'Did you mean the digit 0?', '/shift word:0121 k:3'],
    ['/shift word:01 k:3 alphabet:01', 'the alphabet has 2 symbols', '/shift word:01 alphabet:01'],
    ['/shift word:0?1', '“?” at place 2', '/shift word:0121 k:3'],
    ['/find word:0x61616162 n:6', 'bytes in hex', '/find word:0x61616162 n:6 alphabet:a-z order:prefer-min'],
    ['/draw n:3 seed:7', 'only with the order random', '/draw n:3 seed:7 order:random'],
    ['/at offset:0 n:3 ring:9', 'needs n=4', '/at offset:0 n:4 ring:9'],
    ['/at offset:1.000 n:12', 'ambiguous', '/at offset:1000 n:12'],
    ['/at offset:1.000 n:3', 'ambiguous', '/at offset:1e30 n:64 k:4'],
    ['/at offset:9^999999999 n:3', 'too large', '/at offset:1e30 n:64 k:4'],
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

it('/help makes every other command clickable, and names the game', async () => {
  const message = await one.say('/help');
  for (const { name } of COMMANDS.slice(0, -1)) expect(message.content).toMatch(new RegExp(`</${name}:\\d+>`));
  expect(message.content).toContain('Alice');
  expect(labelsOf(message)).toEqual([]);
});

it('/generate with no options offers examples, each of which runs the command that it shows', async () => {
  const person = stage.stranger();
  const menu = await person.say('/generate');
  const commands = Array.from(textOf(menu).matchAll(/`(.*)`/g), ([, line]) => line);
  const checksumOf = (message: ChatMessage) => until(() => /SHA-256 `(\w+)`/.exec(message.content)?.[1]);
  expect(labelsOf(menu)).toHaveLength(commands.length);
  for (const [i, label] of labelsOf(menu).entries())
    expect(await checksumOf(await person.press(menu, label))).toBe(await checksumOf(await two.say(commands[i])));
  expect((await person.press(await person.say('/generate private:true'), 'Every 4 bits')).isEphemeral).toBe(true);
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

it('verifies an Excel workbook', async () => {
  const data = readFileSync(new URL('../fixtures/workbooks/people.xlsx', import.meta.url));
  const { content } = await one.ask('/verify', { name: 'people.xlsx', data });
  expect(content).toMatch(/✅ Valid[^]*Each of its 2 sheets was read/);
});

it('suggests the rows of a log to verify and to search, and obeys', async () => {
  const rows = [...'0110'].map((bit) => `practice,${bit}`).concat([...'00010111'].map((bit) => `main,${bit}`));
  const file = {
    name: 'log.csv',
    data: Buffer.from(`trial,phase,bit\n${rows.map((row, i) => `${i},${row}`).join('\n')}`),
  };
  expect((await one.ask('/verify', file)).content).toMatch(/Not valid as read[^]*Try it again with `where:phase=main`/);
  expect((await one.ask('/verify where:phase=main', file)).content).toContain('✅ Valid');
  expect((await one.ask('/find word:111 lines:6-', file)).content).toContain('## Offset `5`');
});
