import { REST, type Interaction } from 'discord.js';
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
import { Store } from './games/store.js';
import { Gateway } from './gateway.js';
import { QueuePlaces } from './jobs/queue-places.js';
import { createMetrics } from './metrics.js';
import { Registration } from './register.js';
import { onceDiscordAnswers } from './startup.js';

/** How long an interaction's id is remembered, in case the gateway sends it again. */
const SEEN_MS = 10_000;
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

  const seen = new Map<string, Promise<void>>();
  const forget = (id: string): boolean => seen.delete(id);
  const handle = async (interaction: Interaction): Promise<void> => {
    const scoped = log.child({ interactionId: interaction.id });
    const stopTimer = answers.startTimer();
    const handled = await route(interaction, COMMANDS, services, scoped).catch((err: unknown) =>
      scoped.warn({ err }, 'Could not answer'),
    );
    if (handled) scoped.info({ ...handled, ms: Math.round(stopTimer(handled) * 1000) }, 'Interaction handled');
    setTimeout(forget, SEEN_MS, interaction.id).unref();
  };
  const warnOfCopies = (err: unknown): void => log.warn({ err }, 'Could not remove old copies of the commands');
  const onInteraction = (interaction: Interaction): void => {
    if (seen.has(interaction.id)) return;
    seen.set(interaction.id, handle(interaction));
    // A copy in a server that was not looked at shows itself when it is used.
    if (interaction.isCommand() && interaction.commandGuildId)
      registration.removeCopiesIn(interaction.commandGuildId).catch(warnOfCopies);
  };
  const gateway = new Gateway(settings, redis, log, { onInteraction, onFatal });

  await onceDiscordAnswers('register the commands', () => registration.register(), settings, log);
  await connected;
  await gateway.connect();
  registration.removeCopies().catch(warnOfCopies);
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
      await within(3000, Promise.all(seen.values()), []);
      redis.disconnect();
    },
  };
}
