import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { JOB, expectWhole, hasRedisServer, onUploads, withStage } from '../support/faults.js';
import { until } from '../support/processes.js';
import { isUpload } from '../support/stage.js';

describe.skipIf(!hasRedisServer)('when a worker is lost', () => {
  it.each(['before', 'during', 'after'])('killed %s an upload, twice, its job resumes from the last part', (moment) =>
    withStage(['bot', 'worker'], async (stage) => {
      let worker = stage.processes[1];
      onUploads(stage, [3, 6], async (_, handle) => {
        const response = moment === 'before' ? undefined : handle();
        const killed = moment === 'after' ? sleep(2).then(() => worker.kill()) : worker.kill();
        void killed.then(() => (worker = stage.spawn('worker')));
        return moment === 'after' ? response : killed.then(() => undefined);
      });
      let uploads = 0;
      const { fault } = stage;
      stage.fault = (request, handle) => ((uploads += Number(isUpload(request))), fault(request, handle));
      const files = await expectWhole(stage, await stage.stranger().say(JOB));
      expect(uploads).toBeLessThanOrEqual(files.length + 2);
      expect(stage.processes).toHaveLength(4);
    }),
  );

  it('on SIGTERM it stops cleanly and hands its job on, as does the bot', () =>
    withStage(
      ['bot', 'worker'],
      async (stage) => {
        const [bot, worker] = stage.processes;
        stage.fault = async (request, handle) => (isUpload(request) && (await sleep(300)), handle());
        const first = await stage.stranger().say(JOB);
        await until(() => first.attachments.length > 1);
        expect(await Promise.all([worker.kill('SIGTERM'), bot.kill('SIGTERM')])).toEqual([0, 0]);
        expect(await stage.redis.llen('shiftbot:queue:small:wait')).toBe(1);
        stage.fault = (_, handle) => handle();
        await stage.launch('worker');
        await expectWhole(stage, first);
      },
      { SHIFTBOT_LOCK_SECONDS: 600 },
    ));

  it('frozen past its lock, it gives way to the worker that took over', () =>
    withStage(['bot', 'worker'], async (stage) => {
      const frozen = stage.processes[1];
      onUploads(stage, [3], (_, handle) => (frozen.child.kill('SIGSTOP'), stage.spawn('worker'), handle()));
      const first = await stage.stranger().say(JOB);
      await stage.outputOf(first);
      frozen.child.kill('SIGCONT');
      await frozen.prints(/"outcome":"dropped"/);
      await expectWhole(stage, first);
    }));

  it('with none running, the message says so, and the job waits', () =>
    withStage(['bot'], async (stage) => {
      const first = await stage.stranger().say(JOB);
      expect(first.content).toContain('No worker is running, so this is waiting');
      await stage.launch('worker');
      await expectWhole(stage, first);
    }));
});
