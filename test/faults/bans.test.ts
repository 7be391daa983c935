// Discord's API refuses the whole host or its token, or someone else has the token too.
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, it } from 'vitest';
import type { ApiResponse } from '../../src/sandbox/http.js';
import { JOB, expectWhole, hasRedisServer, onUploads, withStage } from '../support/faults.js';
import { shortMinute } from '../support/preloads.js';
import { until } from '../support/processes.js';
import { buttonsOf, type Stage } from '../support/stage.js';

const BAN = { status: 429, body: { code: 0, message: 'You are being blocked from accessing our API temporarily' } };
const HOUR_BAN = { ...BAN, headers: { 'retry-after': '3600' } };
const SHIFT = '/shift word:0121 k:3';

/** Answers every request with `response`, up to a number that ends a runaway loop. Returns the requests' times. */
function refuseAll(stage: Stage, response: ApiResponse) {
  const times: number[] = [];
  stage.fault = (_, handle) => (times.length < 100 && times.push(Date.now()) ? response : handle());
  return times;
}

const recover = (stage: Stage) => (stage.fault = (_, handle) => handle());

/** A bot goes on asking for a moment after it has started. */
const untilQuiet = (stage: Stage) => until(() => stage.requests.some(({ path }) => /guilds\/\d+/.test(path)));

describe.skipIf(!hasRedisServer)('a ban that names no wait', () => {
  it.concurrent('gets few requests from a bot, no late first answer, and changes no game', ({ expect }) =>
    withStage([], async (stage) => {
      const { interactions } = stage.sandbox;
      const bot = await stage.launchMonitored('bot');
      const person = stage.stranger();
      const game = await person.say('/play');
      await untilQuiet(stage);
      const stored = await stage.dumpRedis();
      const times = refuseAll(stage, BAN);
      const dead = interactions.command(person, SHIFT);
      await until(() => times.length >= 3);
      interactions.press(person, game, buttonsOf(game)[0].custom_id);
      await until(() => times.length >= 4);
      expect(times.slice(1, 4).map((time, i) => time - times[i] > 950 * 2 ** i)).toEqual([true, true, true]);
      expect([await bot.health(), await bot.troubles(), await stage.dumpRedis()]).toEqual([503, ['ban'], stored]);

      // It finds out by itself that the ban is over.
      recover(stage);
      await bot.untilHealth(200);
      expect(stage.requests.filter(({ path }) => path.includes(dead.id))).toHaveLength(1);
      expect((await person.say(SHIFT)).isEphemeral).toBe(false);
      expect(bot.warnings.filter((line) => line.includes('"ban"'))).toEqual([
        expect.stringContaining('It names no wait'),
        expect.stringContaining('lifted its ban'),
      ]);
    }),
  );

  it.concurrent('gets few requests from a worker, whose job then goes on', ({ expect }) =>
    withStage(['bot'], async (stage) => {
      const worker = await stage.launchMonitored('worker');
      let times: number[] = [];
      onUploads(stage, [3], () => ((times = refuseAll(stage, BAN)), BAN));
      const first = await stage.stranger().say(JOB);
      await until(() => times.length >= 2);
      expect([times[1] - times[0] > 1900, await worker.health()]).toEqual([true, 503]);
      recover(stage);
      await expectWhole(stage, first);
      expect(await worker.health()).toBe(200);
    }),
  );
});

