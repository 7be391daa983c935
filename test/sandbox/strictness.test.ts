import { once } from 'node:events';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { Sandbox } from '../../src/sandbox/index.js';
import { BOT, OTHER_SERVER, SERVER, USERS } from '../../src/sandbox/world.js';

const sandbox = new Sandbox();
beforeAll(() => sandbox.start(0));
afterAll(() => sandbox.stop());

async function call(method: string, path: string, body?: object, files: Buffer[] = []) {
  const form = new FormData();
  form.set('payload_json', JSON.stringify(body));
  files.forEach((data, i) => form.set(`files[${i}]`, new Blob([data]), 'file.txt'));
  const response = await fetch(`${sandbox.apiUrl}/v10${path}`, {
    method,
    headers: { authorization: `Bot ${sandbox.token}` },
    body: body && form,
  });
  return response.status === 204 ? {} : await response.json();
}

function interact(place = SERVER) {
  const interaction = sandbox.interactions.send({ user: USERS[0], place }, 2, {}, '');
  const answer = (data: object = { content: 'hello' }, type = 4) =>
    call('POST', `/interactions/${interaction.id}/${interaction.token}/callback`, { type, data });
  return { interaction, answer, hook: `/webhooks/${BOT.id}/${interaction.token}` };
}

const button = (id: string, label = 'x') => ({ type: 2, style: 1, label, custom_id: id });
const row = (...components: object[]) => ({ content: 'x', components: [{ type: 1, components }] });

it.each([
  { content: 'x'.repeat(2001) },
  row(button('a', 'x'.repeat(81))),
  row(button('a'.repeat(101))),
  row(button('a'), button('a')),
  row(...[...'abcdef'].map((id) => button(id))),
  { content: 'x', allowed_mentions: { parse: ['nobody'] } },
])('refuses malformed message %#', async (data) =>
  expect(await interact().answer(data)).toMatchObject({ code: 50035 }),
);

it('takes one first answer, within three seconds, and no use of the token before it', async () => {
  const { answer, hook } = interact();
  expect(await call('PATCH', `${hook}/messages/@original`, { content: 'x' })).toMatchObject({ code: 10015 });
  expect([await answer(), await answer()]).toMatchObject([{}, { code: 40060 }]);
  const late = interact();
  Object.assign(late.interaction, { createdAt: Date.now() - 3001 });
  expect(await late.answer()).toMatchObject({ code: 10062 });
});

it('lets a token last 15 minutes', async () => {
  const { interaction, answer, hook } = interact();
  await answer();
  Object.assign(interaction, { createdAt: Date.now() - 15 * 60_000 });
  expect(await call('POST', hook, { content: 'x' })).toMatchObject({ code: 50027 });
});

it('turns a follow-up after a defer into an edit, and allows a user install five more', async () => {
  const { interaction, answer, hook } = interact(OTHER_SERVER);
  await answer({}, 5);
  const answers = [];
  for (let i = 0; i < 7; i++) answers.push(await call('POST', hook, { content: 'x' }));
  expect(answers[0].id).toBe(interaction.originalId);
  expect(answers.map(({ code }) => code).slice(5)).toEqual([undefined, 40094]);
  expect(await call('POST', `/channels/${OTHER_SERVER.channelId}/messages`, { content: 'x' })).toMatchObject({
    code: 50001,
  });
});

it('limits files, and keeps only the attachments that an edit lists', async () => {
  const { answer, hook } = interact();
  await answer();
  const edit = (body: object, files?: Buffer[]) => call('PATCH', `${hook}/messages/@original`, body, files);
  const mib = (count: number) => Buffer.alloc(count * 2 ** 20);
  expect(await edit({}, [mib(11)])).toMatchObject({ code: 40005 });
  expect(await edit({}, [mib(9), mib(9), mib(9)])).toMatchObject({ code: 40005 });
  expect(await edit({}, Array(11).fill(Buffer.of(1)))).toMatchObject({ code: 50035 });
  const { attachments } = await edit({}, [Buffer.of(1), Buffer.of(2)]);
  expect((await edit({ content: 'y' })).attachments).toEqual(attachments);
  expect((await edit({ attachments: [{ id: attachments[1].id }] })).attachments).toEqual([attachments[1]]);
});

const CARD = 1 << 15;
const text = (content = 'x') => ({ type: 10, content });
const card = (...components: object[]) => ({ flags: CARD, components: [{ type: 17, components }] });
const picture = (name: string) => ({ type: 12, items: [{ media: { url: `attachment://${name}` } }] });

it.each([
  ['content', { ...card(text()), content: 'x' }],
  ['no flag', { ...card(text()), flags: 0 }],
  ['41 components', card(...Array(40).fill(text()))],
  ['4,001 characters', card(text('x'.repeat(2000)), text('x'.repeat(2001)))],
  ['an empty text', card(text(''))],
  ['a button outside a row', card(button('a'))],
  ['one id in two rows', card(...row(button('a')).components, ...row(button('a')).components)],
  ['a picture that is not attached', card(picture('missing.png'))],
])('refuses a card with %s', async (_, data) => expect(await interact().answer(data)).toMatchObject({ code: 50035 }));

