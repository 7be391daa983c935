import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import { OTHER_SERVER, SERVER } from '../../src/sandbox/world.js';
import { until } from '../support/processes.js';
import { Stage, textOf } from '../support/stage.js';

const stage = new Stage();
const { registry } = stage.sandbox;
const ENTRY_POINT = { name: 'launch', description: 'Launch the Activity', type: 4, handler: 2 };
const namesIn = (guildId?: string) => registry.list(guildId).map(({ name }) => name);
const guildId = SERVER.guildId!;
const listsNoServer: Stage['fault'] = ({ path }, handle) =>
  path === '/users/@me/guilds' ? { status: 200, body: [] } : handle();

beforeEach(() => {
  stage.fault = (_, handle) => handle();
});
beforeAll(() => stage.start('embedded'));
afterAll(() => stage.stop());

it('does not start while an Interactions Endpoint URL takes the commands', async () => {
  stage.fault = ({ path }, handle) => {
    const response = handle();
    const body = { ...response.body, interactions_endpoint_url: 'http://127.0.0.1/secret' };
    return path === '/applications/@me' ? { ...response, body } : response;
  };
  const bot = stage.spawn('bot');
  await bot.prints(/shiftbot: |is running/);
  expect(bot.output).toMatch(/^shiftbot: .*Interactions Endpoint URL.*Clear it.*\n$/);
  expect(bot.output).not.toContain('secret');
  expect([await bot.exited, namesIn()]).toEqual([1, []]);
});

it('removes nothing as DISCORD_GUILD_ID is set and unset, and says how to', async () => {
  registry.overwrite([ENTRY_POINT]);
  await (await stage.launch('bot')).kill();
  const own = registry.offered.map(({ name }) => name);
  expect(own).toContain('play');

  for (const env of [{ DISCORD_GUILD_ID: guildId }, {}] as Record<string, string>[]) {
    const bot = await stage.launch('bot', env);
    await bot.prints(/"warn"/);
    expect([namesIn(), namesIn(guildId)]).toEqual([[...own, 'launch'], own]);
    expect(bot.lines(/"warn"/)).toEqual([expect.stringContaining(`SHIFTBOT_REMOVE_COMMANDS=${guildId}`)]);
    await bot.kill();
  }
});

it('removes the copies that it is told to, and keeps an Entry Point command', async () => {
  const own = namesIn(guildId);
  const run = async (env: Record<string, string>, line: RegExp) => {
    const bot = await stage.launch('bot', env);
    await bot.prints(line);
    await bot.kill();
    return [namesIn(), namesIn(guildId)];
  };
  const both = [[...own, 'launch'], own];
  // A setting that was left in .env must not remove the other set.
  expect(await run({ DISCORD_GUILD_ID: guildId, SHIFTBOT_REMOVE_COMMANDS: guildId }, /twice/)).toEqual(both);
  expect(await run({ SHIFTBOT_REMOVE_COMMANDS: 'global' }, /twice/)).toEqual(both);
  expect(await run({ DISCORD_GUILD_ID: guildId, SHIFTBOT_REMOVE_COMMANDS: 'global' }, /Removed the global/)).toEqual([
    ['launch'],
    own,
  ]);
  stage.fault = listsNoServer;
  expect(await run({ SHIFTBOT_REMOVE_COMMANDS: guildId }, /Removed the commands in server/)).toEqual([both[0], []]);
  expect(registry.list()).toContainEqual(expect.objectContaining(ENTRY_POINT));
});

it('tells once of copies in a server that Discord did not list, when they are used', async () => {
  stage.fault = listsNoServer;
  const [copy] = registry.overwrite([{ name: 'help', description: 'An old copy' }], guildId);
  const bot = await stage.launch('bot');
  const person = stage.stranger();
  const data = { id: copy.id, type: 1, name: 'help', guild_id: guildId };
  for (let i = 0; i < 3; i++) await person.answerTo(stage.sandbox.interactions.send(person, 2, data, '/help'));
  await bot.prints(/"warn"/);
  await bot.kill();
  expect(bot.lines(/"warn"/)).toEqual([expect.stringContaining(`SHIFTBOT_REMOVE_COMMANDS=${guildId}`)]);
  expect(namesIn(guildId)).toEqual(['help']);
});

it("gives the commands' ids to a process that starts before the one that registers them", async () => {
  const registered = registry.list();
  registry.overwrite([ENTRY_POINT]);
  await stage.launch('bot', { SHIFTBOT_SHARD_COUNT: 2, SHIFTBOT_SHARDS: 1 });
  const { id } = registry.overwrite(registered).find(({ name }) => name === 'play')!;
  const person = stage.stranger({ ...SERVER, guildId: OTHER_SERVER.guildId! });
  await expect(until(async () => textOf(await person.say('/help')).includes(`</play:${id}>`))).resolves.toBe(true);
});