it.concurrent.skipIf(!hasRedisServer)('a 403 for every request is a ban, and loses no job', ({ expect }) =>
  withStage(['bot'], async (stage) => {
    const block = { status: 403, body: { code: 40333, message: 'internal network error' } };
    const worker = await stage.launchMonitored('worker');
    onUploads(stage, [3], () => (refuseAll(stage, block), block));
    const first = await stage.stranger().say(JOB);
    await worker.prints(/banned this host's address for now \(status 403\)/);
    expect([await worker.health(), await worker.troubles()]).toEqual([503, ['ban']]);
    recover(stage);
    await expectWhole(stage, first);
    expect(await worker.health()).toBe(200);
  }),
);

it.concurrent.skipIf(!hasRedisServer)(
  'a bot that loses the gateway during a ban connects only after it',
  ({ expect }) =>
    withStage([], async (stage) => {
      const { gateway, interactions } = stage.sandbox;
      const bot = await stage.launchMonitored('bot');
      await untilQuiet(stage);
      refuseAll(stage, BAN);
      await interactions.command(stage.stranger(), SHIFT).answered;
      gateway.drop();
      await sleep(3000);
      expect(await bot.troubles()).toEqual(['ban', 'gateway']);
      recover(stage);
      await bot.untilHealth(200);
      expect((await stage.stranger().say(SHIFT)).isEphemeral).toBe(false);
    }),
);

describe.skipIf(!hasRedisServer)('a ban of an hour is logged with its wait, measured and unhealthy', () => {
  it.concurrent.for(['bot', 'worker'] as const)('when a %s starts', (role, { expect }) =>
    withStage([], async (stage) => {
      const times = refuseAll(stage, HOUR_BAN);
      const process = await stage.spawnMonitored(role);
      await process.prints(/banned this host's address.*Nothing will be sent for 3600 s/);
      await until(async () => (await process.troubles()).includes('ban'));
      expect([await process.health(), times.length]).toEqual([503, 1]);
      expect(await process.kill('SIGTERM')).toBe(0);
    }),
  );

  it.concurrent('when a bot is running', ({ expect }) =>
    withStage([], async (stage) => {
      const bot = await stage.launchMonitored('bot');
      await untilQuiet(stage);
      const times = refuseAll(stage, HOUR_BAN);
      for (let i = 0; i < 2; i++) await stage.sandbox.interactions.command(stage.stranger(), SHIFT).answered;
      expect([await bot.health(), await bot.troubles(), times.length]).toEqual([503, ['ban'], 1]);
      expect(bot.warnings[0]).toContain('Nothing will be sent for 3600 s');
    }),
  );
});

describe.skipIf(!hasRedisServer)('a running bot', () => {
  it.concurrent('is unhealthy while the API is down, and sends no first answer after its 3 s', ({ expect }) =>
    withStage([], async (stage) => {
      const bot = await stage.launchMonitored('bot');
      await untilQuiet(stage);
      stage.fault = () => sleep(1800).then(() => ({ status: 502 }));
      const dead = [1, 2].map(() => stage.sandbox.interactions.command(stage.stranger(), SHIFT));
      await until(() => bot.lines(/Interaction handled/).length === dead.length);
      expect(stage.requests.filter(({ path }) => path.includes(dead[0].id))).toHaveLength(2);
      expect([await bot.health(), await bot.troubles()]).toEqual([503, ['discord']]);
      recover(stage);
      await bot.untilHealth(200);
    }),
  );

  it.concurrent('warns of a second bot on its token, and leaves that bot its job', ({ expect }) =>
    withStage([], async (stage) => {
      const bot = await stage.launchMonitored('bot', shortMinute(8000));
      // The other bot's answer lands just before this one's.
      stage.fault = ({ path }, handle) => (path.endsWith('/callback') && handle(), handle());
      for (const line of [SHIFT, '/shift word:9 k:2', JOB]) await stage.stranger().say(line);
      await until(() => bot.lines(/Interaction handled/).length === 3);
      expect(bot.lines(/"outcome":"second-bot"/)).toHaveLength(3);
      expect([await bot.health(), bot.warnings]).toEqual([503, [expect.stringContaining('bot with the same token')]]);
      expect(await stage.redis.keys('shiftbot:job:*')).toEqual([]);
      await bot.untilHealth(200);
    }),
  );
});

it.skipIf(!hasRedisServer)('a worker whose token has been reset exits, and its job goes to the next', ({ expect }) =>
  withStage(['bot', 'worker'], async (stage) => {
    const worker = stage.processes[1];
    stage.sandbox.rules.tokenLifeMs = 0;
    stage.fault = ({ authorization, path }, handle) =>
      authorization && path.includes('/channels')
        ? { status: 401, body: { code: 0, message: '401: Unauthorized' } }
        : handle();
    const first = await stage.stranger().say(JOB);
    await until(() => worker.child.exitCode !== null || worker.lines(/Job ended/).length > 0);
    expect([worker.child.exitCode, worker.lines(/refused DISCORD_TOKEN/).length]).toEqual([1, 1]);
    recover(stage);
    await stage.launch('worker');
    await expectWhole(stage, first);
  }),
);
