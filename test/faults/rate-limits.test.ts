import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { Sandbox } from '../../src/sandbox/index.js';
import { SERVER } from '../../src/sandbox/world.js';
import { JOB, expectWhole, hasRedisServer, onUploads, withStage } from '../support/faults.js';

it("the sandbox counts down in Discord's headers, and then answers 429", async () => {
  const sandbox = await new Sandbox().start(0);
  // Windows that outlast the test.
  sandbox.rules.rateSecondMs = 60_000;
  const send = async (count: number, method: string, path: string) => {
    const headers = { authorization: `Bot ${sandbox.token}`, 'content-type': 'application/json' };
    const body = method === 'POST' ? '{"content":"x"}' : null;
    const answers = [];
    while (answers.length < count) {
      const response = await fetch(`${sandbox.apiUrl}/v10${path}`, { method, headers, body });
      answers.push({ status: response.status, ...Object.fromEntries(response.headers), body: await response.json() });
    }
    return answers;
  };
  const posts = await send(6, 'POST', `/channels/${SERVER.channelId}/messages`);
  const reads = await send(45, 'GET', '/applications/@me');
  const [webhook] = await send(1, 'GET', '/webhooks/1/token/messages/@original');
  await sandbox.stop();

  expect(posts).toMatchObject([
    ...['4', '3', '2', '1', '0'].map((left) => ({ status: 200, 'x-ratelimit-remaining': left })),
    { status: 429, 'x-ratelimit-limit': '5', 'x-ratelimit-scope': 'user', 'retry-after': '300' },
  ]);
  expect(reads.slice(-2)).toMatchObject([
    { status: 200 },
    { status: 429, 'x-ratelimit-global': 'true', body: { global: true } },
  ]);
  expect(webhook).toMatchObject({ status: 404, 'x-ratelimit-bucket': 'webhook' });
});

it.skipIf(!hasRedisServer)(
  'a job shows its progress and delivers a dozen parts within the limits, at their true length',
  () =>
    withStage(['bot', 'worker'], async (stage) => {
      stage.sandbox.rules.rateSecondMs = 1000;
      onUploads(stage, [1], (_, handle) => sleep(3000).then(handle));
      expect((await expectWhole(stage, await stage.stranger().say(JOB))).length).toBeGreaterThan(10);
      // Only the answer to a process's first follow-up tells it that follow-ups and edits share a limit.
      expect(stage.sandbox.rateLimits.refused.length).toBeLessThanOrEqual(1);
    }),
);
