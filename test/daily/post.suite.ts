// /daily within one day. test/faults/daily.test.ts has what takes a moving date or a fault.
import { expect, it } from 'vitest';
import { ringOf } from '../../src/core/game/ring.js';
import { OTHER_SERVER, dmOf, type Place } from '../../src/sandbox/world.js';
import { stage } from '../bot/stage.js';
import { addChannel, postsIn, rowsOf, solveRing, today } from '../support/daily.js';
import { until } from '../support/processes.js';
import { labelsOf } from '../support/stage.js';

const daily = async (place: Place, options = '') => (await stage.player(0, place).say(`/daily ${options}`)).content;

it("posts today's ring at once, fills it in with no ping or spoiler, and opens a private try", async () => {
  const place = addChannel(stage);
  expect(await daily(place)).toContain('is off');
  expect(await daily(place, `channel:${place.name} hour:9`)).toMatch(/is on\n.* at 9:00 UTC.*\n✅/);
  const [post] = postsIn(stage, place);
  expect(labelsOf(post)).toEqual(['Play']);
  const player = stage.stranger(place);
  const card = await player.press(post, 'Play');
  expect([card.isEphemeral, card.id === post.id]).toEqual([true, false]);
  await solveRing(stage, player, { hints: 1 }, card);
  await until(() => post.content.includes('Today: 1 solved'));
  expect(rowsOf(post.content, 'Today')).toEqual([`🥇 ${player.user.username} · 💡1 · 0m`]);
  expect(post).toMatchObject({ pinged: [], mentioned: [], attachments: [{ filename: 'ring.png' }] });
  expect(JSON.stringify(post).replaceAll(' ', '')).not.toContain(ringOf(today()).solution);
});

it('keeps to one post a day through every change of setting, and replaces one that was deleted only if asked', async () => {
  const first = addChannel(stage);
  const second = addChannel(stage, first);
  const counts = () => [first, second].map((place) => postsIn(stage, place).length);
  await Promise.all([1, 2, 3].map(() => daily(first, `channel:${first.name}`)));
  const [post] = postsIn(stage, first);
  expect(await daily(first, 'hour:23')).toContain('1 hour after its post');
  expect(await daily(first, 'off:true')).toContain('is off');
  expect(await daily(first, 'hour:0')).toContain('needs a channel too');
  expect(await daily(first, `channel:${first.name}`)).toMatch(new RegExp(`23:00 UTC[^]*${post.id}`));
  expect(counts()).toEqual([1, 0]);

  await daily(first, `channel:${second.name}`);
  await until(() => String(counts()) === '0,1');
  stage.sandbox.chat.delete(postsIn(stage, second)[0]);
  await solveRing(stage, stage.stranger(first), {});
  await until(async () => (await daily(first)).includes('was deleted'));
  expect(counts()).toEqual([0, 0]);
  await daily(first, `channel:${second.name}`);
  expect(postsIn(stage, second).map(({ content }) => content.includes('Today: 1 solved'))).toEqual([true]);
});

it('stays off, and names the permissions, if the first post is forbidden', async () => {
  const place = { ...addChannel(stage), isReadOnly: true };
  stage.sandbox.channels.set(place.channelId, place);
  expect(await daily(place, `channel:${place.name}`)).toMatch(/is off\n.*not allowed.*Send Messages.*Attach Files/);
  expect(stage.requests.filter(({ path }) => path.includes(place.channelId))).toHaveLength(1);
});

it('says that the post has ended in its old channel, if the new one is forbidden', async () => {
  const first = addChannel(stage);
  const second = { ...addChannel(stage, first), isReadOnly: true };
  stage.sandbox.channels.set(second.channelId, second);
  await daily(first, `channel:${first.name}`);
  expect(await daily(first, `channel:${second.name}`)).toContain(`ended in <#${first.channelId}> too`);
});

it('is only for managers of a server that has the bot, even if Discord lets someone else send it', async () => {
  const member = stage.stranger(addChannel(stage));
  const manager = stage.player(0);
  for (const [person, refusal] of [
    [member, 'Manage Server'],
    [stage.player(0, OTHER_SERVER), 'added me as a member'],
    [stage.player(0, dmOf(manager.user.id)), 'added me as a member'],
  ] as const) {
    expect(() => person.say('/daily')).toThrow(/lacks the permission|not available here/);
    const sent = stage.sandbox.interactions.send(person, 2, { id: '1', type: 1, name: 'daily' }, '/daily');
    expect((await person.answerTo(sent)).content).toContain(refusal);
  }
  expect((await manager.say('/daily off:true hour:9')).content).toContain('Try `/daily off:true`');
});
