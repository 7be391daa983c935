import type { DailyQueue } from '../../daily/queue.js';
import type { Schedules } from '../../daily/schedules.js';
import type { Connection } from '../../infra/redis.js';
import type { RoleSettings } from '../../infra/settings.js';
import type { Troubles } from '../../infra/troubles.js';
import type { Ledger } from '../../jobs/ledger.js';
import type { Queues } from '../../jobs/queues.js';
import type { Store } from '../../infra/store.js';
import type { FirstAnswers } from '../first-answers.js';
import type { QueuePlaces } from '../jobs/queue-places.js';
import type { DiscordClock } from './clock.js';

/** What handlers work with. */
export interface Services {
  readonly settings: RoleSettings;
  /** By name, for commands that can be clicked. One may be missing until the process with shard 0 has started. */
  readonly commandIds: ReadonlyMap<string, string>;
  readonly redis: Connection;
  readonly store: Store;
  readonly ledger: Ledger;
  readonly queues: Queues;
  readonly queuePlaces: QueuePlaces;
  readonly schedules: Schedules;
  readonly dailyQueue: DailyQueue;
  /** Counts a command against its user's rate limit, and throws if that is used up. */
  readonly limitRate: (userId: string) => Promise<void>;
  readonly troubles: Troubles;
  readonly firstAnswers: FirstAnswers;
  readonly clock: DiscordClock;
  readonly random: () => number;
}
