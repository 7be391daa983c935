import { once } from 'node:events';
import { Client, Events, Options, Status, type Interaction } from 'discord.js';
import { restOptions } from '../discord/rest.js';
import { createLog } from '../infra/log.js';
import { answersPing, connectRedis } from '../infra/redis.js';
import { StartError, repeat, within, type Role } from '../infra/service.js';
import type { RoleSettings } from '../infra/settings.js';
import { Ledger } from '../jobs/ledger.js';
import { Queues, queuePrefix } from '../jobs/queues.js';
import { EDIT_INTERVAL_MS } from '../jobs/status.js';
import type { Services } from './dispatch/services.js';
import { COMMANDS } from './commands/index.js';
import { createMetrics } from './metrics.js';
import { createRateLimit } from './dispatch/rate-limit.js';
import { Registration } from './register.js';
import { onceDiscordAnswers } from './startup.js';
import { route } from './dispatch/router.js';
import { Store } from './games/store.js';
import { QueuePlaces } from './jobs/queue-places.js';

/** How long an interaction's id is remembered, in case the gateway sends it again. */
const SEEN_MS = 10_000;
const FIND_IDS_MS = 5000;

function createClient(settings: RoleSettings): Client {
  const { DISCORD_TOKEN, SHIFTBOT_SHARDS, SHIFTBOT_SHARD_COUNT: shardCount } = settings;
  const client = new Client({
    // An interaction brings all that is needed, so there is nothing to subscribe to and nothing to cache.
    intents: [],
    makeCache: Options.cacheWithLimits({ MessageManager: 0, UserManager: 0, GuildMemberManager: 0 }),
    allowedMentions: { parse: [] },
    rest: restOptions(settings),
    ...(shardCount ? { shardCount, shards: SHIFTBOT_SHARDS ?? [...Array(shardCount).keys()] } : { shards: 'auto' }),
  });
  client.rest.setToken(DISCORD_TOKEN);
  return client;
}

/** `onFatal` is called if Discord closes the gateway for good. */
export async function startBot(
  settings: RoleSettings,
  onFatal: (error: StartError) => void,
): Promise<Role & { invite: string }> {
  const log = createLog(settings, 'bot');
  const client = createClient(settings);
  const redis = connectRedis(settings.REDIS_URL, 'bot', log);
  const connected = within(2000, once(redis, 'ready'), []);
  const [ledger, queues] = [new Ledger(redis), new Queues(redis, queuePrefix(settings))];
  const registration = new Registration(client.rest, COMMANDS, settings, log);
  const services: Services = {
    settings,
    commandIds: registration.commandIds,
    store: new Store(redis),
    ledger,
    queues,
    queuePlaces: new QueuePlaces(queues, ledger, client.rest),
    limitRate: createRateLimit(redis, settings.SHIFTBOT_RATE_LIMIT),
    random: Math.random,
  };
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
  // A shard tries twice a second while Discord is away, and one line says enough.
  const away = new Set<number>();
  const note = (shard: number, isAway: boolean): void => {
    if (isAway !== away.has(shard))
      log.warn({ shard }, isAway ? 'The gateway is gone; reconnecting' : 'The gateway is back');
    away[isAway ? 'add' : 'delete'](shard);
  };
  client
    .on(
      Events.InteractionCreate,
      (interaction) => void (seen.has(interaction.id) || seen.set(interaction.id, handle(interaction))),
    )
    .on(Events.Error, (err) => log.error({ err }, 'Client error'))
    .on(Events.ShardError, (err, shard) => log.warn({ err, shard }, 'Gateway error'))
    .on(Events.ShardReconnecting, (shard) => note(shard, true))
    .on(Events.ShardResume, (shard) => note(shard, false))
    .on(Events.ShardReady, (shard) => note(shard, false))
    .on(Events.ShardDisconnect, ({ code }) => {
      onFatal(
        new StartError(
          `Discord closed the gateway for good (code ${code}). Check DISCORD_TOKEN and the shard settings.`,
        ),
      );
    });

  await onceDiscordAnswers('register the commands', () => registration.register(), settings, log);
  await connected;
  await client.login(settings.DISCORD_TOKEN).catch((error: Error) => {
    throw new StartError(`Could not connect to Discord's gateway: ${error.message}`);
  });
  registration.removeCopies().catch((err: unknown) => log.warn({ err }, 'Could not look for copies of the commands'));
  const stopFinding = repeat(
    FIND_IDS_MS,
    () => registration.findMissingIds(),
    (err) => log.debug({ err }, 'Could not list the commands'),
  );
  const stopRefreshing = repeat(
    EDIT_INTERVAL_MS,
    () => services.queuePlaces.refresh(),
    (err) => log.debug({ err }, 'Could not refresh the queue'),
  );

  return {
    invite: registration.inviteLink,
    isHealthy: async () => client.ws.shards.every(({ status }) => status === Status.Ready) && answersPing(redis),
    metrics: () => registry.metrics(),
    async stop() {
      stopFinding();
      stopRefreshing();
      client.removeAllListeners(Events.ShardReconnecting);

      // Answers that are under way need only their own tokens, so they can finish after the gateway has closed.
      await within(1000, client.destroy(), undefined);
      await within(3000, Promise.all(seen.values()), []);
      redis.disconnect();
    },
  };
}
