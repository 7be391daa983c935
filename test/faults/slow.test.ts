// These wait in real time, and so start together.
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, it } from 'vitest';
import { JOB, expectWhole, hasRedisServer, onUploads, withStage } from '../support/faults.js';
import { until } from '../support/processes.js';
import { labelsOf } from '../support/stage.js';

describe.skipIf(!hasRedisServer).concurrent('when Discord is slow or away', () => {
  it('an upload of 21 s is sent once, and the user is mentioned at the end', ({ expect }) =>
    withStage(['bot', 'worker'], async (stage) => {
      onUploads(stage, [2], async (_, handle) => (await sleep(21_000), handle()));
      const person = stage.stranger();
      const first = await person.say(JOB);
      const files = await expectWhole(stage, first);
      expect(stage.requests.filter(({ body }) => JSON.stringify(body ?? '').includes('.txt.gz"'))).toHaveLength(
        files.length,
      );
      expect(stage.since(first).at(-1)).toMatchObject({
        pinged: [person.user.id],
        content: expect.stringContaining('SHA-256'),
      });
    }));

  it('a slow edit of the place in the queue does not land on top of the answer', ({ expect }) =>
    withStage(['bot'], async (stage) => {
      const person = stage.stranger();
      const first = await stage.stranger().say('/help');
      const ahead = await person.say('/draw n:2');
      await person.say(JOB);
      let hasLanded = false;
      stage.fault = async ({ body }, handle) => {
        if (!JSON.stringify(body ?? '').includes('number 1')) return handle();
        await stage.launch('worker').then(() => sleep(4000));
        hasLanded = true;
        return handle();
      };
      await person.press(ahead, 'Cancel');
      await until(() => hasLanded);
      await expectWhole(stage, first);
      expect(stage.since(first).flatMap(labelsOf)).toEqual(['Why']);
    }));

  it('an outage is waited out with few requests, by the worker and by a bot that starts in it', ({ expect }) =>
    withStage(['bot', 'worker'], async (stage) => {
      onUploads(stage, [3], () => ((stage.fault = () => ({ status: 503 })), undefined));
      const first = await stage.stranger().say(JOB);
      await until(() => stage.requests.some(({ status }) => status === 503));
      await stage.processes[0].kill('SIGTERM');
      const bot = stage.spawn('bot');
      await sleep(15_000);
      expect(
        stage.requests.filter(({ status, path }) => status === 503 && path.startsWith('/webhooks')).length,
      ).toBeLessThan(25);
      stage.fault = (_, handle) => handle();
      await expectWhole(stage, first);
      await bot.prints(/Cannot reach Discord[^]*is running/);
    }));

  it('a worker that is stopped during a hung upload exits, and the upload may still land', ({ expect }) =>
    withStage(['bot', 'worker'], async (stage) => {
      let exit: Promise<number | null> | undefined;
      onUploads(stage, [3], async (_, handle) => {
        exit = stage.processes[1].kill('SIGTERM');
        stage.spawn('worker');
        await sleep(20_000);
        return handle();
      });
      const first = await stage.stranger().say(JOB);
      await until(() => stage.processes[1].child.exitCode !== null);
      expect(await exit).toBe(0);
      await expectWhole(stage, first);
    }));
});
