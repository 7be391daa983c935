import { expect } from 'vitest';
import { generate } from '../../src/core/index.js';
import type { ChatMessage } from '../../src/sandbox/chat.js';
import type { ApiRequest } from '../../src/sandbox/http.js';
import { findProgram, until } from './processes.js';
import { Stage, isUpload } from './stage.js';

export const hasRedisServer = findProgram('redis-server') !== undefined;

/** With `PART_LIMIT`, this comes in a dozen parts, over two messages. */
export const JOB = '/generate n:20';
export const PART_LIMIT = 16_000;
const EXPECTED = Buffer.concat([...generate({ n: 20 })]);

/** A stage of its own on native Redis. Short locks only shorten the waiting. */
export async function withStage(
  roles: ('bot' | 'worker')[],
  test: (stage: Stage) => Promise<void>,
  env = {},
  expectedError?: RegExp,
) {
  const stage = new Stage({ SHIFTBOT_LOCK_SECONDS: 3, ...env });
  stage.sandbox.rules.uploadLimit = PART_LIMIT;
  await stage.start('native', ...roles);
  await test(stage).finally(() => stage.stop(expectedError));
}

/** Puts `fault` in the way of the uploads with these numbers, counted from 1. */
export function onUploads(stage: Stage, numbers: number[], fault: Stage['fault']) {
  let count = 0;
  stage.fault = (request: ApiRequest, handle) =>
    isUpload(request) && numbers.includes(++count) ? fault(request, handle) : handle();
}

export const queueIsEmpty = (stage: Stage) =>
  until(async () => (await stage.redis.keys('shiftbot:queue:*:i[0-9]*')).length === 0);

/** The promise: the complete output, each file once, and no token left behind. */
export async function expectWhole(stage: Stage, first: ChatMessage) {
  await queueIsEmpty(stage);
  const { files, bytes } = await stage.outputOf(first);
  expect(new Set(files.map(({ name }) => name)).size).toBe(files.length);
  expect(bytes.equals(EXPECTED)).toBe(true);
  expect(await stage.dumpRedis()).not.toContain('aW50ZXJhY3Rpb246');
  return files;
}
