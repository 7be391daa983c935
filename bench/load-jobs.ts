import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { generate } from '../src/core/index.js';
import type { ChatMessage } from '../src/sandbox/chat.js';
import { seeded } from '../test/support/oracle.js';
import { until } from '../test/support/processes.js';
import { Stage, isUpload } from '../test/support/stage.js';
import { peakMb, round } from './measure.js';
import { redisMb } from './usage.js';

const sha256 = (chunks: Iterable<Uint8Array>): string =>
  createHash('sha256')
    .update(Buffer.concat([...chunks]))
    .digest('hex');

/** Jobs of three parts each, on three workers with the default locks, of which one at random is killed every three seconds. */
export async function jobs(count: number): Promise<object> {
  const stage = await new Stage().start('native', 'bot');
  stage.sandbox.rules.uploadLimit = 16_000;
  stage.sandbox.rules.rateSecondMs = 1000;
  stage.fault = async (request, handle) => {
    if (isUpload(request)) await sleep(200);
    return handle();
  };
  // After a kill, a job may go on in a further message.
  const messagesOf = new Map<string | undefined, Set<ChatMessage>>();
  const finished = new Set<string | undefined>();
  stage.sandbox.chat.on('change', (message) => {
    const id = message.origin?.id;
    messagesOf.set(id, (messagesOf.get(id) ?? new Set<ChatMessage>()).add(message));
    if (message.content.includes('SHA-256')) finished.add(id);
  });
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
  const ids: string[] = [];
  for (let i = 0; i < count; i++) ids.push((await stage.stranger().say(`/generate n:18 start:${i}`)).origin!.id);
  await until(() => finished.size >= count * 0.75, 600_000);
  const mostSeconds = round((performance.now() - start) / 1000);
  await until(() => finished.size === count, 600_000);
  const seconds = round((performance.now() - start) / 1000);
  clearInterval(killer);
  await until(async () => (await stage.redis.keys('shiftbot:queue:*:i[0-9]*')).length === 0, 120_000);

  const files = ids.map((id) => stage.filesOf(...messagesOf.get(id)!).sort((a, b) => a.name.localeCompare(b.name)));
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
    '429s': stage.sandbox.rateLimits.refused.length,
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
