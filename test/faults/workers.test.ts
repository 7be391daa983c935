import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { BOT } from '../../src/sandbox/world.js';
import { JOB, PART_LIMIT, expectWhole, hasRedisServer, onUploads, withStage } from '../support/faults.js';
import { until } from '../support/processes.js';
import { Stage, isUpload, labelsOf } from '../support/stage.js';

describe.skipIf(!hasRedisServer)('when a worker is lost', () => {
  // Short locks only shorten the waiting.
  const stage = new Stage({ SHIFTBOT_LOCK_SECONDS: 3 });
  const latest = () => stage.processes.at(-1)!;
  stage.sandbox.rules.uploadLimit = PART_LIMIT;
  beforeAll(() => stage.start('native', 'bot'));
  afterEach(() => {
    stage.fault = (_, handle) => handle();
  });
  afterAll(() => stage.stop());

  // The tests run in order, and each leaves one worker for the next.
  it('with none running, the message says so, and the job waits', async () => {
    const first = await stage.stranger().say(JOB);
    expect(first.content).toContain('No worker is running, so this is waiting');
    await stage.processes[0].prints(/No worker is running.*Start one/);
    await stage.launch('worker');
    await expectWhole(stage, first);
  });

  it.each(['before', 'during', 'after'])(
    'killed %s an upload, twice, its job resumes from the last part',
    async (moment) => {
      let uploads = 0;
      let kills = 0;
      onUploads(stage, [3, 6], async (_, handle) => {
        const response = moment === 'before' ? undefined : handle();
        const killed = moment === 'after' ? sleep(2).then(() => latest().kill()) : latest().kill();
        void killed.then(() => (kills++, stage.spawn('worker')));
        return moment === 'after' ? response : killed.then(() => undefined);
      });
      const { fault } = stage;
      stage.fault = (request, handle) => ((uploads += Number(isUpload(request))), fault(request, handle));
      const files = await expectWhole(stage, await stage.stranger().say(JOB));
      expect(kills).toBe(2);
      expect(uploads).toBeLessThanOrEqual(files.length + 2);
    },
  );

  it('frozen past its lock, it gives way to the worker that took over', async () => {
    const frozen = latest();
    onUploads(stage, [3], (_, handle) => (frozen.child.kill('SIGSTOP'), stage.spawn('worker'), handle()));
    const first = await stage.stranger().say(JOB);
    await stage.outputOf(first);
    frozen.child.kill('SIGCONT');
    await frozen.prints(/"outcome":"dropped"/);
    await expectWhole(stage, first);
    await frozen.kill('SIGTERM');
  });

  it('on SIGTERM it stops cleanly and hands its job on at once, and the bot stops too', async () => {
    stage.fault = async (request, handle) => (isUpload(request) && (await sleep(300)), handle());
    const first = await stage.stranger().say(JOB);
    await until(() => first.attachments.length > 1);
    expect(await Promise.all([latest().kill('SIGTERM'), stage.processes[0].kill('SIGTERM')])).toEqual([0, 0]);
    expect(await stage.redis.llen(`shiftbot:queue:${BOT.id}:small:wait`)).toBe(1);
    stage.fault = (_, handle) => handle();
    await stage.launch('worker');
    await expectWhole(stage, first);
  });
});

it.skipIf(!hasRedisServer)('a job fails, and its user is told, once 20 workers have died while running it', () =>
  withStage(
    ['bot'],
    async (stage) => {
      async function askAfterCrashes(crashes: number) {
        const person = stage.stranger();
        const first = await person.say('/generate n:3');
        // BullMQ counts a job's lost workers in this field.
        await stage.redis.hset(`shiftbot:queue:${BOT.id}:small:i${person.last.id}`, 'stc', crashes);
        return first;
      }
      const [spared, failed] = [await askAfterCrashes(19), await askAfterCrashes(20)];
      const worker = await stage.launch('worker');
      await until(() => [spared, failed].every((message) => !labelsOf(message).includes('Cancel')));
      expect(spared.content).toContain('11101000');
      expect(failed.content).toContain('Something went wrong on my side');
      await worker.prints(/lost with too many workers/);
    },
    {},
    /lost with too many workers/,
  ),
);
