import { MessageFlags } from 'discord-api-types/v10';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { until, type Process } from '../support/processes.js';
import { Stage, isUpload } from '../support/stage.js';

const stage = new Stage();
let worker: Process;
beforeAll(async () => {
  await stage.start('embedded', 'bot');
  worker = await stage.launch('worker');
  await until(async () => (await stage.redis.keys('*workers*')).length > 0);
});
afterAll(() => stage.stop());

/** Plays a game to its end, and returns the worker's log of its picture. */
async function logOfReview() {
  const person = stage.stranger();
  await person.pressAll(await person.say('/play'), 'Keep Reset Reset Reset');
  await worker.prints(new RegExp(`${person.last.id}.*Job ended`));
  return worker.lines(new RegExp(person.last.id)).map((line) => JSON.parse(line));
}

it("sends the card's flag with its picture", async () => {
  expect(await logOfReview()).toMatchObject([{ outcome: 'done' }]);
  await until(() => stage.requests.some(({ method }) => method === 'PATCH'));
  expect(stage.requests.find(({ method }) => method === 'PATCH')!.body).toMatchObject({
    flags: MessageFlags.IsComponentsV2,
  });
});

it('sends no content with a move on a card', async () => {
  await logOfReview();
  const updates = stage.requests
    .map(({ body }) => body as { type?: number; data: object })
    .filter((body) => body?.type === 7);
  expect(updates.length).toBeGreaterThan(3);
  for (const { data } of updates) expect(data).not.toHaveProperty('content');
});

it.each([
  [{ code: 50013, message: 'Missing Permissions' }, 'Missing Permissions'],
  [
    {
      code: 50035,
      message: 'Invalid Form Body',
      errors: { flags: { _errors: [{ code: 'BAD', message: 'No flag' }] } },
    },
    'Invalid Form Body flags[BAD]: No flag',
  ],
])("warns with Discord's reason when the picture is refused: %j", async (body, reason) => {
  stage.fault = (request, handle) => (isUpload(request) ? { status: 403, body } : handle());
  expect(await logOfReview()).toMatchObject([{ level: 'warn', reason }, { outcome: 'undelivered' }]);
});
