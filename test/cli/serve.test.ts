import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { describe, expect, it } from 'vitest';
import { startEmbeddedRedis } from '../../src/embedded/index.js';
import { expectOneLine, useHost } from '../support/host.js';

const host = useHost();
const { start } = host;

describe('shiftbot, set up wrongly', () => {
  it('reads .env, also as Windows saves it', async () => {
    writeFileSync(join(host.folder.path, '.env'), Buffer.from('\ufeffSHIFTBOT_RATE_LIMIT=many\r\n', 'utf16le'));
    await expectOneLine(start(), 'SHIFTBOT_RATE_LIMIT must be a whole number');
  });

  it('asks for percent-encoding when a # in the password of REDIS_URL starts a comment in .env', async () => {
    writeFileSync(join(host.folder.path, '.env'), 'REDIS_URL=redis://:se#cret@127.0.0.1:6379\n');
    await expectOneLine(start(), 'percent-encode');
  });

  it.each([
    [[], { DISCORD_TOKEN: '', SHIFTBOT_SANDBOX_PORT: 'off' }, 'DISCORD_TOKEN is needed'],
    [[], { SHIFTBOT_SANDBOX_PORT: '70000' }, 'SHIFTBOT_SANDBOX_PORT must be'],
    [['bot'], {}, 'needs REDIS_URL'],
    [[], { REDIS_URL: 'localhost' }, 'REDIS_URL must be a redis:// or rediss:// URL'],
    [[], { SHIFTBOT_SHARDS: '2', SHIFTBOT_SHARD_COUNT: '2' }, 'SHIFTBOT_SHARD_COUNT'],
  ])('%j with %j stops with one clear line', (args, env, cause) => expectOneLine(start(env, ...args), cause));

  it('says so if the sandbox port is taken', () => {
    return expectOneLine(
      start({ DISCORD_TOKEN: '', SHIFTBOT_SANDBOX_PORT: new URL(host.sandbox.url).port }),
      'is in use. Set SHIFTBOT_SANDBOX_PORT',
    );
  });
});

describe('the embedded Redis', () => {
  it('needs its password, and is gone once stopped', async () => {
    const server = await startEmbeddedRedis(host.folder.path, console.warn);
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
    const path = join(host.folder.path, 'redis.snapshot');
    writeFileSync(path, text);
    await expect(startEmbeddedRedis(host.folder.path, console.warn)).rejects.toThrow(cause);
    expect(readFileSync(path, 'utf8')).toBe(text);
  });
});
