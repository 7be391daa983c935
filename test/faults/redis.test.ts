import { describe, expect, it } from 'vitest';
import { BOT } from '../../src/sandbox/world.js';
import { JOB, expectWhole, hasRedisServer, onUploads, queueIsEmpty, withStage } from '../support/faults.js';
import { freePort, healthAt, until } from '../support/processes.js';
import { RedisProxy } from '../support/proxy.js';
import { labelsOf, textOf, type Stage } from '../support/stage.js';

const UNAVAILABLE = { isEphemeral: true, content: expect.stringContaining('Redis') };

/** The sandbox, like Discord, takes no answer after three seconds. */
async function expectDegraded(stage: Stage) {
  const say = (line: string) => stage.stranger().say(line);
  const working = await Promise.all(['/shift word:0121 k:3', '/find word:0121 k:3', '/help'].map(say));
  expect(working.map(({ isEphemeral }) => isEphemeral)).toEqual([false, false, false]);
  const refused = await Promise.all([JOB, '/play', '/stats', '/puzzle', '/jobs', '/draw n:3'].map(say));
  for (const message of refused) expect(message).toMatchObject(UNAVAILABLE);
  return working[0];
}

async function expectRecovered(stage: Stage) {
  await until(async () => !(await stage.stranger().say('/stats')).isEphemeral);
  await expectWhole(stage, await stage.stranger().say(JOB));
}

