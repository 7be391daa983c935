import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync, inflateRawSync } from 'node:zlib';
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { Queues, announceWorker } from '../../src/jobs/queues.js';
import { OTHER_SERVER, Rules } from '../../src/sandbox/world.js';
import { SHA256_N12_K2, greedyText } from '../support/oracle.js';
import { runCli, until } from '../support/processes.js';
import { Stage, isUpload, labelsOf } from '../support/stage.js';

const stage = new Stage();
const { rules } = stage.sandbox;
const sha256 = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');
const cli = (options: string) =>
  runCli(['generate', ...options.split(' ').flatMap((option) => `--${option}`.split(':'))]).bytes;

beforeAll(() => stage.start('embedded', 'bot', 'worker'));
afterAll(() => stage.stop());
beforeEach(() => {
  Object.assign(rules, new Rules());
  stage.fault = (_, handle) => handle();
});

describe('/generate', () => {
  it('answers at once, then delivers one plain file', async () => {
    const { files, summary } = await stage.outputOf(await stage.stranger().say('/generate n:12 k:2'));
    expect(files.map(({ name, data }) => [name, sha256(data)])).toEqual([
      ['debruijn-n12-k2-prefer-max.txt', SHA256_N12_K2],
    ]);
    expect([summary.content, labelsOf(summary)]).toEqual([expect.stringContaining(SHA256_N12_K2), ['Why']]);
    expect(stage.requests.filter(({ status }) => status === 404)).toEqual([]);
  });

  it('takes an interaction whose id is also a JavaScript number', async () => {
    const { gateway } = stage.sandbox;
    const held = vi.spyOn(gateway, 'dispatch').mockImplementationOnce(() => undefined);
    const person = stage.stranger();
    const interaction = stage.sandbox.interactions.command(person, '/generate n:3');
    const id = String(Number(interaction.id));
    held.mockRestore();
    gateway.dispatch({ ...Object.assign(interaction, { id }).payload, id }, person.place.guildId);
    expect(String((await stage.outputOf(await person.answerTo(interaction))).bytes)).toBe('11101000\n');
  });

  it('keeps a file plain up to the limit exactly', async () => {
    const names = async (limit: number) => {
      rules.uploadLimit = limit;
      return stage
        .filesOf(await stage.stranger().ask('/generate n:13'))
        .map(({ name }) => name.split('.').slice(1).join('.'));
    };
    expect([await names(8193), await names(8192)]).toEqual([['txt'], ['0001.txt.gz']]);
  });

  it.each([
    'n:12 k:3 format:symbols direction:backward',
    'n:12 k:3 format:linear',
    'n:10 k:3 format:words direction:backward',
    'n:12 k:3 format:lyndon',
    'n:20 format:hex',
    'n:16 format:csv',
    'n:16 format:lookup order:prefer-same',
    'n:19 order:random seed:7 direction:backward',
    'n:3 k:60 order:prefer-min',
    'n:9 alphabet:♠♥♦♣ start:-1000 length:300000',
    'n:256 k:4 start:10^100 length:4e6 direction:backward',
  ])("cuts %s into parts that join to the CLI's bytes", async (options) => {
    rules.uploadLimit = 12_000;
    const { files, bytes, summary } = await stage.outputOf(await stage.stranger().say(`/generate ${options}`));
    expect(files.length).toBeGreaterThan(7);
    expect(sha256(bytes)).toBe(sha256(cli(options)));
    expect(summary.content).toContain(sha256(bytes));
    for (const { data } of files) {
      expect(data.length).toBeLessThan(rules.uploadLimit);
      // One member: the first deflate stream holds all that the trailer counts.
      expect(inflateRawSync(data.subarray(10)).length).toBe(data.readUInt32LE(data.length - 4));
    }
  });

  it.skipIf(process.platform === 'win32')('gives a command that joins the parts', async () => {
    rules.uploadLimit = 12_000;
    const { files, summary } = await stage.outputOf(await stage.stranger().say('/generate n:20'));
    for (const { name, data } of files) writeFileSync(join(stage.folder.path, name), data);
    const [, command, output] = /`(gzip .* > (.*))`/.exec(summary.content)!;
    execFileSync('sh', ['-c', command], { cwd: stage.folder.path });
    expect(sha256(readFileSync(join(stage.folder.path, output)))).toBe(sha256(cli('n:20')));
  });

  it('refuses more than 64 MiB of information, with the largest slice and the CLI command', async () => {
    const message = await stage.stranger().say('/generate n:30 order:prefer-min');
    expect(message.isEphemeral).toBe(true);
    expect(message.content).toContain('`shiftbot generate --n 30 --k 2 --order prefer-min --output sequence.txt`');
    expect(message.content).toContain('Try `/generate n:30 order:prefer-min length:536870912`');
  });

  it('stays within five follow-ups where only the user has installed the app', async () => {
    rules.uploadLimit = 12_000;
    const person = stage.stranger(OTHER_SERVER);
    const fix = /Try `(.*)`/.exec((await person.say('/generate n:24')).content)![1];
    const first = await person.say(fix);
    expect((await stage.outputOf(first)).bytes.equals(cli(fix.replace('/generate ', '')))).toBe(true);
    expect(new Set(stage.since(first).map(({ channelId }) => channelId))).toEqual(new Set([OTHER_SERVER.channelId]));
  });

  it('keeps every message of a private request private', async () => {
    rules.uploadLimit = 12_000;
    const first = await stage.stranger().say('/generate n:21 private:true');
    await stage.outputOf(first);
    const own = stage.since(first);
    expect(own.length).toBeGreaterThan(1);
    expect(own.filter(({ isEphemeral }) => !isEphemeral)).toEqual([]);
  });
});

