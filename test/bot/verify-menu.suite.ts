import { MessageType } from 'discord-api-types/v10';
import { expect, it } from 'vitest';
import type { z } from 'zod';
import * as shape from '../support/messages.js';
import { until } from '../support/processes.js';
import { labelsOf, textOf } from '../support/stage.js';
import { stage } from './stage.js';

// The package ships no types for its schemas.
const SPEC = 'discord-api-spec/zod';
const { MessageResponseSchema } = (await import(SPEC)) as Record<string, z.ZodType>;

const [one, two] = [stage.player(0), stage.player(1)];

const { attachment, card, container, embed, field, file, forward, poll, referring, section, text } = shape;
const SEQUENCE = '00010111';
const VALID = /^## ✅ Valid\n.*n=3/;

function urlOf(content: string) {
  const { id } = stage.sandbox.chat.store({ name: 'a.txt', data: Buffer.from(content) });
  return `${stage.sandbox.url}/attachments/${id}/a.txt`;
}

/** Verifies a message with these fields, which has to be one that Discord could send today unless `isNew`. */
async function verify(fields: object, isNew = false) {
  const answer = await two.useApp('Verify', one.post('x'), { content: '', ...fields });
  const { data } = two.last.payload as { data: { resolved: { messages: object } } };
  const issues = MessageResponseSchema.safeParse(Object.values(data.resolved.messages)[0]).error?.issues ?? [];
  // Discord's docs give a forward's reference the type 1, which the OpenAPI file lacks.
  if (!isNew) expect(issues.filter(({ path }) => path.join() !== 'message_reference,type')).toEqual([]);
  await until(() => !labelsOf(answer).includes('Cancel'));
  return { ...answer, content: textOf(answer) };
}

it.each([
  ['a poll', poll('Is it one?', SEQUENCE, 'No idea')],
  ["a poll's question", poll(SEQUENCE, 'Yes', 'No')],
  ['a forward', forward({ content: `Mine is \`${SEQUENCE}\`` })],
  ['a forwarded card', forward(card(container(text(SEQUENCE))))],
  ['a reply, and not what it replies to', { content: SEQUENCE, ...referring('`0000111101011001`') }],
  ["a thread's first message", referring(SEQUENCE, MessageType.ThreadStarterMessage)],
  ['an embed', { content: 'Here you are, my friend', ...embed({ title: 'The sequence', description: SEQUENCE }) }],
  ["an embed's field", embed({ fields: [field('n', '`3`'), field('Result', `\`\`\`\n${SEQUENCE}\n\`\`\``)] })],
  ["a message, and not a link's preview", { content: SEQUENCE, ...embed({ description: '`0000111101`' }, 'link') }],
  ['a card', card(container(text('## The sequence'), section(`**${SEQUENCE}**`)))],
  ['a quote', { content: `> ${SEQUENCE}` }],
  ['small print', { content: `-# ${SEQUENCE}` }],
  ['a heading', { content: `# ${SEQUENCE}` }],
  ['a message under a heading', { content: `## My try\n${SEQUENCE}\n-# made by hand` }],
  ['italics', { content: `*${SEQUENCE}*` }],
  ['a sequence that is partly bold', { content: '0001**011**1' }],
  ['a message that starts with a mention', { content: `<@700000000000000001> ${SEQUENCE}` }],
  ['a block in colours', { content: '```ansi\n\x1b[1;31m0001\x1b[0m0111\n```' }],
  [
    'a message with a picture',
    {
      content: SEQUENCE,
      attachments: [{ ...attachment('http://127.0.0.1/a.heic', 'a.heic', 'image/heic'), width: 9 }],
    },
  ],
  ['a spoiler', { content: `||${SEQUENCE}||` }],
  ['a message that also shows a command', { content: `\`/generate n:3 k:2\` gave \`${SEQUENCE}\`` }],
  ['a message that says it twice', { content: `\`${SEQUENCE}\`? Yes, \`${SEQUENCE}\`.` }],
  ['a message with a thread', { content: SEQUENCE, ...shape.THREAD_AND_REACTION }],
])('reads the text of %s', async (_, fields) => {
  const { content } = await verify(fields);
  expect(content).toMatch(VALID);
  expect(content).toContain(`From \`${SEQUENCE}\``);
});

