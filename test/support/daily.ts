import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dayOf, startOfDay } from '../../src/core/game/puzzle.js';
import { ringOf } from '../../src/core/game/ring.js';
import type { ChatMessage } from '../../src/sandbox/chat.js';
import { BOT, SERVER, newId, type Place } from '../../src/sandbox/world.js';
import { until } from './processes.js';
import { Stage, type Person } from './stage.js';

export const today = () => dayOf(Date.now());

/** Solves today's ring on `card`, which is any private message of the player's. The try is stored one blank short. */
export async function solveRing(
  stage: Stage,
  person: Person,
  { misses = 0, hints = 0, minutes = 0 },
  card?: ChatMessage,
) {
  const { clues, solution, k } = ringOf(today());
  const blanks = [...clues.replace(/\d/g, '')];
  const right = (blank: string) => Number(solution[clues.indexOf(blank)]);
  const attempt = {
    v: 1,
    day: today(),
    startedAt: Date.now() - minutes * 60_000,
    filled: blanks.slice(1),
    misses: blanks.slice(1, 1 + misses).map((blank) => ({ blank, symbol: String((right(blank) + 1) % k) })),
    hinted: blanks.slice(1, 1 + hints),
  };
  await stage.redis.set(`shiftbot:ring:${person.user.id}`, JSON.stringify(attempt));
  return person.pressId(card ?? (await person.say('/puzzle')), `1:ring-fill:${today()}:A:${right('A')}`);
}

/** The rows under a table's bold title, less the seconds, which vary. */
export function rowsOf(text: string, title: string) {
  const after = text.split('\n').slice(text.split('\n').findIndex((line) => line.startsWith(`**${title}`)) + 1);
  const rows = text.includes(`**${title}`)
    ? after.slice(
        0,
        after.findIndex((line) => /^(\*\*|-#)/.test(line)),
      )
    : [];
  return rows.map((row) => row.replace(/ \d+s$/, ''));
}

/** Adds a channel to the sandbox, in a new server unless `beside` is given. */
export function addChannel(stage: Stage, beside?: Place): Place {
  const channelId = `4${newId().slice(-17)}`;
  const place = { ...SERVER, guildId: beside?.guildId ?? newId(), channelId, name: `#c${channelId}` };
  stage.sandbox.channels.set(channelId, place);
  return place;
}

/** The bot's own messages in a channel, which answer no interaction. */
export const postsIn = (stage: Stage, { channelId }: Place) =>
  [...stage.sandbox.chat.messages.values()].filter(
    (each) => each.channelId === channelId && !each.origin && !each.author,
  );

const QUEUE = `shiftbot:queue:${BOT.id}:daily`;

/** A stage whose date can be moved forward, in this process and in its bots and workers. Redis's clock stays. */
export class CalendarStage extends Stage {
  private readonly realNow = Date.now;
  private readonly clockFile = join(this.folder.path, 'clock');

  /** The stage starts at 00:30 UTC on the next Monday. */
  constructor(env = {}) {
    super({ ...env, NODE_OPTIONS: `--import ${new URL('clock.js', import.meta.url).href}` });
    this.env.TEST_CLOCK = this.clockFile;
    this.setClock(startOfDay(this.monday) + 30 * 60_000);
  }

  /** Day 4 of 1970 was a Monday. */
  readonly monday = today() + 7 - ((today() - 4) % 7);

  /** Goes to an hour of a day, which is counted from the first Monday. */
  async goTo(day: number, hour: number) {
    this.setClock(startOfDay(this.monday + day) + Math.round(hour * 3_600_000));
    await this.wakeWorkers();
  }

  async skip(ms: number) {
    this.setClock(Date.now() + ms);
    await this.wakeWorkers();
  }

  /** Waits until the workers have done all that is due. */
  async settled(ms?: number) {
    // BullMQ scores a delayed job by its time, times 4,096.
    const count = `return redis.call('LLEN', KEYS[1] .. ':wait') + redis.call('LLEN', KEYS[1] .. ':active')
      + redis.call('ZCARD', KEYS[1] .. ':prioritized') + redis.call('ZCOUNT', KEYS[1] .. ':delayed', 0, ARGV[1])`;
    await until(async () => (await this.redis.eval(count, 1, QUEUE, (Date.now() + 1) * 4096)) === 0, ms);
  }

  override async stop(expected?: RegExp) {
    Date.now = this.realNow;
    await super.stop(expected);
  }

  /** A worker's wait for a delayed job is timed by Redis, and would run on for up to ten seconds. This adds no job. */
  private wakeWorkers() {
    return this.redis.zadd(`${QUEUE}:marker`, 0, '0');
  }

  private setClock(time: number) {
    const ahead = time - this.realNow();
    writeFileSync(`${this.clockFile}.new`, String(ahead));
    renameSync(`${this.clockFile}.new`, this.clockFile);
    Date.now = () => this.realNow() + ahead;
  }
}
