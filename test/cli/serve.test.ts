import { readFileSync, readdirSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { startEmbeddedRedis } from '../../src/embedded/index.js';
import { Sandbox } from '../../src/sandbox/index.js';
import { SERVER, USERS } from '../../src/sandbox/world.js';
import { BIN, IS_WINDOWS, Process, STOPPED, shiftbot, temporaryFolder, until } from '../support/processes.js';
import { Person, textOf } from '../support/stage.js';

let folder: ReturnType<typeof temporaryFolder>;
let sandbox: Sandbox;
const running: Process[] = [];
const snapshot = () => join(folder.path, 'shiftbot-data/redis.snapshot');
const savedAt = () => statSync(snapshot(), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function start(env = {}, ...args: string[]) {
  running.push(shiftbot(args, folder.path, { DISCORD_TOKEN: sandbox.token, DISCORD_API_URL: sandbox.apiUrl, ...env }));
  return running.at(-1)!;
}

/** Ends a Shiftbot, and waits for the last snapshot, which its Redis writes afterwards if it was killed. */
async function end(process: Process, signal: NodeJS.Signals) {
  const before = savedAt();
  const code = await process.kill(signal);
  await until(() => savedAt() > before);
  return code;
}

async function expectOneLine(process: Process, cause: string) {
  expect([await process.exited, process.output.trimEnd().split('\n')]).toEqual([1, [expect.stringContaining(cause)]]);
}

beforeEach(async () => {
  folder = temporaryFolder();
  sandbox = await new Sandbox().start(0);
});
afterEach(async () => {
  await Promise.all(running.splice(0).map((process) => process.kill('SIGTERM')));
  await sandbox.stop();
  folder.remove();
});

describe('shiftbot, with a token and the embedded Redis', () => {
  it('prints the invite link, keeps games over a stop, a kill and a torn snapshot, and refuses a second start', async () => {
    const person = new Person(sandbox, USERS[0], SERVER);
    const first = start();
    await first.prints(/Invite it to a server: https:\/\/discord.com\/oauth2\/authorize\?client_id=\d+/);
    const game = await person.say('/play');
    expect((await person.ask('/generate n:3')).attachments).toHaveLength(1);
    await expectOneLine(start(), 'Another Shiftbot');
    expect(await end(first, 'SIGTERM')).toBe(STOPPED);
    if (!IS_WINDOWS) expect(statSync(snapshot()).mode & 0o077).toBe(0);

    const second = start();
    await second.prints(/is running/);
    await person.press(game, 'Keep');
    await end(second, 'SIGKILL');

    const third = start();
    await third.prints(/is running/);
    const movedAt = Date.now();
    expect(textOf(await person.press(game, 'Reset'))).toContain('Round 7');
    await until(() => savedAt() > movedAt);
    await end(third, 'SIGINT');
    truncateSync(snapshot(), 100);

    await start().prints(/last good one was loaded[^]*is running/);
    expect(textOf(await person.pressAll(game, 'Reset Reset'))).toContain('Tie');
    expect(readdirSync(join(folder.path, 'shiftbot-data')).filter((name) => name.includes('torn'))).toHaveLength(1);
  });

  it.skipIf(IS_WINDOWS)("stops when npm's shell is killed in its place", async () => {
    const env = { DISCORD_TOKEN: sandbox.token, DISCORD_API_URL: sandbox.apiUrl, npm_lifecycle_event: 'start' };
    const shell = new Process('sh', ['-c', '"$0" "$1"; true', process.execPath, BIN], folder.path, env);
    await shell.prints(/is running/);
    // This waits until the program, too, has closed the output that it shares with the shell.
    await shell.kill('SIGTERM');
    expect(readdirSync(join(folder.path, 'shiftbot-data'))).not.toContain('lock');
  });

  it('reads .env, also as Windows saves it', async () => {
    writeFileSync(join(folder.path, '.env'), Buffer.from('\ufeffSHIFTBOT_RATE_LIMIT=many\r\n', 'utf16le'));
    await expectOneLine(start(), 'SHIFTBOT_RATE_LIMIT must be a whole number');
  });

  it.each([
    [[], { DISCORD_TOKEN: 'wrong' }, 'Discord refused DISCORD_TOKEN'],
    [['worker'], { DISCORD_TOKEN: 'wrong', REDIS_URL: 'redis://127.0.0.1:1' }, 'Discord refused DISCORD_TOKEN'],
    [[], { DISCORD_TOKEN: '', SHIFTBOT_SANDBOX_PORT: 'off' }, 'DISCORD_TOKEN is needed'],
    [[], { SHIFTBOT_SANDBOX_PORT: '70000' }, 'SHIFTBOT_SANDBOX_PORT must be'],
    [['bot'], {}, 'needs REDIS_URL'],
    [[], { REDIS_URL: 'localhost' }, 'REDIS_URL must be a redis:// or rediss:// URL'],
    [[], { SHIFTBOT_SHARDS: '2', SHIFTBOT_SHARD_COUNT: '2' }, 'SHIFTBOT_SHARD_COUNT'],
    [[], { DISCORD_GUILD_ID: '999999999999999999' }, 'Invite it first: https://'],
  ])('%j with %j stops with one clear line', (args, env, cause) => expectOneLine(start(env, ...args), cause));

  it('says so if the sandbox port is taken', () => {
    return expectOneLine(
      start({ DISCORD_TOKEN: '', SHIFTBOT_SANDBOX_PORT: new URL(sandbox.url).port }),
      'is in use. Set SHIFTBOT_SANDBOX_PORT',
    );
  });
});

describe('the embedded Redis', () => {
  it('needs its password, and is gone once stopped', async () => {
    const server = await startEmbeddedRedis(folder.path, console.warn);
    const options = { protocol: 2, enableReadyCheck: false, retryStrategy: () => null } as const;
    const connect = () =>
      new Redis(Number(new URL(server.url).port), '127.0.0.1', options).on('error', () => undefined);
    await expect(connect().get('x')).rejects.toThrow('NOAUTH');
    await server.stop();
    await expect(connect().get('x')).rejects.toThrow('closed');
  });

  it.each([
    ['{"v":2}', 'newer version'],
    ['{"v":1,"sha256":"0","entries":[]}', 'damaged'],
  ])('refuses the snapshot %s when there is no other, and leaves it', async (text, cause) => {
    const path = join(folder.path, 'redis.snapshot');
    writeFileSync(path, text);
    await expect(startEmbeddedRedis(folder.path, console.warn)).rejects.toThrow(cause);
    expect(readFileSync(path, 'utf8')).toBe(text);
  });
});
