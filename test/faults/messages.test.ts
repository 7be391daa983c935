import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import type { ChatMessage } from '../../src/sandbox/chat.js';
import { ApiError, Rules } from '../../src/sandbox/world.js';
import { JOB, PART_LIMIT, expectWhole, hasRedisServer, onUploads, queueIsEmpty, withStage } from '../support/faults.js';
import { until } from '../support/processes.js';
import { Stage, buttonsOf, isUpload, labelsOf } from '../support/stage.js';

const UNKNOWN_WEBHOOK = { status: 404, body: { code: 10015, message: 'Unknown Webhook' } };
const TOO_LARGE = { status: 413, body: { code: 40005, message: 'Request entity too large' } };

describe.skipIf(!hasRedisServer)("a job's messages come out right", () => {
  const stage = new Stage();
  const { rules, chat } = stage.sandbox;
  const expectNoneAlive = (first: ChatMessage) => expect(stage.since(first).flatMap(labelsOf)).not.toContain('Cancel');

  /** Puts `fault` in the way of the first upload of the file whose name, or the summary beside it, has `text`. */
  function onUploadOf(text: string, fault: Stage['fault']) {
    let hasStruck = false;
    stage.fault = (request, handle) => {
      if (hasStruck || !isUpload(request) || !JSON.stringify(request.body).includes(text)) return handle();
      hasStruck = true;
      return fault(request, handle);
    };
  }
  const PARTS = ['.0001.', '.0004.', '.0010.', '.0011.', 'SHA-256'];

  beforeAll(() => stage.start('native', 'bot', 'worker'));
  afterAll(() => stage.stop());
  beforeEach(() => {
    vi.restoreAllMocks();
    Object.assign(rules, new Rules(), { uploadLimit: PART_LIMIT });
    stage.fault = (_, handle) => handle();
  });

  describe('when an upload lands unacknowledged and then the token expires', () => {
    const landAndExpire: Stage['fault'] = (_, handle) => {
      handle();
      rules.tokenLifeMs = 0;
      return { status: 502 };
    };

    it.each(PARTS)('%s is shown once if the bot may edit the first message', async (part) => {
      rules.canReadHistory = false;
      onUploadOf(part, landAndExpire);
      const first = await stage.stranger().say(JOB);
      await expectWhole(stage, first);
      expectNoneAlive(first);
    });

    it.each(PARTS)('%s is shown once if the bot may only read it', async (part) => {
      rules.canEditAnswers = false;
      onUploadOf(part, landAndExpire);
      await expectWhole(stage, await stage.stranger().say(JOB));
    });

    it('a private file comes by DM too, as nothing can tell whether it landed', async () => {
      onUploads(stage, [1], landAndExpire);
      const first = await stage.stranger().say('/generate n:4 private:true');
      await queueIsEmpty(stage);
      expect(stage.since(first).map(({ attachments }) => attachments.length)).toEqual([1, 1]);
    });
  });

  it.each(PARTS)('when %s lands after the job has ended', async (part) => {
    let land!: () => unknown;
    onUploadOf(part, (_, handle) => {
      land = handle;
      return { status: 504 };
    });
    const first = await stage.stranger().say(JOB);
    await queueIsEmpty(stage);
    const texts = stage.since(first).map(({ content }) => content);
    land();
    await expectWhole(stage, first);
    expect(stage.since(first).map(({ content }) => content)).toEqual(texts);
    expectNoneAlive(first);
  });

  it('when an edit of the progress lands after the job has ended', async () => {
    let land: (() => unknown) | undefined;
    stage.fault = async (request, handle) => {
      if (land) return handle();
      if (!JSON.stringify(request.body ?? '').includes('%')) return sleep(400).then(handle);
      land = handle;
      return { status: 504 };
    };
    const first = await stage.stranger().say(JOB);
    await queueIsEmpty(stage);
    land!();
    await expectWhole(stage, first);
  });

  it('when an edit of the progress fails, and the job has no file to send for a while', async () => {
    const isProgress = (body: unknown) => JSON.stringify(body ?? '').includes('%');
    let edits = 0;
    stage.fault = ({ body }, handle) => (isProgress(body) && ++edits === 1 ? { status: 502 } : handle());
    vi.spyOn(chat.files, 'get').mockImplementation((id) => {
      if (edits < 2) throw new ApiError(503, 0, 'Not yet');
      return Map.prototype.get.call(chat.files, id);
    });
    const first = await stage.stranger().say('/verify', { name: 'a.txt', data: Buffer.from('00010111') });
    await queueIsEmpty(stage);
    expect(stage.since(first).at(-1)!.content).toContain('Valid');
    expectNoneAlive(first);
  });

  it('when the token is unknown for a few seconds', async () => {
    const since = Date.now();
    stage.fault = ({ path }, handle) =>
      path.startsWith('/webhooks') && Date.now() - since < 2500 ? UNKNOWN_WEBHOOK : handle();
    const first = await stage.stranger().say('/generate n:4');
    await queueIsEmpty(stage);
    expect(stage.since(first)).toMatchObject([
      { content: expect.stringContaining('SHA-256'), components: [{ components: [{ label: 'Why' }] }] },
    ]);
  });

  it('when a message that has parts is refused another as too large', async () => {
    const first = await stage.stranger().say('/help');
    stage.fault = (request, handle) =>
      isUpload(request) && stage.since(first).at(-1)!.attachments.length >= 3 ? TOO_LARGE : handle();
    await stage.stranger().say(JOB);
    const files = await expectWhole(stage, first);
    expect(files.slice(0, -1).every(({ data }) => data.length > PART_LIMIT / 2)).toBe(true);
  });

  it.each([
    ['by its token', 15 * 60_000],
    ['through the channel', 0],
  ])('when an earlier message is deleted, which the bot sees %s', async (_, tokenLifeMs) => {
    const start = await stage.stranger().say('/help');
    onUploadOf('.0011.', (_, handle) => {
      chat.delete(stage.since(start)[1]);
      rules.tokenLifeMs = tokenLifeMs;
      return handle();
    });
    await stage.stranger().say(JOB);
    await expectWhole(stage, start);
    expectNoneAlive(start);
  });

  it('when a press of Cancel is overtaken by the end of its job', async () => {
    const { gateway, interactions } = stage.sandbox;
    const person = stage.stranger();
    let press: ReturnType<typeof interactions.press>;
    onUploadOf('SHA-256', (_, handle) => {
      vi.spyOn(gateway, 'dispatch').mockImplementationOnce(() => undefined);
      const message = chat.get(person.last.originalId);
      press = interactions.press(person, message, buttonsOf(message)[0].custom_id);
      return handle();
    });
    const first = await person.ask('/generate n:12');
    await queueIsEmpty(stage);
    gateway.dispatch(press!.payload, person.place.guildId);
    expect(await press!.answered).toBe(true);
    expect(first).toMatchObject({ content: expect.stringContaining('SHA-256'), attachments: [expect.anything()] });
  });

  it('when Send again is pressed twice at once', async () => {
    const person = stage.stranger();
    rules.canAttach = false;
    await person.ask('/generate n:12');
    await queueIsEmpty(stage);
    rules.canAttach = true;
    const list = await person.say('/jobs');
    await Promise.all([person.press(list, 'Send'), person.press(list, 'Send')]);
    await queueIsEmpty(stage);
    expect(stage.filesOf(...stage.since(list))).toHaveLength(1);
  });

  it('with every edit listing the files to keep, Cancel included', async () => {
    stage.requests.length = 0;
    stage.fault = async (request, handle) => (isUpload(request) ? sleep(400).then(handle) : handle());
    const person = stage.stranger();
    const first = await person.say(JOB);
    await until(() => first.content.includes('%'));
    const held = first.attachments.map(({ filename }) => filename);
    await person.press(first, 'Cancel');
    await queueIsEmpty(stage);
    expect(held).not.toEqual([]);
    expect(first.attachments.map(({ filename }) => filename)).toEqual(expect.arrayContaining(held));
    for (const { method, body } of stage.requests) if (method === 'PATCH') expect(body).toHaveProperty('attachments');
  });

  it("within Discord's rate limits, for several jobs at once, by token and then in one channel", async () => {
    rules.rateSecondMs = 200;
    const start = await stage.stranger().say('/help');
    onUploads(stage, [20], (_, handle) => {
      rules.tokenLifeMs = 0;
      return handle();
    });
    await Promise.all([1, 2, 3].map(() => stage.stranger().say(JOB)));
    await queueIsEmpty(stage);
    expect(
      stage.since(start).filter(({ content, attachments }) => content.includes('SHA') && attachments.length),
    ).toHaveLength(3);
    expect(stage.sandbox.rateLimits.refused).toEqual([]);
  });

  describe('when a download fails', () => {
    const failOnce = (status: number) =>
      vi.spyOn(chat.files, 'get').mockImplementationOnce(() => {
        throw new ApiError(status, 0, 'No file');
      });
    const verify = () => stage.stranger().ask('/verify private:true', { name: 'a.txt', data: Buffer.from('00010111') });

    it('/verify tries again', async () => {
      failOnce(503);
      expect((await verify()).content).toContain('Valid');
    });

    it('but not if the file is gone', async () => {
      const downloads = failOnce(404);
      expect((await verify()).content).toContain('HTTP 404');
      expect(downloads).toHaveBeenCalledTimes(1);
    });

    it("a long word's Next button tries again", async () => {
      const person = stage.stranger();
      const message = await person.say(`/shift word:${'012'.repeat(300)} k:3`);
      const [{ id }] = message.attachments;
      failOnce(502);
      await person.press(message, 'Next');
      await until(() => message.attachments[0].id !== id, 10_000);
      expect(String(stage.filesOf(message)[0].data)).toMatch(/^word: 120120/);
    });
  });
});