describe('while a large job runs', () => {
  it('it shows progress, others see their place, small jobs pass, and Cancel works', async () => {
    rules.uploadLimit = 40_000;
    stage.fault = async (request, handle) => (isUpload(request) && (await sleep(500)), handle());
    const person = stage.stranger();
    const running = await person.say('/generate n:26');
    const { token } = person.last;
    await until(() => running.attachments.length > 0);
    const [second, third] = [await person.say('/generate n:25'), await person.say('/generate n:24')];
    expect([second.content, third.content]).toEqual([
      expect.stringContaining('number 1 in'),
      expect.stringContaining('number 2 in'),
    ]);
    expect((await person.say('/generate n:3')).content).toContain('already have 3 open jobs');
    expect((await stage.stranger().ask('/generate n:3')).attachments).toHaveLength(1);
    await until(() => /[▰▱]{10} \d+% · about \d+ \w+ left/.test(running.content));

    expect((await stage.stranger().press(second, 'Cancel')).content).toContain('belongs to');
    expect((await person.press(second, 'Cancel')).content).toContain('Cancelled');
    await until(() => third.content.includes('number 1 in'));
    const list = await person.say('/jobs');
    expect(list.content).toMatch(/n:24` · waiting\n.*n:26` · running\n.*n:25` · cancelled/);
    await person.press(list, 'Cancel 1');
    await until(() => third.content.includes('Cancelled'));
    await person.press(list, 'Cancel 1');
    await until(async () => !(await stage.dumpRedis()).includes(token));
    expect(stage.since(running).flatMap(labelsOf)).not.toContain('Cancel');

    const edits = stage.requests.filter(
      ({ path, body }) => path.includes(token) && JSON.stringify(body ?? '').includes('%'),
    );
    edits.slice(1).forEach(({ time }, i) => expect(time - edits[i].time).toBeGreaterThanOrEqual(2000));
  });
});

describe('/verify', () => {
  const verify = (data: Buffer | string, options = '', name = 'sequence.txt') =>
    stage.stranger().ask(`/verify ${options}`, { name, data: Buffer.from(data) });

  it('says Valid, with what it read', async () => {
    expect((await verify(gzipSync(greedyText(5, 3)))).content).toMatch(
      /^## ✅ Valid\n.*n=5, k=3. It is prefer-max.[^]*Read 243 symbols/,
    );
  });

  it('says Not valid, with the repeated word', async () => {
    expect((await verify('aaababba', 'alphabet:ab')).content).toMatch(
      /^## ❌ Not valid\n.*`aaa` repeats, at offsets 0 and 7, and `bbb` is missing/,
    );
  });

  it('accepts a gzip part that holds a whole sequence', async () => {
    rules.uploadLimit = 100_000;
    const [part] = stage.filesOf(await stage.stranger().ask('/generate n:18 format:lyndon'));
    expect((await verify(part.data, '', part.name)).content).toMatch(/^## ✅ Valid\n.*n=18/);
  });

  it('moves a small file that unpacks to a large one out of the way of small jobs', async () => {
    expect((await verify(gzipSync(cli('n:21')))).content).toMatch(/^## ✅ Valid\n.*n=21/);
    await stage.processes[1].prints(/"kind":"verify","outcome":"moved"/);
  });

  it('tells privately why a file cannot be read', async () => {
    const message = await verify(gzipSync(greedyText(5, 3)).subarray(0, 40));
    expect(message.content).toContain('could not read');
    expect(stage.since(message)[1]).toMatchObject({
      isEphemeral: true,
      content: expect.stringContaining('damaged gzip'),
    });
    await stage.processes[1].prints(new RegExp(`"jobId":"i${message.origin!.id}".*"outcome":"failed"`));
  });

  it('refuses a file over 25 MiB at once', async () => {
    expect(await verify(Buffer.alloc(25 * 2 ** 20 + 1))).toMatchObject({
      isEphemeral: true,
      content: expect.stringContaining('larger than 25 MiB'),
    });
  });
});

it("counts a bot's own workers, and its pictures apart from its other jobs", async () => {
  const [own, other] = ['shiftbot:queue:1', 'shiftbot:queue:2'].map((prefix) => new Queues(stage.redis, prefix));
  await announceWorker(stage.redis, 'shiftbot:queue:1', 'worker', true);
  expect([await own.countWorkers(), await other.countWorkers()]).toEqual([1, 0]);
  const payload = { label: '', task: { kind: 'review', lesson: 'loops' }, target: {} } as never;
  for (const [id, priority] of [1, 1, undefined].entries()) await own.add(`${id}`, payload, { priority });
  expect([await own.countBackground('small'), await own.countWaiting('small')]).toEqual([2, 1]);
});
