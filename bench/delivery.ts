import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { generate } from '../src/index.js';
import type { ChatMessage } from '../src/sandbox/chat.js';
import { freePort } from '../test/support/processes.js';
import { Stage } from '../test/support/stage.js';
import { median, peakMb, percentile, report, round, times } from './measure.js';

/** From the command to the edit that holds the last file. */
export async function delivered(stage: Stage, line: string): Promise<ChatMessage> {
  const { chat, interactions } = stage.sandbox;
  const { id } = interactions.command(stage.stranger(), line);
  const isOwn = (message: ChatMessage): boolean => message.origin?.id === id;
  await new Promise<void>((resolve, reject) => {
    const watch = (message: ChatMessage): void => {
      if (!isOwn(message) || !(message.isEphemeral || message.content.includes('SHA-256'))) return;
      chat.off('change', watch);
      if (message.isEphemeral) reject(new Error(message.content));
      else resolve();
    };
    chat.on('change', watch);
  });
  return [...chat.messages.values()].find(isOwn)!;
}

export async function delivery(): Promise<void> {
  const stage = await new Stage().start('native');
  const port = await freePort();
  await stage.launch('bot', { SHIFTBOT_HTTP_PORT: port });
  await stage.launch('worker');
  /** The longest hold of the bot's event loop since the last call. Node samples it every 10 ms, and counts those in. */
  const held = async (): Promise<number> => {
    const metrics = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
    await sleep(50);
    return Math.round(Number(/^nodejs_eventloop_lag_max_seconds (.*)/m.exec(metrics)![1]) * 1000);
  };
  await held();
  const summary = async (what: string, all: number[]): Promise<object> => ({
    what,
    'median ms': round(median(all)),
    'p95 ms': round(percentile(all, 0.95)),
    'loop held, at most ms': await held(),
  });
  const person = stage.stranger();
  const rows = [
    await summary(
      '/generate n:12 k:2, command to file',
      await times(100, () => delivered(stage, '/generate n:12 k:2')),
    ),
  ];
  const games = await Promise.all(Array.from({ length: 100 }, () => person.say('/play n:12')));
  await held();
  rows.push(await summary('a move, click to answer', await times(100, (i) => person.press(games[i]!, 'Reset'))));

  const word = (n: number, k: number): string => Array.from({ length: n }, (_, i) => (i * i * 31 + 7) % k).join(',');
  for (const [what, line] of Object.entries({
    '/shift, n=256 k=256': `/shift word:${word(256, 256)} k:256`,
    '/shift, n=4000': `/shift word:${'10'.repeat(2000)}`,
    '/find, 4000 symbols, n=256': `/find n:256 word:${String(Buffer.concat([...generate({ n: 256, k: 36, start: '10^300', length: '4000' })]))}`,
    '/at, n=128 k=256': '/at offset:7^360 n:128 k:256',
    '/play, n=256 k=256': `/play start:${word(256, 256)} k:256 level:easy`,
  })) {
    rows.push(await summary(what, await times(20, () => person.say(line))));
  }
  report('Answers, on native Redis', rows);

  const large = [];
  for (const line of [
    'n:28 k:2',
    'n:29 k:2',
    'n:8 k:10',
    'n:24 format:words',
    'n:14 alphabet:♠♥♦♣ direction:backward',
    'n:24 order:random seed:1 format:lookup',
    'n:24 k:2 (25 MiB limit)',
    'verify n:26',
  ]) {
    await stage.processes.at(-1)!.kill('SIGTERM');
    const worker = await stage.launch('worker');
    stage.sandbox.chat.files.clear();
    stage.sandbox.rules.uploadLimit = (line.includes('25 MiB') ? 25 : 10) * 2 ** 20;
    const file = line.startsWith('verify') && {
      name: 'sequence.txt.gz',
      data: gzipSync(Buffer.concat([...generate({ n: 26 })]), { level: 1 }),
    };
    const start = performance.now();
    const first = await (file
      ? person.ask('/verify', file)
      : delivered(stage, `/generate ${line.replace(/ \(.*/, '')}`));
    const seconds = round((performance.now() - start) / 1000);
    await sleep(100);
    large.push({
      job: line,
      seconds,
      files: stage.filesOf(...stage.since(first)).length,
      'worker peak MB': peakMb(worker),
    });
  }
  report('Large jobs, each on a fresh worker', large);
  await stage.stop();
}