/** The bot confirms a job just after it has answered. */
const allAreConfirmed = (stage: Stage) =>
  until(async () => (await stage.redis.keys('shiftbot:queue:*:delayed')).length === 0);

describe.skipIf(!hasRedisServer).concurrent('while a job waits', () => {
  it('a bot that has restarted keeps its place up to date, and two bots edit it once', ({ expect }) =>
    withStage(['bot'], async (stage) => {
      const person = stage.stranger();
      const ahead = await person.say(JOB);
      const behind = await person.say(JOB);
      const { token } = person.last;
      await allAreConfirmed(stage);
      await stage.processes[0].kill();
      const shard = (SHIFTBOT_SHARDS: number) => stage.launch('bot', { SHIFTBOT_SHARD_COUNT: 2, SHIFTBOT_SHARDS });
      await Promise.all([shard(0), shard(1)]);
      await person.press(ahead, 'Cancel');
      await until(() => behind.content.includes('number 1 in'), 15_000);
      await sleep(2500);
      expect(stage.requests.filter(({ path, method }) => method === 'PATCH' && path.includes(token))).toHaveLength(1);
    }));

  it('a token that is unknown for a moment costs neither its place nor its Cancel', ({ expect }) =>
    withStage(['bot'], async (stage) => {
      const person = stage.stranger();
      const ahead = await person.say(JOB);
      const behind = await person.say(JOB);
      await allAreConfirmed(stage);
      const seen = new Set<string>();
      stage.fault = ({ path }, handle) => {
        if (!path.startsWith('/webhooks') || seen.has(path)) return handle();
        seen.add(path);
        return UNKNOWN_WEBHOOK;
      };
      await person.press(await person.say('/jobs'), 'Cancel 2');
      await until(() => ahead.content.includes('Cancelled') && behind.content.includes('number 1 in'), 15_000);
      expect(buttonsOf(ahead)).toEqual([]);
    }));

  it('past the life of its token, its first message says so, and then points to the answer', ({ expect }) =>
    withStage([], async (stage) => {
      const bot = await stage.launch('bot');
      const first = await stage.stranger().say(JOB);
      await allAreConfirmed(stage);
      await bot.kill();
      const [key] = await stage.redis.keys('shiftbot:queue:*:i[0-9]*');
      const data = JSON.parse((await stage.redis.hget(key, 'data'))!);
      data.target.createdAt -= 14.5 * 60_000;
      await stage.redis.hset(key, 'data', JSON.stringify(data));
      await stage.launch('bot');
      await until(() => first.content.includes('will come in a new message'), 15_000);
      stage.sandbox.rules.tokenLifeMs = 0;
      await stage.launch('worker');
      await expectWhole(stage, first);
      expect(first).toMatchObject({ content: expect.stringContaining('Continued in a new message'), components: [] });
    }));
});

it.skipIf(!hasRedisServer)("a new worker's parts and progress stay within the rate limits at their true length", () =>
  withStage(['bot', 'worker'], async (stage) => {
    stage.sandbox.rules.rateSecondMs = 1000;
    const start = await stage.stranger().say('/help');
    // This brings a follow-up and a read in among the edits, just as those use up the token's five requests.
    onUploads(stage, [5], (_, handle) => {
      stage.sandbox.chat.delete(stage.since(start)[1]);
      return handle();
    });
    await stage.stranger().say(`${JOB} private:true`);
    await expectWhole(stage, start);
    expect(stage.requests.filter(({ body }) => JSON.stringify(body ?? '').includes('%'))).not.toEqual([]);
    expect(stage.sandbox.rateLimits.refused).toEqual([]);
  }),
);
