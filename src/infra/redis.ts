import { once } from 'node:events';
import { Redis, type RedisOptions } from 'ioredis';
import type { Log } from './log.js';
import { CLUSTER, SILENT, refusalIn, troubleIn, type Trouble } from './redis-trouble.js';
import { StartError, repeat, within } from './service.js';

const PROBE_MS = 1000;
/** A connection that is silent for this long is made anew, as its address may have moved. */
const SILENCE_MS = 5000;
/** Refusals have ended once there has been none for this long. */
const CALM_MS = 2000;
const CONNECT_MS = 2000;
/** What `reconnectOnError` returns to have the command sent again. */
const RESEND = 2;

const COMMON = {
  // RESP2 is what every Redis and every proxy speaks.
  protocol: 2,
  disableClientInfo: true,
  // The ready check needs INFO, which some hosts disable.
  enableReadyCheck: false,
  socketTimeout: SILENCE_MS,
} as const satisfies RedisOptions;

const PATIENCE = {
  // An interaction is due in 3 s, so a command fails fast, and is never sent again behind the user's back.
  bot: {
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    commandTimeout: 2000,
  },
  // A job waits for Redis for as long as it takes.
  worker: { maxRetriesPerRequest: null },
} as const satisfies Record<string, RedisOptions>;

/**
 * A write from a script, so it is refused whenever ours would be, but to a key that does not exist, so it changes
 * nothing. The two keys lie in different slots, which only a cluster minds.
 */
const probe = (redis: Redis): Promise<unknown> =>
  redis.eval("return redis.call('SET', KEYS[1], '', 'XX')", 2, 'shiftbot:probe:a', 'shiftbot:probe:b');

/** Keeps reconnecting, knows whether Redis takes writes, and logs one line for each trouble. */
export class Connection extends Redis {
  /** Why Redis cannot be used just now. */
  trouble: Trouble | undefined;
  private refusedAt = -Infinity;
  private hasCheckedEviction = false;
  private probing: Promise<boolean> | undefined;

  constructor(
    private readonly url: string,
    private readonly user: keyof typeof PATIENCE,
    private readonly log: Log,
  ) {
    super(url, {
      ...COMMON,
      ...PATIENCE[user],
      retryStrategy: (attempt) => Math.min(attempt * (this.trouble ? 500 : 100), 1000),
      reconnectOnError: (error) => this.onErrorReply(error),
    });
    this.on('error', (error: Error) => this.report(troubleIn(error), error));
    const stopProbing = repeat(
      PROBE_MS,
      () => this.isHealthy(),
      () => undefined,
    );
    this.once('end', stopProbing);
  }

  async isHealthy(): Promise<boolean> {
    if (this.status !== 'ready') return false;
    this.probing ??= this.takesWrites().finally(() => (this.probing = undefined));
    return within(PROBE_MS, this.probing, false);
  }

  /** Sends the commands of one turn of the event loop in one write, which under load saves most system calls. */
  override sendCommand(...args: Parameters<Redis['sendCommand']>): unknown {
    const { stream } = this;
    if (this.status === 'ready' && !stream.writableCorked) {
      stream.cork();
      setImmediate(() => stream.uncork());
    }
    return super.sendCommand(...args);
  }

  /** BullMQ waits for jobs on a copy, which is rightly silent for a while, and watches that copy itself. */
  override duplicate(override?: Pick<RedisOptions, 'connectionName'>): Redis {
    return super.duplicate({ socketTimeout: 30_000, ...override });
  }

  private async takesWrites(): Promise<boolean> {
    try {
      await probe(this);
    } catch (error) {
      // The connection reports its own silence.
      if ((error as Error).name === 'ReplyError') this.report(troubleIn(error as Error), error as Error);
      return false;
    }
    if (performance.now() - this.refusedAt < CALM_MS) return false;
    if (this.trouble) this.log.warn('Redis is back.');
    this.trouble = undefined;
    // Some hosts forbid INFO, and nothing depends on it.
    if (!this.hasCheckedEviction) this.warnOfEviction().catch(() => undefined);
    return true;
  }

  private onErrorReply(error: Error & { command?: { name: string } }): boolean | typeof RESEND {
    const trouble = refusalIn(error);
    if (!trouble || error.command?.name === 'info') return false;
    this.refusedAt = performance.now();
    this.report(trouble, error);
    return this.user === 'worker' ? RESEND : trouble.mayHaveMoved === true;
  }

  private report(trouble: Trouble, { code, message }: NodeJS.ErrnoException): void {
    if (trouble === this.trouble) return;
    this.trouble = trouble;
    const cause =
      trouble === SILENT ? (code ?? message) : `it ${trouble.state}: ${message.replace(/\.? script: .*/, '')}`;
    const { host } = new URL(this.url);
    this.log.error(`Cannot use Redis at ${host} (${cause}). ${trouble.advice} Trying again until it works.`);
  }

  private async warnOfEviction(): Promise<void> {
    this.hasCheckedEviction = true;
    const policy = /maxmemory_policy:(\S+)/.exec(await this.info('memory'))?.[1];
    if (policy && policy !== 'noeviction')
      this.log.warn(
        `Redis may evict keys (${policy}), which loses games and jobs. Set maxmemory-policy to noeviction.`,
      );
  }
}

/** Waits a moment for the connection, and goes on without it if Redis is away. */
export const untilConnected = (redis: Redis): Promise<unknown> => within(CONNECT_MS, once(redis, 'ready'), []);

/** Any other trouble may pass, and is waited out. */
export async function refuseCluster(url: string): Promise<void> {
  const redis = new Redis(url, { ...COMMON, retryStrategy: null }).on('error', () => undefined);
  const refusal = await within(CONNECT_MS, probe(redis).catch(refusalIn), undefined);
  redis.disconnect();
  if (refusal === CLUSTER) throw new StartError(`Redis at ${new URL(url).host} ${CLUSTER.state}. ${CLUSTER.advice}`);
}

export function isRedisFailure(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  return (
    ['ReplyError', 'MaxRetriesPerRequestError'].includes(error.name) ||
    /^(Command (timed out|aborted)|Stream isn't writeable|Connection is closed|Socket timeout)/.test(error.message)
  );
}
