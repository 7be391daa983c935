import { InteractionType, REST, type APIInteraction } from 'discord.js';
import { DailyQueue } from '../daily/queue.js';
import { Schedules } from '../daily/schedules.js';
import { RestGuard } from '../discord/guard.js';
import { restOptions } from '../discord/rest.js';
import { createLog } from '../infra/log.js';
import { Connection } from '../infra/redis.js';
import type { Role } from '../infra/role.js';
import { repeat, within, type StartError } from '../infra/service.js';
import type { RoleSettings } from '../infra/settings.js';
import { Troubles } from '../infra/troubles.js';
import { Ledger } from '../jobs/ledger.js';
import { Queues, queuePrefix } from '../jobs/queues.js';
import { EDIT_INTERVAL_MS } from '../jobs/status.js';
import { COMMANDS } from './commands/index.js';
import { DiscordClock } from './dispatch/clock.js';
import { createRateLimit } from './dispatch/rate-limit.js';
import { route } from './dispatch/router.js';
import type { Services } from './dispatch/services.js';
import { Store } from '../infra/store.js';
import { FirstAnswers } from './first-answers.js';
import { Gateway } from './gateway.js';
import type { ReadPacket } from './internals.js';
import { QueuePlaces } from './jobs/queue-places.js';
import { createMetrics } from './metrics.js';
import { Receiver } from './receiver.js';
import { Registration } from './register.js';
import { onceDiscordAnswers } from './startup.js';

const FIND_IDS_MS = 5000;

interface Bot extends Role {
  /** Registers the commands and connects, waiting for Discord if need be. Returns the link that invites the bot. */
  start(): Promise<string>;
}

/** `onFatal` is called if the bot meets a trouble that it cannot recover from. */
export function createBot(settings: RoleSettings, onFatal: (error: StartError) => void): Bot {
  const log = createLog(settings, 'bot');
  const troubles = new Troubles(log, onFatal);
  const firstAnswers = new FirstAnswers(troubles);
  const guarded = restOptions(settings, firstAnswers.limit(new RestGuard(settings, troubles, log).makeRequest));
  const rest = new REST(guarded).setToken(settings.DISCORD_TOKEN);
  const redis = new Connection(settings.REDIS_URL, 'bot', troubles, log);
  const registration = new Registration(rest, COMMANDS, settings, log);
  const store = new Store(redis);
  const ledger = new Ledger(redis);
  const queues = new Queues(redis, queuePrefix(settings));
  const services: Services = {
    settings,
    commandIds: registration.commandIds,
    redis,
    store,
    ledger,
    queues,
    queuePlaces: new QueuePlaces(queues, ledger, rest),
    schedules: new Schedules(store, settings),
    dailyQueue: new DailyQueue(redis, queuePrefix(settings)),
    limitRate: createRateLimit(redis, settings.SHIFTBOT_RATE_LIMIT),
    troubles,
    firstAnswers,
    clock: new DiscordClock(),
    random: Math.random,
  };
  const { registry, answers } = createMetrics(services);

  const receiver = new Receiver(rest, firstAnswers, answers, log);
  const warnOfCopies = (err: unknown): void => log.warn({ err }, 'Could not check for copies of the commands');
  const onInteraction = (packet: APIInteraction, read: ReadPacket): void =>
    receiver.receive(packet, async (scoped) => {
      const handled = await route(packet, read, services, scoped);
      // A command with a server's id is that server's own copy, which the check at the start may have missed.
      if (packet.type === InteractionType.ApplicationCommand && packet.data.guild_id)
        registration.checkCopiesIn(packet.data.guild_id).catch(warnOfCopies);
      return handled;
    });
  const gateway = new Gateway({ settings, rest: guarded, redis, troubles, log, onInteraction });
  const timers: (() => void)[] = [];
  const every = (ms: number, what: string, work: () => Promise<void>): void =>
    void timers.push(repeat(ms, work, (err) => log.debug({ err }, `Could not ${what}`)));

  return {
    async start() {
      await redis.untilProbed();
      troubles.throwIfExiting();
      await onceDiscordAnswers('register the commands', () => registration.register(), troubles);
      await onceDiscordAnswers('open the gateway', () => gateway.connect(), troubles);
      registration.checkCopies().catch(warnOfCopies);
      every(FIND_IDS_MS, 'list the commands', () => registration.findMissingIds());
      every(EDIT_INTERVAL_MS, 'refresh the queue', () => services.queuePlaces.refresh());
      return registration.inviteLink;
    },
    // A shard that is not connected, and has had no failure, is still waiting for its first turn to log in.
    troubles: () =>
      Promise.resolve(troubles.list(redis.hasAnswered && (gateway.isConnected || troubles.has('gateway')))),
    metrics: () => registry.metrics(),
    async stop() {
      for (const stop of timers) stop();
      // Answers that are under way need only their own tokens, so they can finish after the gateway has closed.
      await within(1000, gateway.close(), undefined);
      await within(3000, Promise.all(receiver.seen.values()), []);
      redis.disconnect();
    },
  };
}
