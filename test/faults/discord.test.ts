import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { Rules, dmOf } from '../../src/sandbox/world.js';
import { JOB, PART_LIMIT, expectWhole, hasRedisServer, onUploads, queueIsEmpty } from '../support/faults.js';
import { SHA256_N12_K2 } from '../support/oracle.js';
import { until } from '../support/processes.js';
import { Stage, buttonsOf, isUpload, textOf } from '../support/stage.js';

describe.skipIf(!hasRedisServer)('when Discord misbehaves', () => {
  const stage = new Stage();
  const { rules, chat, gateway } = stage.sandbox;
  const refusals = () => stage.requests.filter(({ status }) => [401, 403, 404, 413, 429].includes(status!));
  const expireOnUpload = (number: number) =>
    onUploads(stage, [number], (_, handle) => ((rules.tokenLifeMs = 0), handle()));

  beforeAll(() => stage.start('native', 'bot', 'worker'));
  afterAll(() => stage.stop());
  beforeEach(() => {
    Object.assign(rules, new Rules(), { uploadLimit: PART_LIMIT });
    stage.fault = (_, handle) => handle();
    stage.requests.splice(0, Infinity, ...stage.requests.filter(({ status }) => status === 400));
  });

  it('but first, with no fault: a tie, a loss, a shift and a file', async () => {
    const person = stage.stranger();
    expect(textOf(await person.pressAll(await person.say('/play'), 'Keep Reset Reset Reset'))).toContain('Tie');
    expect(textOf(await person.press(await person.say('/play as:bob'), 'Pass'))).toContain('Alice wins');
    expect(textOf(await person.say('/shift word:0121 k:3'))).toMatch(/`1012`[^]*`1210`/);
    const [file] = stage.filesOf(await person.ask('/generate n:12 k:2'));
    expect(createHash('sha256').update(file.data).digest('hex')).toBe(SHA256_N12_K2);
    // The review pictures must not meet the next test's faults.
    await queueIsEmpty(stage);
  });

  it.each([
    ['answers 5xx', { status: 502 }],
    ['loses its connection', undefined],
  ])('an upload that lands but %s is shown once', async (_, response) => {
    onUploads(stage, [1, 4, 5, 6, 15, 16], (_, handle) => (handle(), response));
    await expectWhole(stage, await stage.stranger().say(JOB));
  });

  it('a follow-up that lands but answers 5xx doubles no file', async () => {
    let count = 0;
    stage.fault = ({ method, path }, handle) =>
      method === 'POST' && path.startsWith('/webhooks') && ++count === 1 ? (handle(), { status: 500 }) : handle();
    await expectWhole(stage, await stage.stranger().say(JOB));
  });

  it('an upload that lands late, on top of later ones, loses no file', async () => {
    let late: () => unknown;
    onUploads(stage, [2, 6], (_, handle) => (late ? (late(), handle()) : ((late = handle), { status: 504 })));
    await expectWhole(stage, await stage.stranger().say(JOB));
  });

  it('a 429 is waited out as told', async () => {
    const headers = {
      'retry-after': '1',
      'x-ratelimit-limit': '5',
      'x-ratelimit-remaining': '0',
      'x-ratelimit-reset-after': '1',
      'x-ratelimit-scope': 'user',
    };
    onUploads(stage, [2], () => ({
      status: 429,
      headers,
      body: { message: 'You are being rate limited.', retry_after: 1, global: false },
    }));
    await expectWhole(stage, await stage.stranger().say(JOB));
    const at = stage.requests.findIndex(({ status }) => status === 429);
    expect(stage.requests[at + 1].time - stage.requests[at].time).toBeGreaterThanOrEqual(1000);
  });

  it.each([1, 4])('a token that expires at upload %d sends the rest to the channel, with a mention', async (upload) => {
    expireOnUpload(upload);
    const person = stage.stranger();
    const first = await person.say(JOB);
    await expectWhole(stage, first);
    expect(first.attachments).toHaveLength(upload - 1);
    expect(stage.since(first)[1]).toMatchObject({
      channelId: first.channelId,
      origin: undefined,
      pinged: [person.user.id],
    });
    expect(refusals()).toHaveLength(1);
    expect(first).toMatchObject({ content: expect.stringContaining('Continued in a new message'), components: [] });
  });

  it('a first message that can no longer be reached is brought up to date by its button', async () => {
    expireOnUpload(4);
    const person = stage.stranger();
    const first = await person.say(`${JOB} private:true`);
    await expectWhole(stage, first);
    expect(await person.press(first, 'Cancel')).toMatchObject({
      content: expect.stringContaining('SHA-256'),
      components: [],
    });
    expect(first.attachments).toHaveLength(3);
  });

  it.each([
    ['the channel is closed to the bot', '', false],
    ['the request was private', 'private:true', true],
  ])('the rest comes by DM if %s', async (_, option, canPost) => {
    rules.canPost = canPost;
    expireOnUpload(2);
    const person = stage.stranger();
    const first = await person.say(`${JOB} ${option}`);
    await expectWhole(stage, first);
    expect(
      new Set(
        stage
          .since(first)
          .slice(1)
          .map(({ channelId }) => channelId),
      ),
    ).toEqual(new Set([dmOf(person.user.id).channelId]));
  });

  it('with no way left, /jobs says so and sends it again', async () => {
    Object.assign(rules, { canPost: false, canDm: false });
    expireOnUpload(1);
    const person = stage.stranger();
    await person.say(JOB);
    await queueIsEmpty(stage);
    expect(refusals()).toHaveLength(3);
    rules.tokenLifeMs = Infinity;
    const list = await person.say('/jobs');
    expect(list.content).toMatch(/not delivered[^]*may not send you a DM/);
    expect((await stage.stranger().press(list, 'Send')).content).toContain('belongs to');
    await expectWhole(stage, await person.press(list, 'Send 1 again'));
    expect((await person.say('/jobs')).content).not.toContain('not delivered');
  });

  it('a deleted message is replaced by a fresh one, with the files that it held', async () => {
    const start = await stage.stranger().say('/help');
    onUploads(stage, [4], (_, handle) => (chat.delete(stage.since(start)[1]), handle()));
    await stage.stranger().say(JOB);
    await expectWhole(stage, start);
    expect(refusals()).toHaveLength(1);
  });

  it('messages that keep being deleted end the job', async () => {
    const person = stage.stranger();
    stage.fault = (request, handle) => (
      isUpload(request) && chat.delete([...chat.messages.values()].at(-1)!),
      handle()
    );
    await stage.sandbox.interactions.command(person, JOB).answered;
    await queueIsEmpty(stage);
    expect((await person.say('/jobs')).content).toContain('keep being deleted');
    expect(refusals().length).toBeLessThan(8);
  });

  it('no permission to attach gives the reason, after one try', async () => {
    rules.canAttach = false;
    expect((await stage.stranger().ask(JOB)).content).toContain('permission to attach files');
    expect(refusals()).toHaveLength(1);
  });

  it.each([
    [400001, 'permission to attach files here (Refused)'],
    [20009, 'may not send you a DM (Refused)'],
  ])('the refusal %d leaves no message that looks alive', async (code, reason) => {
    stage.fault = (request, handle) =>
      isUpload(request) ? { status: 403, body: { code, message: 'Refused' } } : handle();
    const first = await stage.stranger().say(JOB);
    await queueIsEmpty(stage);
    expect(stage.since(first).flatMap(buttonsOf)).toEqual([]);
    expect(stage.since(first).at(-1)!.content).toContain(reason);
  });

  it('Cancel cuts off an upload that hangs', async () => {
    let hasHung = false;
    onUploads(stage, [1], () => new Promise(() => (hasHung = true)));
    const person = stage.stranger();
    const first = await person.say(JOB);
    await until(() => hasHung);
    await person.press(first, 'Cancel');
    await queueIsEmpty(stage);
    expect(first).toMatchObject({ content: expect.stringContaining('Cancelled'), attachments: [] });
  });

  it('a 413 below the stated limit leads to smaller parts', async () => {
    Object.assign(rules, { uploadLimit: 10 * 2 ** 20, enforcedUploadLimit: 50_000 });
    expect((await expectWhole(stage, await stage.stranger().say(JOB))).length).toBeGreaterThan(2);
    expect(refusals().length).toBeLessThan(5);
  });

  it('a dropped gateway resumes, and loses no interaction', async () => {
    gateway.drop();
    expect(textOf(await stage.stranger().say('/shift word:01'))).toContain('Next');
    await stage.processes[0].prints(/lost the gateway[^]*gateway is back/);
  });

  it('an interaction that is seen twice makes one job, also across two bot processes', async () => {
    const person = stage.stranger();
    const first = await person.say(JOB);
    gateway.dispatch(person.last.payload, person.place.guildId);
    const files = await expectWhole(stage, first);
    const other = await stage.launch('bot');
    gateway.dispatch(person.last.payload, person.place.guildId);
    await other.prints(new RegExp(`${person.last.id}.*Interaction handled`));
    await sleep(300);
    expect(stage.requests.filter(({ method }) => method === 'PATCH').length).toBeLessThanOrEqual(files.length + 2);
    expect((await person.say('/jobs')).content.match(/generate/g)).toHaveLength(1);
    await other.kill('SIGTERM');
  });

  it('a move that is saved but not answered shows on the next click', async () => {
    const person = stage.stranger();
    const game = await person.say('/play');
    const keep = buttonsOf(game)[1].custom_id;
    stage.fault = () => ({ status: 404, body: { code: 10062, message: 'Unknown interaction' } });
    stage.sandbox.interactions.press(person, game, keep);
    await until(() => refusals().length === 1);
    stage.fault = (_, handle) => handle();
    expect(textOf(game)).toMatch(/Round 4\b/);
    expect(textOf(await person.press(game, 'Hint'))).toMatch(/Round 6\b/);
    expect(textOf(await person.pressId(game, keep))).toMatch(/Round 6\b/);
  });

  it('a first answer that lands but answers 5xx still runs its job', async () => {
    let count = 0;
    stage.fault = (_, handle) => (++count === 1 ? (handle(), { status: 500 }) : handle());
    await expectWhole(stage, await stage.stranger().say(JOB));
  });
});
