// The discord.js client, and how its shards connect.
import {
  Client,
  Events,
  GatewayDispatchEvents as Dispatch,
  Options,
  SimpleIdentifyThrottler,
  SimpleShardingStrategy,
  Status,
  type APIInteraction,
  type IIdentifyThrottler,
  type RESTOptions,
  type WebSocketOptions,
} from 'discord.js';
import type { Redis } from 'ioredis';
import type { Log } from '../infra/log.js';
import { botIdOf, type RoleSettings } from '../infra/settings.js';
import type { Troubles } from '../infra/troubles.js';
import { SharedIdentifyThrottler } from './identify.js';
import { interceptPackets, stopHoldingEvents, type ReadPacket } from './internals.js';
import { LoginLimiter } from './logins.js';
import { ShardWatch } from './shard-watch.js';

/** The manager of @discordjs/ws, whose name discord.js uses for a class of its own. */
type Manager = Parameters<NonNullable<WebSocketOptions['buildStrategy']>>[0];

/** By default a host that never answers would hold a shard for 30 s, and one that never says hello for 60 s. */
const TIMEOUTS = { handshakeTimeout: 10_000, helloTimeout: 15_000 } satisfies Partial<Manager['options']>;

/** A shard that fails to connect tries again by itself, so its first error need not fail the login. */
class RetryingStrategy extends SimpleShardingStrategy {
  constructor(manager: Manager, shards: ShardWatch) {
    super(manager);
    const { options } = manager;
    const sessionOf = options.retrieveSessionInfo.bind(options);
    Object.assign(options, TIMEOUTS);
    // A shard asks for its session just before it connects, which is the one place where it can be made to wait.
    options.retrieveSessionInfo = (shard) => shards.beforeTry(shard).then(() => sessionOf(shard));
  }

  override connect(): Promise<void> {
    super.connect().catch(() => undefined);
    return Promise.resolve();
  }
}

interface GatewayOptions {
  readonly settings: RoleSettings;
  readonly rest: Partial<RESTOptions>;
  readonly redis: Redis;
  readonly troubles: Troubles;
  readonly log: Log;
  /** The packet is as it came, and may lack any field. */
  readonly onInteraction: (packet: APIInteraction, read: ReadPacket) => void;
}

export class Gateway {
  private client: Client | undefined;
  private readonly shards: ShardWatch;

  constructor(private readonly options: GatewayOptions) {
    this.shards = new ShardWatch(options.troubles);
  }

  get isConnected(): boolean {
    const shards = this.client?.ws.shards;
    return Boolean(shards?.size && shards.every(({ status }) => status === Status.Ready));
  }

  /** Returns once a shard is connected. The others follow, five seconds apart. After a failure, call it again. */
  async connect(): Promise<void> {
    const { settings, log, onInteraction } = this.options;
    // discord.js destroys a client whose login has failed, so each try needs a new one.
    const client = (this.client = this.createClient());
    client.on(Events.Error, (err) => log.error({ err }, 'Client error'));
    this.shards.watch(client);
    stopHoldingEvents(client);
    interceptPackets(client, (packet, read) => {
      if (packet.t === Dispatch.InteractionCreate) onInteraction(packet.d, read);
      // A bot that cannot open its session is broken, so a throw here ends the process. No other event is needed.
      else if (packet.t === Dispatch.Ready || packet.t === Dispatch.Resumed) read();
    });
    const isReady = new Promise((resolve) => client.once(Events.ShardReady, resolve));
    await client.login(settings.DISCORD_TOKEN);
    await isReady;
  }

  async close(): Promise<void> {
    this.shards.stop();
    await this.client?.destroy();
  }

  private createClient(): Client {
    const { SHIFTBOT_SHARDS: shards, SHIFTBOT_SHARD_COUNT: shardCount } = this.options.settings;
    return new Client({
      // An interaction brings all that is needed, so there is nothing to subscribe to and nothing to cache.
      intents: [],
      makeCache: Options.cacheWithLimits({ MessageManager: 0, UserManager: 0, GuildMemberManager: 0 }),
      allowedMentions: { parse: [] },
      // Components are written in Discord's own shape, so their keys need no rewriting.
      jsonTransformer: (component) => component,
      rest: this.options.rest,
      ws: {
        buildStrategy: (manager) => new RetryingStrategy(manager, this.shards),
        buildIdentifyThrottler: (manager) => this.createThrottler(manager),
      },
      ...(shardCount ? { shardCount, shards: shards ?? [...Array(shardCount).keys()] } : { shards: 'auto' }),
    });
  }

  private async createThrottler(manager: Manager): Promise<IIdentifyThrottler> {
    const { settings, redis } = this.options;
    const { session_start_limit: limit } = await manager.fetchGatewayInformation();
    // A process that has all the shards need not take turns with any other.
    const turns = settings.SHIFTBOT_SHARDS
      ? new SharedIdentifyThrottler(redis, botIdOf(settings), limit.max_concurrency)
      : new SimpleIdentifyThrottler(limit.max_concurrency);
    const logins = new LoginLimiter(
      limit,
      await manager.getShardCount(),
      async () => (await manager.fetchGatewayInformation(true)).session_start_limit,
      (shard, message, cause) => this.shards.report(shard, message, cause),
    );
    return {
      waitForIdentify: (shard, signal) =>
        this.shards.whileWaiting(
          shard,
          logins.take(shard, signal, () => turns.waitForIdentify(shard, signal)),
        ),
    };
  }
}
