import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { Sandbox } from '../../src/sandbox/index.js';
import { SERVER } from '../../src/sandbox/world.js';
import { JOB, expectWhole, hasRedisServer, onUploads, queueIsEmpty, withStage } from '../support/faults.js';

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

describe.skipIf(!hasRedisServer).concurrent("within Discord's rate limits, at their true length", () => {
  it('a job waits in the queue, shows its progress and delivers a dozen parts, without one 429', () =>
    withStage(['bot'], async (stage) => {
      stage.sandbox.rules.rateSecondMs = 1000;
      onUploads(stage, [1], async (_, handle) => sleep(3000).then(handle));
      const first = await stage.stranger().say(JOB);
      await stage.launch('worker');
      expect((await expectWhole(stage, first)).length).toBeGreaterThan(10);
      expect(stage.sandbox.rateLimits.refused).toEqual([]);
    }));

  it('late jobs share a channel, without one 429', () =>
    withStage(['bot'], async (stage) => {
      const { rules, chat, rateLimits } = stage.sandbox;
      rules.rateSecondMs = 1000;
      const count = 7;
      for (let start = 0; start < count; start++) await stage.stranger().say(`/generate n:8 start:${start}`);
      rules.tokenLifeMs = 0;
      await stage.launch('worker');
      await queueIsEmpty(stage);
      const names = stage.filesOf(...chat.messages.values()).map(({ name }) => name);
      expect([names.length, new Set(names).size]).toEqual([count, count]);
      expect(rateLimits.refused).toEqual([]);
    }));
});
