import { expect, it } from 'vitest';
import { loginWaitMs } from '../../src/bot/logins.js';

const DAY_MS = 86_400_000;

it.each([1, 4, 16])('%i shards whose sessions never last use under half of 1,000 logins in a day', (shards) => {
  let logins = 0;
  for (let time = 0; time < DAY_MS; time += loginWaitMs(logins, shards)) logins++;
  expect(logins * shards).toBeLessThan(500);
});
