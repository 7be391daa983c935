import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { describe, expect, it } from 'vitest';
import { JOB, expectWhole, hasRedisServer, onUploads, withStage } from '../support/faults.js';
import { NativeRedis, freePort, temporaryFolder, until } from '../support/processes.js';
import { RedisProxy } from '../support/proxy.js';
import { textOf, type Stage } from '../support/stage.js';

const RECOVERY_MS = 10_000;

/** Promotes a real replica in the middle of a job, and moves the address a second later, as DNS would. */
async function expectRecovery(stage: Stage, retire: (old: Redis, newPort: number) => unknown) {
  const folder = temporaryFolder();
  const replica = new NativeRedis(folder.path, await freePort());
  const old = stage.redis;
  try {
    await old.config('SET', 'repl-diskless-sync-delay', 0);
    await replica.start('--replicaof', '127.0.0.1', String(stage.native.port));
    await replica.process.prints(/sync: Finished with success/);
    stage.redis = new Redis(replica.url, { protocol: 2 }).on('error', () => undefined);
    const address = await new RedisProxy(stage.native.port).start();
    const [, worker] = await Promise.all(
      (['bot', 'worker'] as const).map((role) => stage.launch(role, { REDIS_URL: address.url })),
    );
    const person = stage.stranger();
    const game = await person.press(await person.say('/play'), 'Keep');

    let isPromoted = false;
    onUploads(stage, [3], async (_, handle) => {
      await old.set('caught-up', 1);
      await until(() => stage.redis.get('caught-up'));
      await stage.redis.replicaof('NO', 'ONE');
      await retire(old, replica.port);
      isPromoted = true;
      return handle();
    });
    const first = await person.say(JOB);
    await until(() => isPromoted);
    await sleep(1000);
    address.port = replica.port;
    const movedAt = Date.now();

    await until(() => stage.filesOf(...stage.since(first)).length > 3);
    await until(async () => !(await stage.stranger().say('/play')).isEphemeral);
    expect(Date.now() - movedAt).toBeLessThan(RECOVERY_MS);
    await expectWhole(stage, first);
    expect(textOf(await person.pressAll(game, 'Reset Reset Reset'))).toContain('Tie');
    await worker.prints(/"kind":"review"/);
    await expectWhole(stage, await person.say(JOB));
  } finally {
    old.disconnect();
    await replica.stop();
    folder.remove();
  }
}

describe.skipIf(!hasRedisServer)('bot and worker follow the address to a new primary, with a job in flight', () => {
  const defaultLock = { SHIFTBOT_LOCK_SECONDS: 15 };

  it('when the old one stays connected, as a replica', () =>
    withStage([], (stage) => expectRecovery(stage, (old, port) => old.replicaof('127.0.0.1', port)), defaultLock));

  it('when the old one stays connected, and is silent', () =>
    withStage([], (stage) => expectRecovery(stage, () => stage.native.process.child.kill('SIGSTOP')), defaultLock));
});

it.skipIf(!hasRedisServer)('an idle bot and worker leave a silent primary in time, on every connection', () =>
  withStage(
    [],
    async (stage) => {
      const folder = temporaryFolder();
      const old = await new NativeRedis(folder.path, await freePort()).start();
      try {
        const address = await new RedisProxy(old.port).start();
        await Promise.all((['bot', 'worker'] as const).map((role) => stage.launch(role, { REDIS_URL: address.url })));
        old.process.child.kill('SIGSTOP');
        address.port = stage.native.port;
        const movedAt = Date.now();
        // The test's own, the bot's, the worker's, and one on which each of the three queues waits for a job.
        await until(async () => (await stage.redis.info('clients')).includes('connected_clients:6'));
        expect(Date.now() - movedAt).toBeLessThan(RECOVERY_MS);
        await expectWhole(stage, await stage.stranger().say(JOB));
      } finally {
        await old.stop();
        folder.remove();
      }
    },
    { SHIFTBOT_LOCK_SECONDS: 15 },
  ),
);
