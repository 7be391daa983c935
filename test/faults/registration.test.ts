import { afterAll, beforeAll, expect, it } from 'vitest';
import { OTHER_SERVER, SERVER } from '../../src/sandbox/world.js';
import { until } from '../support/processes.js';
import { Stage, textOf } from '../support/stage.js';

const stage = new Stage();
const { registry } = stage.sandbox;
const ENTRY_POINT = { name: 'launch', description: 'Launch the Activity', type: 4, handler: 2 };
const namesIn = (guildId?: string) => registry.list(guildId).map(({ name }) => name);

beforeAll(() => stage.start('embedded'));
afterAll(() => stage.stop());

it('leaves one set of commands as DISCORD_GUILD_ID is set and unset, and keeps an Entry Point command', async () => {
  registry.overwrite([ENTRY_POINT]);
  await (await stage.launch('bot')).kill();
  const own = registry.offered.map(({ name }) => name);
  expect(own).toContain('play');
  expect(namesIn()).toEqual([...own, 'launch']);

  const inServer = await stage.launch('bot', { DISCORD_GUILD_ID: SERVER.guildId! });
  await inServer.prints(/Removed the global commands/);
  expect([namesIn(), namesIn(SERVER.guildId)]).toEqual([['launch'], own]);
  await inServer.kill();

  // Nothing that the last run stored is needed.
  await stage.redis.flushall();
  const everywhere = await stage.launch('bot');
  await everywhere.prints(/Removed the commands in server/);
  expect([namesIn(), namesIn(SERVER.guildId)]).toEqual([[...own, 'launch'], []]);
  expect(registry.list()).toContainEqual(expect.objectContaining(ENTRY_POINT));
  await everywhere.kill();
});

it('removes copies in a server that Discord did not list, once one is used', async () => {
  stage.fault = ({ path }, handle) => (path === '/users/@me/guilds' ? { status: 200, body: [] } : handle());
  const [copy] = registry.overwrite([{ name: 'help', description: 'An old copy' }], SERVER.guildId);
  const bot = await stage.launch('bot');
  const person = stage.stranger();
  const data = { id: copy.id, type: 1, name: 'help', guild_id: SERVER.guildId };
  await person.answerTo(stage.sandbox.interactions.send(person, 2, data, '/help'));
  await bot.prints(/Removed the commands in server/);
  expect(namesIn(SERVER.guildId)).toEqual([]);
  await bot.kill();
});

it("gives the commands' ids to a process that starts before the one that registers them", async () => {
  const registered = registry.list();
  registry.overwrite([ENTRY_POINT]);
  await stage.launch('bot', { SHIFTBOT_SHARD_COUNT: 2, SHIFTBOT_SHARDS: 1 });
  const { id } = registry.overwrite(registered).find(({ name }) => name === 'play')!;
  const person = stage.stranger({ ...SERVER, guildId: OTHER_SERVER.guildId! });
  await expect(until(async () => textOf(await person.say('/help')).includes(`</play:${id}>`))).resolves.toBe(true);
});
