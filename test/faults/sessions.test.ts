// Faults of the gateway that discord.js does not get out of by itself. These wait in real time, and so start together.
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, it } from 'vitest';
import { listen } from '../../src/infra/service.js';
import { hasRedisServer, withStage } from '../support/faults.js';
import { onlyName, shortMinute } from '../support/preloads.js';
import { until } from '../support/processes.js';

async function startFailingHost() {
  const server = createServer((_, response) => response.writeHead(503).end()).unref();
  return `ws://127.0.0.1:${await listen(server, 0, '127.0.0.1', '')}`;
}

describe.skipIf(!hasRedisServer).concurrent('a bot', () => {
  it.for([
    ['answers 503', startFailingHost, '503'],
    ['has lost its name', () => 'ws://resume.invalid', 'ENOTFOUND'],
  ] as const)('whose resume host %s is back within 30 s, by the main gateway', ([, resumeUrl, cause], { expect }) =>
    withStage([], async (stage) => {
      const { gateway } = stage.sandbox;
      gateway.resumeUrl = await resumeUrl();
      const bot = await stage.launchMonitored('bot', onlyName('unused.invalid'));
      gateway.drop();
      await bot.untilHealth(503);
      await until(() => gateway.logins === 2, 30_000);
      await bot.untilHealth(200);
      expect((await stage.stranger().say('/shift word:0121 k:3')).isEphemeral).toBe(false);
      expect(bot.warnings).toEqual(['has lost', cause, 'is back'].map((text) => expect.stringContaining(text)));
    }),
  );

  it('whose every session is invalidated waits longer each time, and says why', ({ expect }) =>
    withStage([], async (stage) => {
      const { gateway } = stage.sandbox;
      const bot = await stage.launchMonitored('bot');
      for (const logins of [2, 3]) {
        gateway.invalidate();
        await until(() => gateway.logins === logins);
      }
      gateway.invalidate();
      // discord.js by itself would log in within 7 s, and the wait before the last login was 10 s.
      await sleep(12_000);
      expect([gateway.logins, await bot.health(), await bot.troubles()]).toEqual([3, 503, ['gateway']]);
      expect(bot.warnings.at(-1)).toMatch(/keeps losing its session. It waits \d+ s/);
    }));

  it("leaves the last of the day's logins unused, at the start and later, until Discord gives new ones", ({ expect }) =>
    withStage([], async (stage) => {
      const { gateway } = stage.sandbox;
      let limit = { remaining: 5, reset_after: 3000 };
      stage.fault = ({ path }, handle) => {
        const response = handle();
        if (path === '/gateway/bot')
          Object.assign((response.body as { session_start_limit: object }).session_start_limit, limit);
        return response;
      };
      const bot = await stage.spawnMonitored('bot');
      await until(() => gateway.logins > 0 || bot.warnings.length > 0);
      expect([gateway.logins, await bot.health()]).toEqual([0, 503]);
      limit = { remaining: 1000, reset_after: 86_400_000 };
      await bot.untilHealth(200);

      limit = { remaining: 7, reset_after: 3_600_000 };
      gateway.invalidate();
      await bot.prints(/waits 60 min to log in. Only 7 of the day's logins are left/);
      expect([gateway.logins, await bot.health()]).toEqual([1, 503]);
    }));

  it('whose shard neither connects nor tries again exits, for its supervisor to restart it', ({ expect }) =>
    withStage([], async (stage) => {
      const { gateway } = stage.sandbox;
      const bot = await stage.launch('bot', shortMinute(8000));
      gateway.ignoresResumes = true;
      gateway.drop();
      await until(() => bot.child.exitCode !== null);
      expect(await bot.exited).toBe(1);
      expect(bot.lines(/./).at(-1)).toContain('Shard 0 has neither connected nor tried again');
    }));
});
