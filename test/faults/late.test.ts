import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { JOB, hasRedisServer, withStage } from '../support/faults.js';
import { until } from '../support/processes.js';
import { skewedClock } from '../support/preloads.js';
import { buttonsOf, textOf } from '../support/stage.js';

const HOUR_MS = 3_600_000;

describe
  .skipIf(!hasRedisServer)
  .concurrent('interactions that arrive too late change nothing, and live ones work', () => {
    it.each([
      ['ahead', HOUR_MS, 'the gateway is away'],
      ['behind', -HOUR_MS, 'the bot is frozen'],
    ])('on a host whose clock is an hour %s (%i ms), when %s', (_, skew, cause) =>
      withStage([], async (stage) => {
        const { gateway, interactions } = stage.sandbox;
        const bot = await stage.launch('bot', skewedClock(skew));
        const person = stage.stranger();
        const game = await person.say('/play');
        const stored = await stage.dumpRedis();

        if (cause === 'the bot is frozen') bot.child.kill('SIGSTOP');
        else {
          gateway.isDown = true;
          gateway.drop();
        }
        const resign = buttonsOf(game).find(({ label }) => label.startsWith('Resign'))!;
        const late = [interactions.press(person, game, resign.custom_id), interactions.command(person, JOB)];
        expect(await Promise.all(late.map(({ answered }) => answered))).toEqual([false, false]);
        await sleep(200);
        gateway.isDown = false;
        bot.child.kill('SIGCONT');
        await until(() => bot.lines(/"outcome":"late"/).length === late.length);
        expect(await stage.dumpRedis()).toBe(stored);

        await person.press(game, 'Keep');
        bot.child.kill('SIGUSR2');
        await bot.prints(/The clock is off/);
        expect(textOf(await person.pressAll(game, 'Reset Reset Reset'))).toContain('Tie');
      }),
    );
  });

describe.skipIf(!hasRedisServer)('on hosts whose clocks differ', () => {
  it('a worker counts as running, and a finished game gets its picture', () =>
    withStage([], async (stage) => {
      stage.sandbox.rules.uploadLimit = 2 ** 20;
      const [, worker] = await Promise.all([
        stage.launch('bot', skewedClock(HOUR_MS)),
        stage.launch('worker', skewedClock(-HOUR_MS)),
      ]);
      const person = stage.stranger();
      await person.pressAll(await person.say('/play'), 'Keep Reset Reset Reset');
      await worker.prints(/Job ended/);
      expect(worker.output).toMatch(/"kind":"review","outcome":"done"/);
    }));

  it('a worker that is ahead takes a quick job for neither a long one nor an expired one', () =>
    withStage(['bot'], async (stage) => {
      for (const skew of [30_000, HOUR_MS]) {
        const worker = await stage.launch('worker', skewedClock(skew));
        const answer = await stage.stranger().say('/generate n:3');
        await worker.prints(/"outcome":"done"/);
        expect(stage.since(answer).map(({ attachments }) => attachments.length)).toEqual([1]);
        await worker.kill('SIGTERM');
      }
    }));

  it('a worker that is ahead, and takes a job before its answer, causes no warning', () =>
    withStage(['bot'], async (stage) => {
      const worker = await stage.launch('worker', skewedClock(30_000));
      stage.fault = ({ path }, handle) => (path.endsWith('/callback') ? sleep(300).then(handle) : handle());
      await stage.stranger().say('/generate n:3');
      await worker.prints(/"outcome":"done"/);
      await stage.processes[0].prints(/Interaction handled/);
      expect(stage.processes[0].lines(/Could not confirm/)).toEqual([]);
    }));
});

it.skipIf(!hasRedisServer)('a slow job mentions its user once, even if Discord reports that the mention failed', () =>
  withStage(['bot'], async (stage) => {
    const first = await stage.stranger().say('/generate n:3');
    const [key] = await stage.redis.keys('shiftbot:queue:*:i[0-9]*');
    const data = JSON.parse((await stage.redis.hget(key, 'data'))!);
    data.target.createdAt -= 20_000;
    await stage.redis.hset(key, 'data', JSON.stringify(data));
    stage.fault = ({ method }, handle) => (method === 'POST' ? (handle(), { status: 500 }) : handle());
    await (await stage.launch('worker')).prints(/"outcome":"done"/);
    expect(stage.since(first).map(({ pinged }) => pinged.length)).toEqual([0, 1]);
  }),
);
