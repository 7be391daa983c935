// Redis as hosting companies offer it: behind a proxy or TLS, with commands taken away, and paid for by the command.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer as createTlsServer } from 'node:tls';
import { describe, it } from 'vitest';
import { listen } from '../../src/infra/service.js';
import { JOB, expectWhole, hasRedisServer, withStage } from '../support/faults.js';
import { onlyName } from '../support/preloads.js';
import { ROOT, findProgram, until } from '../support/processes.js';
import type { Stage } from '../support/stage.js';

const ROLES = ['bot', 'worker'] as const;
const portOf = (server: Server) => listen(server.unref(), 0, '127.0.0.1', '');

/** Joins a client to the stage's Redis. `change` may rewrite what Redis answers. */
function relay(stage: Stage, client: Socket, change = (text: string) => text) {
  const server = connect(stage.native.port, '127.0.0.1');
  client.on('error', () => undefined).pipe(server);
  server.on('data', (data) => client.write(change(data.toString('latin1')), 'latin1'));
  server.on('error', () => undefined).on('close', () => client.destroy());
}

/** By a snapshot, since Redis cannot load a log of changes that has a command it lacks. */
async function restartRedis(stage: Stage, ...settings: string[]) {
  await stage.redis.save();
  await stage.native.stop();
  await stage.native.start('--appendonly', 'no', ...settings);
}

describe.skipIf(!hasRedisServer)("a Redis that cannot do the work is logged once, in Redis's words", () => {
  it.concurrent.for([
    ['BZPOPMIN', /unknown command 'bzpopmin'/],
    ['XADD', /Unknown Redis command called from/],
    ['RPOPLPUSH', /Unknown Redis command called from/],
  ] as const)('when it lacks %s, and the job runs once it has it', ([command, words], { expect }) =>
    withStage(['bot'], async (stage) => {
      const first = await stage.stranger().say(JOB);
      await stage.processes[0].prints(/Interaction handled/);
      await restartRedis(stage, '--rename-command', command, '');
      const worker = await stage.spawnMonitored('worker');
      await worker.prints(words);
      await stage.redis.config('RESETSTAT');
      await sleep(4000);
      const errors = Number(/total_error_replies:(\d+)/.exec(await stage.redis.info('stats'))![1]);
      expect([await worker.health(), await worker.troubles()]).toEqual([503, ['redis']]);
      expect(worker.warnings).toEqual([expect.stringMatching(words)]);
      expect(errors).toBeLessThan(50);
      await restartRedis(stage);
      await expectWhole(stage, first);
    }),
  );

  it.concurrent('when it accepts connections and then closes them', ({ expect }) =>
    withStage([], async (stage) => {
      let isClosing = true;
      const port = await portOf(createServer((client) => (isClosing ? client.destroy() : relay(stage, client))));
      const env = { REDIS_URL: `redis://127.0.0.1:${port}` };
      const roles = await Promise.all(ROLES.map((role) => stage.spawnMonitored(role, env)));
      for (const role of roles) {
        await role.prints(/is running/);
        expect([await role.health(), role.warnings]).toEqual([503, [expect.stringContaining('then closes them')]]);
      }
      isClosing = false;
      for (const role of roles) await role.untilHealth(200);
      await expectWhole(stage, await stage.stranger().say(JOB));
    }),
  );
});

describe.skipIf(!hasRedisServer)('a Redis that will never do stops the process with one line', () => {
  it.concurrent('when it is too old', ({ expect }) =>
    withStage([], async (stage) => {
      // The same length, so that the answer stays well formed.
      const age = (text: string) => text.replace(/redis_version:\d/, 'redis_version:4');
      const port = await portOf(createServer((client) => relay(stage, client, age)));
      const bot = stage.spawn('bot', { REDIS_URL: `redis://127.0.0.1:${port}` });
      await bot.prints(/\n/);
      expect(bot.lines(/./)).toEqual([expect.stringMatching(/too old: version 4.*needs Redis 5/)]);
      expect([await bot.exited, stage.sandbox.gateway.logins]).toEqual([1, 0]);
    }),
  );

  it.concurrent.for([
    ['--rename-command', 'SELECT', ''],
    ['--user', 'default', 'on', 'nopass', '~*', '+@all', '-select'],
  ])('when it refuses SELECT by %s', (flags, { expect }) =>
    withStage([], async (stage) => {
      await stage.native.stop();
      await stage.native.start(...flags);
      const bot = stage.spawn('bot', { REDIS_URL: `${stage.native.url}/3` });
      await bot.prints(/does not let me select a database/);
      expect(await bot.exited).toBe(1);
    }),
  );

  it.concurrent('when it has no database of that number, also if it was down at the start', ({ expect }) =>
    withStage([], async (stage) => {
      const env = { REDIS_URL: `${stage.native.url}/99` };
      const bot = stage.spawn('bot', env);
      await bot.prints(/\n/);
      expect(bot.lines(/./)).toEqual([expect.stringContaining('has no database with the number')]);
      await stage.native.stop();
      const worker = await stage.launch('worker', env);
      await stage.native.start();
      expect([await bot.exited, await worker.exited, await stage.redis.dbsize()]).toEqual([1, 1, 0]);
    }),
  );
});

