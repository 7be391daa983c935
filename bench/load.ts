import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { generate } from '../src/core/index.js';
import type { ChatMessage } from '../src/sandbox/chat.js';
import { seeded } from '../test/support/oracle.js';
import { until } from '../test/support/processes.js';
import { Stage, isUpload, labelsOf } from '../test/support/stage.js';
import { delivered } from './delivery.js';
import { median, peakMb, percentile, report, round } from './measure.js';

const sha256 = (chunks: Iterable<Uint8Array>): string =>
  createHash('sha256')
    .update(Buffer.concat([...chunks]))
    .digest('hex');
const redisMb = async (stage: Stage): Promise<number> =>
  round(Number(/used_memory_peak:(\d+)/.exec(await stage.redis.info('memory'))![1]) / 1e6);

/** Every player starts a game, and then ties it with a move every one to three seconds, while large jobs run. */
async function games(count: number): Promise<object> {
  const stage = await new Stage({ SHIFTBOT_RATE_LIMIT: 30 }).start('native', 'bot', 'worker');
  const random = seeded(count);
  const waits: number[] = [];
  let [unanswered, largeJobs, isPlaying] = [0, 0, true];
  const background = (async (): Promise<void> => {
    for (; isPlaying; largeJobs++)
      for (const message of stage.since(await delivered(stage, '/generate n:28')))
        for (const { id } of message.attachments) stage.sandbox.chat.files.delete(id);
  })();
  const timed = async (act: () => Promise<ChatMessage>): Promise<ChatMessage> => {
    await sleep(1000 + 2000 * random());
    const start = performance.now();
    return act().finally(() => waits.push(performance.now() - start));
  };
  const play = async (): Promise<void> => {
    const person = stage.stranger();
    const game = await timed(() => person.say('/play n:4'));
    for (const label of ['Reset', 'Keep', 'Keep', 'Keep', 'Reset', 'Reset', 'Reset', 'Reset'])
      await timed(() => person.press(game, label));
    if (!game.content.includes('## Tie')) throw new Error(`A game went wrong: ${game.content}`);
  };
  const start = performance.now();
  await Promise.all(
    Array.from({ length: count }, () =>
      play().catch((error: Error) => (error.message.startsWith('No answer') ? unanswered++ : Promise.reject(error))),
    ),
  );
  const seconds = round((performance.now() - start) / 1000);
  isPlaying = false;
  await background;
  const [bot, worker] = stage.processes.map(peakMb);
  const row = {
    games: count,
    answers: waits.length,
    seconds,
    largeJobs,
    unanswered,
    'median ms': round(median(waits)),
    'p99 ms': round(percentile(waits, 0.99)),
    'p99 of the last 2/3': round(percentile(waits.slice(waits.length / 3), 0.99)),
    'max ms': round(Math.max(...waits)),
    'bot MB': bot,
    'worker MB': worker,
    'Redis MB': await redisMb(stage),
  };
  await stage.stop();
  return row;
}

/** Jobs of three parts each, on three workers with the default locks, of which one at random is killed every three seconds. */
async function jobs(count: number): Promise<object> {
  const stage = await new Stage().start('native', 'bot');
  stage.sandbox.rules.uploadLimit = 16_000;
  stage.fault = async (request, handle) => (isUpload(request) && (await sleep(200)), handle());
  const workers = await Promise.all([1, 2, 3].map(() => stage.launch('worker')));
  const random = seeded(count);
  let [kills, workerMb] = [0, 0];
  const killer = setInterval(() => {
    const victim = Math.floor(random() * 3);
    kills++;
    workerMb = Math.max(workerMb, peakMb(workers[victim]!));
    void workers[victim]!.kill();
    workers[victim] = stage.spawn('worker');
  }, 3000);

  const start = performance.now();
  const messages: ChatMessage[] = [];
  for (let i = 0; i < count; i++) messages.push(await stage.stranger().say(`/generate n:18 start:${i}`));
  const finished = (): number => messages.filter((message) => !labelsOf(message).includes('Cancel')).length;
  await until(() => finished() >= count * 0.75, 600_000);
  const mostSeconds = round((performance.now() - start) / 1000);
  await until(() => finished() === count, 600_000);
  const seconds = round((performance.now() - start) / 1000);
  clearInterval(killer);

  const files = messages.map((message) => stage.filesOf(message));
  const wrong = files.filter(
    (parts, i) => sha256(parts.map(({ data }) => gunzipSync(data))) !== sha256(generate({ n: 18, start: BigInt(i) })),
  ).length;
  const doubled =
    stage.filesOf(...stage.sandbox.chat.messages.values()).length - new Set(files.flat().map(({ name }) => name)).size;
  const row = {
    jobs: count,
    kills,
    'lost or wrong': wrong,
    doubled,
    '75% done s': mostSeconds,
    'all done s': seconds,
    'bot MB': peakMb(stage.processes[0]!),
    'worker MB': workerMb,
    'Redis MB': await redisMb(stage),
  };
  await stage.stop();
  if (wrong + doubled > 0) process.exitCode = 1;
  return row;
}

export async function load(): Promise<void> {
  report('Games at once, while large jobs run', [await games(100), await games(1000)]);
  report('Jobs, while workers are killed', [await jobs(100), await jobs(1000)]);
}
