// A Redis that answers, but will not do what Shiftbot needs.
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { JOB, PART_LIMIT, expectWhole, hasRedisServer, withStage } from '../support/faults.js';
import { freePort, healthAt, until } from '../support/processes.js';
import { Stage, textOf } from '../support/stage.js';

describe.skipIf(!hasRedisServer)('when Redis refuses writes', () => {
  const stage = new Stage();
  const ports: number[] = [];
  const healths = () => Promise.all(ports.map(healthAt));
  const healthIs = (status: number) => until(async () => (await healths()).every((each) => each === status));

  beforeAll(async () => {
    stage.sandbox.rules.uploadLimit = PART_LIMIT;
    await stage.start('native');
    // Without INFO, which some hosts do not allow.
    await stage.redis.call('ACL', 'SETUSER', 'shiftbot', 'on', '>secret', '~shiftbot:*', '+@all', '-@dangerous');
    const REDIS_URL = stage.server.url.replace('//', '//shiftbot:secret@');
    for (const role of ['bot', 'worker'] as const) {
      ports.push(await freePort());
      await stage.launch(role, { REDIS_URL, SHIFTBOT_HTTP_PORT: ports.at(-1)! });
    }
  });
  afterAll(() => stage.stop());

  it.each([
    ['is out of memory', 'CONFIG SET maxmemory 1', 'CONFIG SET maxmemory 0'],
    // A primary on a port of the stage's own that is no Redis, so that no data ever comes from it.
    ['is read-only', 'REPLICAOF 127.0.0.1 <sandbox>', 'REPLICAOF NO ONE'],
    ['denies me permission', 'ACL SETUSER shiftbot -@write', 'ACL SETUSER shiftbot +@all -@dangerous'],
    ['has too few replicas', 'CONFIG SET min-replicas-to-write 1', 'CONFIG SET min-replicas-to-write 0'],
  ])('as it %s, the log says so once, /health is 503, and users are told the same', async (cause, harm, cure) => {
    const run = (line: string) => {
      const [command, ...args] = line.replace('<sandbox>', new URL(stage.sandbox.url).port).split(' ');
      return stage.redis.call(command, args);
    };
    const person = stage.stranger();
    const game = await person.say('/play');
    await healthIs(200);
    for (const role of stage.processes) role.output = '';

    await run(harm);
    await healthIs(503);
    for (const answer of [await person.say('/play'), await person.say(JOB), await person.press(game, 'Keep')])
      expect(answer).toMatchObject({ isEphemeral: true, content: expect.stringContaining(`(Redis) ${cause}`) });
    expect((await person.say('/shift word:0121 k:3')).isEphemeral).toBe(false);
    await sleep(2500);
    expect(await healths()).toEqual([503, 503]);

    await run(cure);
    await healthIs(200);
    for (const role of stage.processes) {
      await role.prints(/Redis is back/);
      expect(role.lines(/"level":"(warn|error)"/)).toEqual([expect.stringContaining(cause), expect.any(String)]);
      expect(role.output).not.toContain('secret');
    }
    expect(textOf(await person.pressAll(game, 'Keep Reset Reset Reset'))).toContain('Tie');
    await expectWhole(stage, await person.say(JOB));
  });
});

describe.skipIf(!hasRedisServer)('a Redis of another kind', () => {
  it('with INFO disabled, works', () =>
    withStage([], async (stage) => {
      await stage.native.stop();
      stage.redis.disconnect();
      await stage.native.start('--rename-command', 'INFO', '');
      stage.redis = new Redis(stage.server.url, { protocol: 2, enableReadyCheck: false });
      const roles = await Promise.all([stage.launch('bot'), stage.launch('worker')]);
      await expectWhole(stage, await stage.stranger().say(JOB));
      expect(roles.flatMap((role) => role.lines(/"level":"(warn|error)"/))).toEqual([]);
    }));

  it('with a password that is missing or wrong, is named once', () =>
    withStage([], async (stage) => {
      await stage.redis.config('SET', 'requirepass', 'right');
      const REDIS_URL = stage.server.url.replace('//', '//:other@');
      const roles = await Promise.all([stage.launch('bot'), stage.launch('worker', { REDIS_URL })]);
      await sleep(2500);
      expect((await stage.stranger().say('/play')).content).toContain('does not let me log in');
      for (const role of roles)
        expect(role.lines(/"level":"(warn|error)"/)).toEqual([expect.stringContaining('Check the password')]);
    }));

  it('a cluster, stops either role with one line', () =>
    withStage([], async (stage) => {
      await stage.native.stop();
      await stage.native.start('--cluster-enabled', 'yes', '--cluster-port', String(await freePort()));
      const expectRefused = async (role: 'bot' | 'worker') => {
        const process = stage.spawn(role);
        expect([await process.exited, process.lines(/./)]).toEqual([1, [expect.stringContaining('is a cluster')]]);
      };
      await expectRefused('worker');
      // Now with every slot, when it would take any one key.
      await stage.redis.call('CLUSTER', 'ADDSLOTSRANGE', 0, 16_383);
      await stage.native.process.prints(/Cluster state changed: ok/);
      await expectRefused('bot');
    }));
});
