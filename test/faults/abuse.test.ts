import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { OTHER_SERVER, SERVER } from '../../src/sandbox/world.js';
import { ROOT, freePort, until } from '../support/processes.js';
import { Stage } from '../support/stage.js';

// Two bot processes, one for each shard. The sandbox's two servers fall on different shards.
const stage = new Stage({ SHIFTBOT_RATE_LIMIT: 3, SHIFTBOT_MAX_QUEUE: 2, SHIFTBOT_SHARD_COUNT: 2 });
let monitor: string;
beforeAll(async () => {
  const port = await freePort();
  monitor = `http://127.0.0.1:${port}`;
  stage.sandbox.rules.identifyConcurrency = 2;
  await stage.start('embedded');
  await Promise.all([
    stage.launch('bot', { SHIFTBOT_SHARDS: 0, SHIFTBOT_HTTP_PORT: port }),
    stage.launch('bot', { SHIFTBOT_SHARDS: 1 }),
  ]);
});
afterAll(() => stage.stop());

it("counts a user's commands over all bot processes, and says when to retry", async () => {
  for (const place of [SERVER, OTHER_SERVER, SERVER]) await stage.player(0, place).say('/help');
  const refusal = { isEphemeral: true, content: expect.stringMatching(/rate limit.*Try again in \d+ seconds/) };
  expect(await stage.player(0, OTHER_SERVER).say('/help')).toMatchObject(refusal);
  expect((await stage.player(1).say('/help')).isEphemeral).toBe(false);
  for (const bot of stage.processes) await bot.prints(/"interactionId":"\d+".*"name":"help"/);
  expect(stage.requests.filter(({ method }) => method === 'PUT')).toHaveLength(1);
});

it('caps the whole queue, and serves health and metrics', async () => {
  const waiting = [await stage.stranger().say('/generate n:3'), await stage.stranger().say('/generate n:3')];
  expect(await stage.stranger().say('/generate n:3')).toMatchObject({
    isEphemeral: true,
    content: expect.stringMatching(/queue is full. Try again in/),
  });
  expect(await (await fetch(`${monitor}/health`)).text()).toBe('ok\n');
  // An interaction is counted once its job is released, which is after its answer.
  await until(() => stage.processes[0].lines(/"name":"generate".*Interaction handled/).length === 3);
  const metrics = await (await fetch(`${monitor}/metrics`)).text();
  expect(metrics).toContain('\nshiftbot_open_jobs 2\n');
  expect(metrics).toContain('\nshiftbot_interaction_seconds_count{name="generate",outcome="ok"} 2\n');
  const worker = await stage.launch('worker');
  await until(() => waiting.every(({ attachments }) => attachments.length > 0));
  await worker.prints(/"jobId":"i\d+".*"outcome":"done"/);
});

it('keeps no key that docs/privacy.md does not name', async () => {
  const person = stage.stranger();
  await person.pressAll(await person.say('/play'), 'Keep Reset Reset Reset');
  const doc = readFileSync(join(ROOT, 'docs/privacy.md'), 'utf8');
  const named = Array.from(
    doc.matchAll(/`(shiftbot:\S+?)`/g),
    ([, key]) => new RegExp(`^${key.replace(/<\w+>/g, '\\w+').replace('*', '.+')}$`),
  );
  const keys = await stage.redis.keys('*');
  expect(keys.length).toBeGreaterThan(10);
  expect(keys.filter((key) => !named.some((pattern) => pattern.test(key)))).toEqual([]);
});
