// Where the servers' schedules are stored. Each bot has its own, as it has its own queues.
import { startOfDay } from '../core/game/puzzle.js';
import { botIdOf, type RoleSettings } from '../infra/settings.js';
import type { Slot, Store } from '../infra/store.js';
import { dueAt, scheduleSchema, type Schedule } from './schedule.js';

/** A schedule that is off is kept this long, so that /daily can say what happened. */
const OFF_DAYS = 30;

export class Schedules {
  private readonly botId: string;
  /** The servers whose post is on, scored by when the next is due. */
  private readonly dueKey: string;

  constructor(
    private readonly store: Store,
    settings: RoleSettings,
  ) {
    this.botId = botIdOf(settings);
    this.dueKey = `shiftbot:v1:daily-due:${this.botId}`;
  }

  read(guildId: string): Promise<Schedule | undefined> {
    return this.store.read(this.slot(guildId));
  }

  /**
   * Saves what `change` returns, together with its due time, and returns it. If it returns undefined, nothing is
   * saved.
   */
  update(
    guildId: string,
    change: (before: Schedule | undefined) => Schedule | undefined,
  ): Promise<Schedule | undefined> {
    const slot = this.slot(guildId);
    return this.store.transact(async (transaction) => {
      const after = change(await transaction.read(slot));
      if (!after) return undefined;
      const due = dueAt(after, Date.now());
      transaction.write(due === undefined ? { ...slot, lifeMs: startOfDay(OFF_DAYS) } : slot, after);
      if (due === undefined) transaction.also('ZREM', this.dueKey, guildId);
      else transaction.also('ZADD', this.dueKey, due, guildId);
      return after;
    });
  }

  serversDueBy(time: number): Promise<string[]> {
    return this.store.redis.zrangebyscore(this.dueKey, '-inf', time);
  }

  private slot(guildId: string): Slot<Schedule> {
    return { key: `shiftbot:daily:${this.botId}:${guildId}`, schema: scheduleSchema, what: "This server's daily post" };
  }
}
