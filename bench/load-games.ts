import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ChatMessage } from '../src/sandbox/chat.js';
import { seeded } from '../test/support/oracle.js';
import { Stage, textOf, type Person } from '../test/support/stage.js';
import { delivered } from './delivery.js';
import { median, peakMb, percentile, round } from './measure.js';
import { cpuMs, ownCpuMs, redisMb } from './usage.js';

const TIE = ['Reset', 'Keep', 'Keep', 'Keep', 'Reset', 'Reset', 'Reset', 'Reset'];
const REHEARSAL_GAMES = 200;
const ANSWER_TIMES = new URL('answer-times.js', import.meta.url);

/** Comparable between the processes of one machine. */
const now = (): number => performance.timeOrigin + performance.now();

interface Turn {
  readonly id: string;
  readonly askedAt: number;
  /** When the driver had written it to the gateway. */
  readonly sentAt: number;
  readonly shownAt: number;
}

async function playTie(person: Person, turn: (act: () => Promise<ChatMessage>) => Promise<ChatMessage>): Promise<void> {
  const game = await turn(() => person.say('/play n:4'));
  for (const label of TIE) await turn(() => person.press(game, label));
  if (!textOf(game).includes('## Tie')) throw new Error(`A game went wrong: ${textOf(game)}`);
}

/** Discord's own code is never cold, so the driver first plays against a bot that is then thrown away. */
async function rehearse(): Promise<void> {
  const stage = await new Stage().start('native', 'bot');
  for (let played = 0; played < REHEARSAL_GAMES; played += 10)
    await Promise.all(Array.from({ length: 10 }, () => playTie(stage.stranger(), (act) => act())));
  await stage.processes[0]!.kill();
  await stage.stop();
}

async function playAll(stage: Stage, count: number): Promise<{ turns: Turn[]; unanswered: number }> {
  const random = seeded(count);
  const turns: Turn[] = [];
  let unanswered = 0;
  const play = async (person: Person): Promise<void> => {
    try {
      await playTie(person, async (act) => {
        await sleep(1000 + 2000 * random());
        const askedAt = now();
        const answered = act();
        const sentAt = now();
        return answered.finally(() => turns.push({ id: person.last.id, askedAt, sentAt, shownAt: now() }));
      });
    } catch (error) {
      if (!(error as Error).message.startsWith('No answer')) throw error;
      unanswered++;
    }
  };
  await Promise.all(Array.from({ length: count }, () => play(stage.stranger())));
  return { turns, unanswered };
}

/** Goes on until the stage stops. */
async function runLargeJobs(stage: Stage, onDelivered: () => void): Promise<never> {
  for (;;) {
    const { attachments } = await delivered(stage, '/generate n:28');
    for (const { id } of attachments) stage.sandbox.chat.files.delete(id);
    onDelivered();
  }
}

function spread(what: string, waits: number[], cpu: number): object {
  return {
    what,
    'median ms': round(median(waits)),
    'p99 ms': round(percentile(waits, 0.99)),
    'p99 of the last 2/3': round(percentile(waits.slice(waits.length / 3), 0.99)),
    'max ms': round(Math.max(...waits)),
    'CPU ms each': round(cpu / waits.length),
  };
}

/**
 * Every player starts a game, and then ties it with a move every one to three seconds, while large jobs run. The time
 * in the bot is from the gateway's write to the answer's, so it includes Redis and any wait to be read.
 */
export async function games(count: number): Promise<{ totals: object; times: object[] }> {
  await rehearse();
  const stage = await new Stage({ SHIFTBOT_RATE_LIMIT: 30 }).start('native');
  stage.sandbox.rules.rateSecondMs = 1000;
  const NODE_OPTIONS = `--import=${ANSWER_TIMES.href}`;
  const [bot, worker] = await Promise.all([stage.launch('bot', { NODE_OPTIONS }), stage.launch('worker')]);

  const before = { time: now(), bot: cpuMs(bot), driver: ownCpuMs() };
  let largeJobs = 0;
  const { turns, unanswered } = await Promise.race([runLargeJobs(stage, () => largeJobs++), playAll(stage, count)]);
  const seconds = round((now() - before.time) / 1000);
  const botCpu = cpuMs(bot) - before.bot;
  const driverCpu = ownCpuMs() - before.driver;
  const totals = {
    games: count,
    answers: turns.length,
    seconds,
    largeJobs,
    unanswered,
    'bot MB': peakMb(bot),
    'worker MB': peakMb(worker),
    'Redis MB': await redisMb(stage),
  };
  await bot.kill('SIGTERM');
  const leftAt = JSON.parse(readFileSync(join(stage.folder.path, 'answer-times.json'), 'utf8')) as Record<
    string,
    number
  >;
  await stage.stop();

  const whole = turns.map(({ askedAt, shownAt }) => shownAt - askedAt);
  const inBot = turns.map(({ id, sentAt, shownAt }) => (leftAt[id] ?? shownAt) - sentAt);
  const inDriver = whole.map((ms, i) => ms - inBot[i]!);
  const times = [
    spread('press to answer', whole, botCpu + driverCpu),
    spread('in the bot', inBot, botCpu),
    spread('in the driver', inDriver, driverCpu),
  ];
  return { totals, times };
}
