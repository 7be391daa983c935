// The discord.js client: how its shards connect, and what is logged of that.
import {
  Client,
  Events,
  GatewayDispatchEvents as Dispatch,
  Options,
  SimpleShardingStrategy,
  Status,
  type APIInteraction,
  type GatewayDispatchPayload,
  type Interaction,
  type WebSocketOptions,
} from 'discord.js';
import type { Redis } from 'ioredis';
import { restOptions } from '../discord/rest.js';
import type { Log } from '../infra/log.js';
import { StartError } from '../infra/service.js';
import { botIdOf, type RoleSettings } from '../infra/settings.js';
import { SharedIdentifyThrottler } from './identify.js';
import { onceDiscordAnswers } from './startup.js';

/** Has discord.js read a packet. It may throw, or skip a kind of interaction that it does not know. */
export type Build = () => Interaction | undefined;

interface Listeners {
  /** The packet is as it came, and may lack any field. */
  readonly onInteraction: (packet: APIInteraction, build: Build) => void;
  /** Discord has closed the gateway for good. */
  readonly onFatal: (error: StartError) => void;
}

/** A shard that fails to connect tries again by itself, so its first error need not fail the login. */
class PatientStrategy extends SimpleShardingStrategy {
  override connect(): Promise<void> {
    super.connect().catch(() => undefined);
    return Promise.resolve();
  }
}

function createClient(settings: RoleSettings, redis: Redis): Client {
  const { SHIFTBOT_SHARDS: shards, SHIFTBOT_SHARD_COUNT: shardCount } = settings;
  const ws: WebSocketOptions = { buildStrategy: (manager) => new PatientStrategy(manager) };
  // A process with all the shards has nobody to share the limit with.
  if (shards) {
    ws.buildIdentifyThrottler = async (manager) => {
      const { session_start_limit: limit } = await manager.fetchGatewayInformation();
      return new SharedIdentifyThrottler(redis, botIdOf(settings), limit.max_concurrency);
    };
  }
  const client = new Client({
    // An interaction brings all that is needed, so there is nothing to subscribe to and nothing to cache.
    intents: [],
    makeCache: Options.cacheWithLimits({ MessageManager: 0, UserManager: 0, GuildMemberManager: 0 }),
    allowedMentions: { parse: [] },
    // Components are written in Discord's own shape, so their keys need no rewriting.
    jsonTransformer: (component) => component,
    rest: restOptions(settings),
    ws,
    ...(shardCount ? { shardCount, shards: shards ?? [...Array(shardCount).keys()] } : { shards: 'auto' }),
  });
  // Until this is set, discord.js holds events back for the last shard, to fill its caches first. There are none here.
  client.ws.status = Status.Ready;
  return client;
}

export class Gateway {
  private client: Client | undefined;
  private readonly away = new Set<number>();

  constructor(
    private readonly settings: RoleSettings,
    private readonly redis: Redis,
    private readonly log: Log,
    private readonly listeners: Listeners,
  ) {}

  get isConnected(): boolean {
    return this.client?.ws.shards.every(({ status }) => status === Status.Ready) ?? false;
  }

  /** Returns once a shard is connected. The others follow, five seconds apart. */
  async connect(): Promise<void> {
    // A client whose login has failed is destroyed, so each try needs a new one.
    const logIn = async (): Promise<void> => {
      const client = createClient(this.settings, this.redis);
      this.client = client;
      this.takePackets(client);
      this.listenTo(client);
      const isReady = new Promise((resolve) => client.once(Events.ShardReady, resolve));
      await client.login(this.settings.DISCORD_TOKEN);
      await isReady;
    };
    await onceDiscordAnswers('open the gateway', logIn, this.settings, this.log);
  }

  async close(): Promise<void> {
    this.client?.removeAllListeners(Events.ShardReconnecting);
    await this.client?.destroy();
  }

  /** discord.js reads each packet where nothing can catch a throw, and has no public way to stand in between. */
  private takePackets(client: Client): void {
    const read = client.ws['handlePacket'].bind(client.ws);
    const built: Interaction[] = [];
    client.on(Events.InteractionCreate, (interaction) => built.push(interaction));
    const build = (packet: GatewayDispatchPayload): Interaction | undefined => {
      read(packet);
      return built.pop();
    };
    client.ws['handlePacket'] = (packet: GatewayDispatchPayload, shard): boolean => {
      if (packet.t === Dispatch.InteractionCreate) this.listeners.onInteraction(packet.d, () => build(packet));
      // A bot that cannot open its session is broken, so a throw here ends it. No other event is of any use to it.
      else if (packet.t === Dispatch.Ready || packet.t === Dispatch.Resumed) read(packet, shard);
      return true;
    };
  }

  private listenTo(client: Client): void {
    client
      .on(Events.Error, (err) => this.log.error({ err }, 'Client error'))
      .on(Events.ShardError, (error, shard) => this.noteGone(shard, error.message))
      .on(Events.ShardReconnecting, (shard) => this.noteGone(shard))
      .on(Events.ShardResume, (shard) => this.noteBack(shard))
      .on(Events.ShardReady, (shard) => this.noteBack(shard))
      .on(Events.ShardDisconnect, ({ code }) => {
        const advice = 'Check DISCORD_TOKEN and the shard settings.';
        client.removeAllListeners(Events.ShardError);
        this.listeners.onFatal(new StartError(`Discord closed the gateway for good (code ${code}). ${advice}`));
      });
  }

  /** A shard tries twice a second while Discord is away, and one line says enough. */
  private noteGone(shard: number, cause?: string): void {
    if (!this.away.has(shard)) this.log.warn({ shard, cause }, 'The gateway is gone; reconnecting');
    this.away.add(shard);
  }

  private noteBack(shard: number): void {
    if (this.away.delete(shard)) this.log.warn({ shard }, 'The gateway is back');
  }
}
