import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { startOfDay } from '../../src/core/game/puzzle.js';
import { dailyJobSchema } from '../../src/daily/queue.js';
import { Schedules } from '../../src/daily/schedules.js';
import { standingsOf } from '../../src/daily/standings.js';
import { eraseSolves } from '../../src/daily/tables.js';
import { decodeRecord, encodeRecord } from '../../src/infra/record.js';
import { Store } from '../../src/infra/store.js';
import { SERVER, newId } from '../../src/sandbox/world.js';
import { stage } from '../bot/stage.js';
import { rowsOf, solveRing, today } from '../support/daily.js';

const newServer = () => ({ ...SERVER, guildId: newId() });

it("ranks a server's day by misses and hints and then by time, for eight days or until it is erased", async () => {
  const place = newServer();
  const [missing, hinting, slow, quick] = [1, 2, 3, 4].map(() => stage.stranger(place));
  await solveRing(stage, missing, { misses: 1 });
  await solveRing(stage, hinting, { hints: 1, minutes: 20 });
  await solveRing(stage, slow, { minutes: 10 });
  await solveRing(stage, quick, {});
  const stats = await slow.say('/stats');
  expect(rowsOf(stats.content, 'Today: 4 solved')).toEqual([
    `🥇 ${quick.user.username} · 0m`,
    `🥈 ${slow.user.username} · 10m`,
    `🥉 ${hinting.user.username} · 💡1 · 20m`,
    `4\\. ${missing.user.username} · ❌1 · 0m`,
  ]);
  expect(stats.content).toContain('Server streak: 1 day');
  const life = await stage.redis.pttl(`shiftbot:v1:solves:${today()}:${place.guildId}`);
  expect(Math.abs(life - (startOfDay(today() + 8) - Date.now()))).toBeLessThan(5000);
  await slow.press(await slow.press(stats, 'Erase'), 'Yes');
  expect(await stage.dumpRedis()).not.toMatch(new RegExp(`${slow.user.id}|${slow.user.username}`));
});

it("shows today's table as release 0.3 stored it, and erases from it", async () => {
  const place = newServer();
  const [kept, erased] = [stage.stranger(place), stage.stranger(place)];
  for (const { user } of [kept, erased]) {
    const attempt = { day: today(), startedAt: 0, filled: [], misses: [{ blank: 'A', symbol: '0' }], hinted: ['B'] };
    await stage.redis
      .multi()
      .set(`shiftbot:ring:${user.id}`, JSON.stringify({ v: 1, ...attempt, seconds: 125 }))
      .set(`shiftbot:name:${user.id}`, JSON.stringify({ v: 1, name: user.username }))
      .zadd(`shiftbot:v1:rings:${today()}:${place.guildId}`, -(3 * 86_400 + 125), user.id)
      .sadd(`shiftbot:v1:user:${user.id}:ring-servers:${today()}`, place.guildId)
      .exec();
  }
  await erased.pressId(await erased.say('/help'), '1:erase:yes');
  expect(await stage.dumpRedis()).not.toContain(erased.user.id);
  for (let views = 0; views < 2; views++) {
    const { content } = await stage.stranger(place).say('/stats');
    expect(content).toContain(`**Today: 1 solved**\n🥇 ${kept.user.username} · ❌1 💡1 · 2m 5s\n`);
  }
});

it('opens the first version of its tables, schedules and jobs whole', async () => {
  const { commands, jobs } = JSON.parse(
    readFileSync(new URL('../fixtures/daily-v1/records.json', import.meta.url), 'utf8'),
  );
  for (const [name, ...args] of commands) await stage.redis.call(name, ...args);
  const [guildId, userId] = ['300000000000000777', '200000000000000777'];
  const store = new Store(stage.redis);
  const schedules = new Schedules(store, { DISCORD_TOKEN: stage.sandbox.token } as never);
  expect(await standingsOf(store, guildId, 20_811)).toMatchObject({
    yesterday: { rows: [{ userId, misses: 1, hints: 2, seconds: 75 }] },
    streak: 4,
  });
  expect(encodeRecord((await schedules.read(guildId))!)).toBe(commands[3][2]);
  expect(await schedules.serversDueBy(startOfDay(20_812))).toContain(guildId);
  expect(await eraseSolves(store, userId)).toEqual([guildId]);
  for (const job of jobs) expect({ v: 1, ...decodeRecord(dailyJobSchema, job, '') }).toEqual(job);
});