it('reads past kinds of component that it does not know, and into them', async () => {
  const unknown = [
    { type: 98, novelty: [null] },
    { type: 99, components: [text(SEQUENCE)] },
  ];
  expect((await verify({ type: 199, ...card(...unknown) }, true)).content).toMatch(VALID);
});

it.each([
  ['a forward', (url: string) => forward({ attachments: [attachment(url, 'a.txt', 'text/plain')] })],
  ['a card', (url: string) => card(container(text('`0101`'), file(url, 'a.txt', 8)))],
  [
    'TypeScript, which Discord takes for video',
    (url: string) => ({ attachments: [attachment(url, 'a.ts', 'video/MP2T')] }),
  ],
  ['a card that gives no name or size', (url: string) => card(file(url, null, null))],
])('reads the file of %s', async (_, fields) => expect((await verify(fields(urlOf(SEQUENCE)))).content).toMatch(VALID));

it('reads the sequence on the card of a game that was tied', async () => {
  const game = await one.pressAll(await one.say('/play'), 'Keep Reset Reset Reset');
  await until(() => game.attachments.length > 0);
  expect(textOf(game)).toContain('11101000');
  expect(textOf(await two.useApp('Verify', game))).toMatch(/✅ Valid\n.*n=3[^]*From `11101000`/);
});

it.each(['/verify text:00010111', '/verify text:0000100110101101', '/find word:0011', '/crash value:laaa', '/play'])(
  'says privately that its own answer to %s has no sequence',
  async (line) => {
    const answer = await two.useApp('Verify', await one.say(line));
    expect([answer.isEphemeral, textOf(answer)]).toEqual([true, expect.stringContaining('one of my own messages')]);
  },
);

it('knows its own verdict in a forward', async () => {
  const { components } = await one.say(`/verify text:${SEQUENCE}`);
  expect((await verify(forward(card(...components)), true)).content).toContain('one of my own messages');
});

it('reads the file that it generated', async () => {
  const answer = await two.useApp('Verify', await one.ask('/generate n:3 k:2'));
  await until(() => !labelsOf(answer).includes('Cancel'));
  expect(textOf(answer)).toMatch(VALID);
});

it.each([
  ['a sticker', shape.STICKER],
  ['a voice message', shape.voice('http://127.0.0.1/voice-message.ogg')],
  ['a forwarded picture', forward({ attachments: [attachment('http://127.0.0.1/a.png', 'a.png', 'image/png')] })],
  ['a welcome', shape.JOINED],
  ['a pin', shape.PINNED],
  ['a call', shape.CALL],
  ["a poll's result", shape.POLL_RESULT],
])('says privately that %s has nothing to verify', async (_, fields) =>
  expect(await verify(fields)).toMatchObject({
    isEphemeral: true,
    content: expect.stringMatching(/^That message has no text or file/),
  }),
);

it.each([
  ['answers of a poll', poll('Which one is it?', '0011', '0101')],
  ['pieces of code of one length', { content: 'Either `0011` or `0101`, for `2`' }],
])('does not choose between two %s', async (_, fields) =>
  expect(await verify(fields)).toMatchObject({
    isEphemeral: true,
    content: expect.stringContaining('`0011` and `0101`'),
  }),
);

it.each(['Good morning, everyone', 'hello', 'Be good. Give the option a try. Or do not', '{"a": null}'])(
  'speaks of a message, and asks for no option, when it cannot read %j',
  async (content) => {
    const ofText = (await verify({ content })).content;
    const first = await verify({ attachments: [attachment(urlOf(content), 'a.txt', 'text/plain')] });
    const ofFile = stage.since(first).find(({ isEphemeral }) => isEphemeral)!.content;
    expect([ofText, ofFile]).toEqual([
      expect.stringMatching(/^[^:]*hat message's text/),
      expect.stringMatching(/^[^:]*hat message's file/),
    ]);
    for (const error of [ofText, ofFile]) {
      expect(error.replace(/“[^”]*”/g, '')).not.toMatch(/\bgive\b|the \w+ option|“|”/i);
      expect(error).toContain('`/verify`');
    }
  },
);

it('speaks of a message when its file is too large', async () => {
  const large = { ...attachment(urlOf(''), 'a.txt', 'text/plain'), size: 2 ** 30 };
  expect((await verify({ attachments: [large] })).content).toMatch(/^That message's file is larger than 25 MiB/);
});
