import { InteractionType, REST, type APIInteraction } from 'discord.js';
import { restOptions } from '../discord/rest.js';
import { createLog } from '../infra/log.js';
import { Connection, untilConnected } from '../infra/redis.js';
import { repeat, within, type Role, type StartError } from '../infra/service.js';
import type { RoleSettings } from '../infra/settings.js';
import { Ledger } from '../jobs/ledger.js';
import { Queues, queuePrefix } from '../jobs/queues.js';
import { EDIT_INTERVAL_MS } from '../jobs/status.js';
import { COMMANDS } from './commands/index.js';
import { DiscordClock } from './dispatch/clock.js';
import { createRateLimit } from './dispatch/rate-limit.js';
import { route } from './dispatch/router.js';
import type { Services } from './dispatch/services.js';
import { Store } from '../infra/store.js';
import { Gateway, type Build } from './gateway.js';
import { QueuePlaces } from './jobs/queue-places.js';
import { createMetrics } from './metrics.js';
import { Receiver } from './receiver.js';
import { Registration } from './register.js';
import { onceDiscordAnswers } from './startup.js';

const FIND_IDS_MS = 5000;

function createServices(settings: RoleSettings, redis: Connection, { commandIds }: Registration): Services {
  return {
    settings,
    commandIds,
    redis,
    store: new Store(redis),
    ledger: new Ledger(redis),
    queues: new Queues(redis, queuePrefix(settings)),
    limitRate: createRateLimit(redis, settings.SHIFTBOT_RATE_LIMIT),
    clock: new DiscordClock(),
    random: Math.random,
  };
}

/** `onFatal` is called if Discord closes the gateway for good. */
export async function startBot(
  settings: RoleSettings,
  onFatal: (error: StartError) => void,
): Promise<Role & { invite: string }> {
  const log = createLog(settings, 'bot');
  const rest = new REST(restOptions(settings)).setToken(settings.DISCORD_TOKEN);
  const redis = new Connection(settings.REDIS_URL, 'bot', log);
  const connected = untilConnected(redis);
  const registration = new Registration(rest, COMMANDS, settings, log);
  const services = createServices(settings, redis, registration);
  const queuePlaces = new QueuePlaces(services.queues, services.ledger, rest);
  const { registry, answers } = createMetrics(services);

  const receiver = new Receiver(rest, answers, log);
  const warnOfCopies = (err: unknown): void => log.warn({ err }, 'Could not check for copies of the commands');
  const onInteraction = (packet: APIInteraction, build: Build): void =>
    receiver.receive(packet, async (scoped) => {
      const handled = await route(packet, build, services, scoped);
      // A copy in a server that was not looked at shows itself when it is used.
      if (packet.type === InteractionType.ApplicationCommand && packet.data.guild_id)
        registration.checkCopiesIn(packet.data.guild_id).catch(warnOfCopies);
      return handled;
    });
  const gateway = new Gateway(settings, redis, log, { onInteraction, onFatal });

  await onceDiscordAnswers('register the commands', () => registration.register(), settings, log);
  await connected;
  await gateway.connect();
  registration.checkCopies().catch(warnOfCopies);
  const stopFinding = repeat(
    FIND_IDS_MS,
    () => registration.findMissingIds(),
    (err) => log.debug({ err }, 'Could not list the commands'),
  );
  const stopRefreshing = repeat(
    EDIT_INTERVAL_MS,
    () => queuePlaces.refresh(),
    (err) => log.debug({ err }, 'Could not refresh the queue'),
  );

  return {
    invite: registration.inviteLink,
    isHealthy: async () => gateway.isConnected && redis.isHealthy(),
    metrics: () => registry.metrics(),
    async stop() {
      stopFinding();
      stopRefreshing();
      // Answers that are under way need only their own tokens, so they can finish after the gateway has closed.
      await within(1000, gateway.close(), undefined);
      await within(3000, Promise.all(receiver.seen.values()), []);
      redis.disconnect();
    },
  };
}
