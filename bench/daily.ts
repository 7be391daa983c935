// Many servers' daily posts on one hour. SERVERS=500 in the environment makes the trial smaller.
import { setTimeout as sleep } from 'node:timers/promises';
import { saveName } from '../src/daily/names.js';
import { DailyQueue } from '../src/daily/queue.js';
import { Schedules } from '../src/daily/schedules.js';
import { addSolve } from '../src/daily/tables.js';
import { SETTINGS } from '../src/infra/settings.js';
import { Store } from '../src/infra/store.js';
import { queuePrefix } from '../src/jobs/queues.js';
import { CalendarStage, addChannel, today } from '../test/support/daily.js';
import { isUpload } from '../test/support/stage.js';
import { median, peakMb, percentile, report, round, times } from './measure.js';
import { redisMb } from './usage.js';

const HOUR = 9;
const UPLOAD_MS = 300;
const KILL_MS = 30_000;
const LIMIT_MS = 10 * 60_000;

/** Each server has three players, who solved every ring of last week. */
async function addServers(stage: CalendarStage, count: number): Promise<void> {
  const settings = { ...SETTINGS.parse({}), DISCORD_TOKEN: stage.sandbox.token, REDIS_URL: stage.server.url };
  const store = new Store(stage.redis);
  const schedules = new Schedules(store, settings);
  for (let server = 0; server < count; server++) {
    const { guildId = '', channelId } = addChannel(stage);
    await schedules.update(guildId, () => ({ channelId, hour: HOUR, mode: 'daily' }));
    await store.transact((transaction) => {
      const solves = [1, 2, 3].flatMap((player) => {
        const userId = `${guildId}${player}`;
        saveName(transaction, { id: userId, displayName: `Player ${player}` });
        const solve = { userId, misses: player, hints: 1, seconds: 100 };
        return [1, 2, 3, 4, 5, 6, 7].map((ago) => addSolve(transaction, guildId, today() - ago, solve));
      });
      return Promise.all(solves);
    });
  }
  await new DailyQueue(stage.redis, queuePrefix(settings)).startSweeping();
}

/** The most of these times, which are in order, that lie within one second. */
function busiestSecond(moments: readonly number[]): number {
  let first = 0;
  return moments.reduce((most, moment, last) => {
    while (moment - moments[first]! >= 1000) first++;
    return Math.max(most, last - first + 1);
  }, 0);
}

/** Three workers, of which one is killed every 30 s, under Discord's rate limits, while someone runs /generate. */
export async function daily(): Promise<void> {
  const count = Number(process.env.SERVERS ?? 10_000);
  const stage = await new CalendarStage().start('native', 'bot');
  stage.sandbox.rules.rateSecondMs = 1000;
  stage.fault = async (request, handle) => {
    if (isUpload(request) && request.path.startsWith('/channels')) await sleep(UPLOAD_MS);
    return handle();
  };
  const served = new Set<string>();
  const postedAt: number[] = [];
  let [kills, workerMb] = [0, 0];
  stage.sandbox.chat.on('change', (message) => {
    if (!message.content.includes('Last week')) return;
    postedAt.push(performance.now());
    served.add(message.channelId);
    // The pictures would otherwise fill this process's memory.
    for (const { id } of message.attachments) stage.sandbox.chat.files.delete(id);
  });
  await addServers(stage, count);
  const workers = await Promise.all([1, 2, 3].map(() => stage.launch('worker')));
  const generate = (): Promise<unknown> => stage.stranger().ask('/generate n:12');
  const quiet = await times(30, generate);

  await stage.goTo(0, HOUR);
  const start = performance.now();
  const killer = setInterval(() => {
    const victim = kills++ % workers.length;
    workerMb = Math.max(workerMb, peakMb(workers[victim]!));
    void workers[victim]!.kill();
    workers[victim] = stage.spawn('worker');
  }, KILL_MS);
  const busy: number[] = [];
  while (served.size < count && performance.now() - start < 2 * LIMIT_MS) {
    busy.push(...(await times(1, generate)));
    await sleep(500);
  }
  const ms = performance.now() - start;
  clearInterval(killer);
  await stage.settled(4 * KILL_MS);

  const requests = stage.requests.filter(({ path }) => path.startsWith('/channels')).map(({ time }) => time);
  const row = {
    servers: count,
    kills,
    missing: count - served.size,
    doubled: postedAt.length - served.size,
    '90% served s': round((percentile(postedAt, 0.9) - start) / 1000),
    'all served s': round(ms / 1000),
    'most requests in 1 s': busiestSecond(requests.sort((a, b) => a - b)),
    '429s': stage.sandbox.rateLimits.refused.length,
    'worker MB': Math.max(workerMb, ...workers.map(peakMb)),
    'Redis MB': await redisMb(stage),
  };
  await stage.stop();
  report('Daily posts on one hour', [row]);
  report(
    '/generate n:12, from the command to its file. A job whose worker is killed waits for its lock to expire',
    Object.entries({ before: quiet, during: busy }).map(([when, all]) => ({
      when,
      runs: all.length,
      'median ms': round(median(all)),
      '95% ms': round(percentile(all, 0.95)),
      'slowest ms': round(Math.max(...all)),
    })),
  );
  if (row.missing + row.doubled > 0 || row['most requests in 1 s'] >= 50 || ms > LIMIT_MS) process.exitCode = 1;
}