it('turns a message into a card only without its content, and never back', async () => {
  const { answer, hook } = interact();
  await answer();
  const edit = (body: object, files?: Buffer[]) => call('PATCH', `${hook}/messages/@original`, body, files);
  expect(await edit(card(text()))).toMatchObject({ code: 50035 });
  expect(await edit({ ...card(text()), content: null })).toMatchObject({ flags: CARD, content: '' });
  expect(await edit({ flags: 0, content: 'x', components: [] })).toMatchObject({ code: 50035 });
  expect(await edit(card(picture('file.txt')), [Buffer.of(1)])).toMatchObject({
    attachments: [],
    components: [{ components: [{ items: [{ media: { attachment_id: expect.any(String) } }] }] }],
  });
});

it('refuses an edit whose flags would make a card no card', async () => {
  const { answer, hook } = interact();
  await answer(card(text()));
  const edit = (flags?: number) => call('PATCH', `${hook}/messages/@original`, { ...card(text('y')), flags });
  expect([await edit(0), await edit(CARD), await edit()]).toMatchObject([
    { code: 50035, message: expect.stringContaining('IS_COMPONENTS_V2') },
    { flags: CARD },
    { flags: CARD },
  ]);
});

it.each([
  [8000, undefined],
  [8001, 50035],
  [10_000, 50035],
])('answers the registration of a command of %i characters by the error %s', async (size, code) => {
  // Each option has 2 + 98 + 19 × 100 characters, and the command's own name and description have the rest.
  const choices = Array.from({ length: 19 }, (_, i) => ({ name: 'n'.repeat(50), value: `${i}`.padEnd(50, 'v') }));
  const options = Array.from({ length: Math.round(size / 2000) }, (_, i) => {
    return { type: 3, name: `o${i}`, description: 'd'.repeat(i === 0 ? 96 : 98), choices };
  });
  const command = { name: 'x', description: 'd'.repeat(1 + (size % 2000)), options };
  expect((await call('PUT', `/applications/${BOT.id}/commands`, [command])).code).toBe(code);
});

it('drops the files that an update does not list', async () => {
  const { interaction, answer, hook } = interact();
  await answer(row(button('a')));
  const { attachments } = await call('PATCH', `${hook}/messages/@original`, {}, [Buffer.of(1)]);
  const message = sandbox.chat.get(interaction.originalId);
  const update = async (data: object) => {
    const { id, token } = sandbox.interactions.press(interaction, message, 'a');
    await call('POST', `/interactions/${id}/${token}/callback`, { type: 7, data });
    return message.attachments.length;
  };
  expect([await update({ attachments: [{ id: attachments[0].id }] }), await update({ content: 'y' })]).toEqual([1, 0]);
});

it.each([
  [{ type: 3, name: 'Verify this' }, undefined],
  [{ type: 3, name: 'Verify', description: 'x' }, 50035],
  [{ name: 'Verify', description: 'x' }, 50035],
])('answers the registration of %j by the error %s', async (command, code) =>
  expect((await call('PUT', `/applications/${BOT.id}/commands`, [command])).code).toBe(code),
);

it("hands a message command the user's message, with its file", () => {
  sandbox.interactions.commands = [{ id: '1', type: 3, name: 'Verify' }];
  const actor = { user: USERS[0], place: SERVER };
  const message = sandbox.chat.post(SERVER.channelId, USERS[1], '0011', [{ name: 'a.txt', data: Buffer.of(48) }]);
  const target = { content: '0011', author: { id: USERS[1].id }, attachments: [{ filename: 'a.txt', size: 1 }] };
  expect(sandbox.interactions.messageCommand(actor, 'Verify', message).payload).toMatchObject({
    data: { id: '1', type: 3, target_id: message.id, resolved: { messages: { [message.id]: target } } },
  });
  expect(() => sandbox.interactions.command(actor, '/verify')).toThrow('There is no /verify');
});

it('pings unless told not to, and honours a nonce', async () => {
  const body = { content: `<@${USERS[0].id}> @everyone`, nonce: 'once', enforce_nonce: true };
  const post = () => call('POST', `/channels/${SERVER.channelId}/messages`, body);
  const { id } = await post();
  expect([(await post()).id, sandbox.chat.get(id).pinged]).toEqual([id, [USERS[0].id, 'everyone']]);
});

it('wants required options first', async () => {
  const options = [false, true].map((required, i) => ({ type: 3, name: `o${i}`, description: 'x', required }));
  expect(
    await call('PUT', `/applications/${BOT.id}/commands`, [{ name: 'x', description: 'x', options }]),
  ).toMatchObject({ code: 50035 });
});

it.each([
  ['wrong', 0, 4004],
  [sandbox.token, 1 << 15, 4014],
])('closes the gateway on a wrong token or a privileged intent (%#)', async (token, intents, code) => {
  const socket = new WebSocket(`${sandbox.url.replace('http', 'ws')}/gateway`);
  await once(socket, 'message');
  socket.send(JSON.stringify({ op: 2, d: { token, intents, properties: {} } }));
  expect((await once(socket, 'close'))[0]).toBe(code);
});

it.each([
  [{}, 200],
  [{ host: 'evil.example' }, 403],
  [{ origin: 'http://evil.example' }, 403],
  [{ origin: 'null' }, 403],
])('answers a request to itself with the headers %j by %d', async (headers, status) => {
  const [response] = await once(get(sandbox.url, { headers }), 'response');
  expect(response.resume().statusCode).toBe(status);
});
