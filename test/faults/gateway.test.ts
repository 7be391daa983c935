import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { SERVER, type Place } from '../../src/sandbox/world.js';
import { hasRedisServer, withStage } from '../support/faults.js';
import { freePort, healthAt, until } from '../support/processes.js';
import type { Stage } from '../support/stage.js';

const TROUBLE = /"level":"(warn|error)"/;
const serverOn = (shard: number): Place => ({ ...SERVER, guildId: String(((1n << 36n) + BigInt(shard)) << 22n) });

/** Asks on each shard as soon as it has a session. The sandbox, like Discord, takes no answer after three seconds. */
async function expectEachShardAnswers(stage: Stage, count: number) {
  const { gateway, rateLimits } = stage.sandbox;
  const askOn = async (shard: number) => {
    await until(() => gateway.shards.includes(shard));
    const connected = gateway.shards.length;
    await stage.stranger(serverOn(shard)).say('/shift word:0121 k:3');
    return connected;
  };
  const connectedWhenAsked = await Promise.all([...Array(count).keys()].map(askOn));
  expect(connectedWhenAsked.sort()).toEqual([1, 2, 3, 4]);
  expect(rateLimits.refused).toEqual([]);
}

describe.skipIf(!hasRedisServer).concurrent('four shards identify within the limit, and each answers at once', () => {
  it('in one process, which is healthy once it has them all', () =>
    withStage([], async (stage) => {
      Object.assign(stage.sandbox.rules, { rateSecondMs: 1000, advisedShards: 4 });
      const port = await freePort();
      const answered = expectEachShardAnswers(stage, 4);
      await stage.launch('bot', { SHIFTBOT_HTTP_PORT: port });
      expect(await healthAt(port)).toBe(503);
      await answered;
      expect(await healthAt(port)).toBe(200);
    }));

  it('in two processes that start together', () =>
    withStage([], async (stage) => {
      stage.sandbox.rules.rateSecondMs = 1000;
      // Commands can be typed only once they are registered, which the other process may not wait for.
      stage.fault = async ({ path }, handle) => {
        if (path === '/gateway/bot') await until(() => stage.sandbox.registry.offered.length);
        return handle();
      };
      for (const shards of ['0,1', '2,3']) stage.spawn('bot', { SHIFTBOT_SHARD_COUNT: 4, SHIFTBOT_SHARDS: shards });
      await expectEachShardAnswers(stage, 4);
    }));
});

describe.skipIf(!hasRedisServer)('a bot waits for the gateway', () => {
  it('and logs once: when /gateway/bot fails, when the gateway refuses it at the start, and later', () =>
    withStage([], async (stage) => {
      const { gateway } = stage.sandbox;
      let failures = 0;
      stage.fault = ({ path }, handle) => (path === '/gateway/bot' && ++failures <= 8 ? { status: 502 } : handle());
      gateway.isDown = true;
      const port = await freePort();
      const bot = stage.spawn('bot', { SHIFTBOT_HTTP_PORT: port });
      const sitOutOutage = async (outages: number) => {
        await until(() => bot.lines(/cannot connect to the gateway/).length === outages);
        await sleep(2000);
        expect(await healthAt(port)).toBe(503);
        gateway.isDown = false;
        await until(async () => (await healthAt(port)) === 200);
        expect((await stage.stranger().say('/shift word:0121 k:3')).isEphemeral).toBe(false);
      };
      await sitOutOutage(1);
      gateway.isDown = true;
      gateway.drop();
      await sitOutOutage(2);

      const causes = ['Cannot reach Discord', 'answers again', '503', 'is back', 'has lost', '503', 'is back'];
      expect(bot.lines(TROUBLE)).toEqual(causes.map((cause) => expect.stringContaining(cause)));
      expect(gateway.shards).toEqual([0]);
    }));

  it('but not with a token that is refused there', () =>
    withStage([], async (stage) => {
      const refusal = { status: 401, body: { code: 0, message: '401: Unauthorized' } };
      stage.fault = ({ path }, handle) => (path === '/gateway/bot' ? refusal : handle());
      const bot = stage.spawn('bot');
      expect([await bot.exited, bot.lines(/./)]).toEqual([1, [expect.stringContaining('refused DISCORD_TOKEN')]]);
    }));

  it('but not for Redis, before it identifies', () =>
    withStage([], async (stage) => {
      await stage.native.stop();
      await stage.launch('bot', { SHIFTBOT_SHARD_COUNT: 1, SHIFTBOT_SHARDS: 0 });
      expect(stage.sandbox.gateway.shards).toEqual([0]);
    }));
});