describe.skipIf(!hasRedisServer)('a hosted Redis', () => {
  it.concurrent('that lacks AUTH, and so quotes the password, gets none into the log', ({ expect }) =>
    withStage([], async (stage) => {
      await stage.native.stop();
      await stage.native.start('--rename-command', 'AUTH', '');
      const REDIS_URL = stage.native.url.replace('//', '//:s3cretpw@');
      const worker = stage.spawn('worker', { REDIS_URL, SHIFTBOT_LOG_LEVEL: 'debug' });
      await worker.prints(/"err":.*unknown command/);
      expect(worker.output).not.toContain('s3cretpw');
    }),
  );

  it.concurrent.skipIf(!findProgram('openssl'))(
    'that routes by name connects, once its certificate is trusted',
    ({ expect }) =>
      withStage([], async (stage) => {
        const NAME = 'redis.invalid';
        const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(stage.folder.path, name));
        const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${NAME}`.split(' ');
        execFileSync('openssl', [...request, '-keyout', key, '-out', cert], { stdio: 'pipe' });
        const server = createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, (client) =>
          client.servername === NAME ? relay(stage, client) : client.destroy(),
        );
        const env = { ...onlyName(NAME), REDIS_URL: `rediss://${NAME}:${await portOf(server)}` };

        const roles = await Promise.all(ROLES.map((role) => stage.launch(role, { ...env, NODE_EXTRA_CA_CERTS: cert })));
        await expectWhole(stage, await stage.stranger().say(JOB));
        expect(roles.flatMap(({ warnings }) => warnings)).toEqual([]);
        const untrusting = await stage.launch('worker', env);
        expect(untrusting.warnings).toEqual([expect.stringMatching(/do not trust.*NODE_EXTRA_CA_CERTS/)]);
      }),
  );

  it.concurrent("with the manual's permissions still gets the warning about eviction", ({ expect }) =>
    withStage([], async (stage) => {
      const [, acl] = /`(~shiftbot:.*?)`/.exec(readFileSync(join(ROOT, 'docs/operations.md'), 'utf8'))!;
      await stage.redis.call('ACL', 'SETUSER', 'shiftbot', 'on', '>secret', ...acl.split(' '));
      await stage.redis.config('SET', 'maxmemory-policy', 'allkeys-lru');
      const bot = await stage.launch('bot', { REDIS_URL: stage.native.url.replace('//', '//shiftbot:secret@') });
      expect(bot.warnings).toEqual([expect.stringContaining('may evict keys')]);
    }),
  );

  it.concurrent('gets at most 140 commands a minute from an idle bot and worker', ({ expect, annotate }) =>
    withStage(
      ['bot', 'worker'],
      async (stage) => {
        // One turn of the slowest timers.
        const WINDOW_MS = 20_000;
        // With a daily post set up, its queue has a delayed job, which BullMQ polls for.
        await stage.player(0).say('/daily channel:#puzzles');
        await until(() => stage.requests.some(({ path }) => path.endsWith('/messages')));
        const monitor = await stage.redis.monitor();
        await sleep(2000);
        const counts = { sent: 0, inScripts: 0 };
        monitor.on('monitor', (_time, _args, source) => counts[source === 'lua' ? 'inScripts' : 'sent']++);
        await sleep(WINDOW_MS);
        monitor.disconnect();
        const [sent, inScripts] = Object.values(counts).map((count) => (count * 60_000) / WINDOW_MS);
        await annotate(`${sent} commands a minute, and ${inScripts} more inside their scripts`);
        expect(sent).toBeLessThanOrEqual(140);
      },
      { SHIFTBOT_LOCK_SECONDS: 15 },
    ),
  );
});