describe.skipIf(!hasRedisServer)('when Redis fails', () => {
  const limited = { SHIFTBOT_RATE_LIMIT: 30 };

  it('down at the start, each role says so in one line, and all recovers unaided', () =>
    withStage(
      [],
      async (stage) => {
        await stage.native.stop();
        const port = await freePort();
        const roles = await Promise.all([stage.launch('bot', { SHIFTBOT_HTTP_PORT: port }), stage.launch('worker')]);
        await expectDegraded(stage);
        expect(await healthAt(port)).toBe(503);
        for (const role of roles)
          expect(role.lines(/redis|ECONN/i)).toEqual([expect.stringContaining('Cannot use Redis')]);
        await stage.native.start();
        await expectRecovered(stage);
        // A trouble ends only once Redis has given no error for two seconds.
        await until(async () => (await healthAt(port)) === 200, 10_000);
      },
      limited,
    ));

  it('frozen, a job that was said to be refused never runs', () =>
    withStage(
      ['bot', 'worker'],
      async (stage) => {
        stage.native.process.child.kill('SIGSTOP');
        const first = await expectDegraded(stage);
        stage.native.process.child.kill('SIGCONT');
        await queueIsEmpty(stage);
        expect(stage.filesOf(...stage.since(first))).toEqual([]);
        await expectRecovered(stage);
        expect(await stage.redis.keys('shiftbot:job:*')).toHaveLength(1);
      },
      limited,
    ));

  it('out of memory in the middle of a job, the job goes on once there is room', () =>
    withStage(['bot', 'worker'], async (stage) => {
      onUploads(stage, [3], async (_, handle) => (await stage.redis.config('SET', 'maxmemory', 1), handle()));
      const first = await stage.stranger().say(JOB);
      await stage.processes[1].prints(/OOM/);
      expect(await stage.stranger().say('/play')).toMatchObject(UNAVAILABLE);
      await stage.redis.config('SET', 'maxmemory', 0);
      await expectWhole(stage, first);
    }));

  it('slow, with each command just in time, it still gets the user an answer, and no job', () =>
    withStage([], async (stage) => {
      const proxy = await new RedisProxy(stage.native.port).start();
      await stage.launch('bot', { REDIS_URL: proxy.url });
      proxy.lagMs = 1000;
      expect(await stage.stranger().say(JOB)).toMatchObject(UNAVAILABLE);
      await until(async () => (await stage.redis.keys('shiftbot:job:*')).length === 0);
    }));

  it('a job runs exactly if its user was told so, when the bot dies around its answer', () =>
    withStage(['bot', 'worker'], async (stage) => {
      const start = await stage.stranger().say('/help');
      for (const lands of [false, true]) {
        const bot = lands ? await stage.launch('bot') : stage.processes[0];
        stage.fault = async ({ path }, handle) =>
          path.endsWith('/callback') ? (await bot.kill(), lands ? handle() : undefined) : handle();
        stage.sandbox.interactions.command(stage.stranger(), JOB);
        await bot.exited;
      }
      // The worker reads each answer to find out, and a read that fails must not settle the question.
      const seen = new Set<string>();
      stage.fault = ({ method, path }, handle) => {
        if (method !== 'GET' || !path.startsWith('/webhooks') || seen.has(path)) return handle();
        seen.add(path);
        return { status: 503, body: {} };
      };
      await expectWhole(stage, start);
      expect(await stage.redis.keys('shiftbot:job:*')).toHaveLength(1);
    }));

  it('killed and restarted with AOF, it still has its games and waiting jobs', () =>
    withStage(['bot'], async (stage) => {
      const person = stage.stranger();
      const game = await person.press(await person.say('/play'), 'Keep');
      const first = await person.say(JOB);
      await stage.native.stop();
      await expectDegraded(stage);
      expect(await person.press(game, 'Reset')).toMatchObject(UNAVAILABLE);
      await stage.native.start();
      await stage.launch('worker');
      await expectWhole(stage, first);
      expect(textOf(await person.pressAll(game, 'Reset Reset Reset'))).toContain('Tie');
    }));

  it('set to evict, it is warned about; and with Redis gone, both roles still stop', () =>
    withStage([], async (stage) => {
      await stage.redis.config('SET', 'maxmemory-policy', 'allkeys-lru');
      const roles = await Promise.all([stage.launch('bot'), stage.launch('worker')]);
      for (const role of roles) await role.prints(/may evict keys \(allkeys-lru\)/);
      await stage.native.stop();
      expect(await Promise.all(roles.map((role) => role.kill('SIGTERM')))).toEqual([0, 0]);
    }));

  it('a record that is corrupt or newer gets a clear message, and is left alone', () =>
    withStage(['bot'], async (stage) => {
      const { redis } = stage;
      const person = stage.stranger();
      const game = await person.say('/play');
      const [gameKey, statsKey] = [`shiftbot:game:${person.last.id}`, `shiftbot:stats:${person.user.id}`];
      const saved = (await redis.get(gameKey))!;
      const damage = [
        [saved.slice(0, 50), 'damaged'],
        [saved.replace('"trail":"1', '"trail":"7'), 'damaged'],
        [saved.replace('"v":1', '"v":2'), 'newer version'],
      ];
      const jobs = [];
      for (const [record, cause] of damage) {
        await redis.mset(gameKey, record, statsKey, record);
        for (const answer of [
          await person.press(game, 'Keep'),
          await person.say('/stats'),
          await person.say('/puzzle kind:moves'),
        ]) {
          expect(answer).toMatchObject({ isEphemeral: true, content: expect.stringContaining(cause) });
        }
        expect(await redis.mget(gameKey, statsKey)).toEqual([record, record]);
      }
      await redis.set(gameKey, saved);
      expect(textOf(await person.press(game, 'Reset'))).toContain('Bob wins');
      expect(await redis.get(statsKey)).toBe(damage[2][0]);

      for (const [from, to, cause] of [
        ['"v":1', '"v":99', 'newer version'],
        ['"n":20', '"n":-1', 'damaged'],
      ]) {
        const message = await person.say(JOB);
        const key = `shiftbot:queue:${BOT.id}:small:i${person.last.id}`;
        const data = (await redis.hget(key, 'data'))!.replace(from, to);
        await redis.hset(key, 'data', data);
        jobs.push({ message, key, data, cause });
      }
      await stage.launch('worker');
      for (const { message, key, data, cause } of jobs) {
        await until(() => message.content.includes(cause));
        expect([await redis.hget(key, 'data'), labelsOf(message)]).toEqual([data, []]);
      }
      await until(async () => (await redis.zcard(`shiftbot:queue:${BOT.id}:small:delayed`)) === 2);
      await person.press(await person.press(await person.say('/stats'), 'Erase'), 'Yes');
      await until(async () => !(await stage.dumpRedis()).includes(person.user.id));
    }));
});
