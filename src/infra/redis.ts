// A bot's or a worker's connection to Redis. It keeps reconnecting, and reports whatever makes Redis unusable.
import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import { followRedisClock } from './clock.js';
import type { Log } from './log.js';
import {
  ACL,
  CLOSING,
  MIN_VERSION,
  SILENT,
  TOO_OLD,
  UNKNOWN,
  problemIn,
  wordsOf,
  type RedisProblem,
} from './redis-errors.js';
import { within } from './service.js';
import type { Troubles } from './troubles.js';

/** With SILENCE_MS, this keeps the promise to follow a failover within 10 s. Metered hosts charge for each probe. */
const PROBE_MS = 3000;
const PROBE_IN_TROUBLE_MS = 1000;
/** A connection that is silent for this long is reopened, as its address may have moved. */
const SILENCE_MS = 5000;
/** A problem has ended once the probe passes and there has been no error for this long. */
const QUIET_MS = 2000;
/** The probe may not meet an unknown problem, and BullMQ takes up to 10 s to repeat a command that failed. */
const QUIET_AFTER_UNKNOWN_MS = 12_000;
const START_MS = 2000;
/** What `reconnectOnError` returns to have the command sent again. */
const RESEND = 2;

const COMMON_OPTIONS = {
  // RESP2 is what every Redis and every proxy speaks.
  protocol: 2,
  disableClientInfo: true,
  // The ready check needs INFO, which some hosts disable.
  enableReadyCheck: false,
  socketTimeout: SILENCE_MS,
} as const satisfies RedisOptions;

const ROLE_OPTIONS = {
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
 * Writes from a script, so it is refused whenever our own writes would be, but leaves no key behind. The two keys lie
 * in different slots, so a cluster refuses it too. A full probe also tries the streams that BullMQ needs.
 */
const PROBE = `
redis.call('SET', KEYS[1], '', 'XX')
if ARGV[1] == 'full' then
  redis.call('XADD', KEYS[2], '*', 'probe', '')
  redis.call('DEL', KEYS[2])
end
local time = redis.call('TIME')
return time[1] * 1000 + math.floor(time[2] / 1000)`;

/** Hosts that serve many customers at one address tell them apart by the server name, which ioredis does not send. */
function tlsOptions({ protocol, hostname }: URL): Pick<RedisOptions, 'tls'> {
  const isName = !isIP(hostname) && !hostname.startsWith('[');
  return protocol === 'rediss:' && isName ? { tls: { servername: hostname } } : {};
}

export class Connection extends Redis {
  /** Why Redis cannot be used just now. */
  problem: RedisProblem | undefined;
  /** Whether Redis has ever answered INFO, with its figures or with a refusal. */
  hasAnswered = false;
  private quietAt = 0;
  private isProbing = false;
  private probeTimer: NodeJS.Timeout | undefined;
  private readonly firstProbe: Promise<unknown>;
  /** The connections on which BullMQ waits for jobs. */
  private readonly copies: Redis[] = [];

  constructor(
    private readonly url: string,
    private readonly processRole: keyof typeof ROLE_OPTIONS,
    private readonly troubles: Troubles,
    private readonly log: Log,
  ) {
    super(url, {
      ...COMMON_OPTIONS,
      ...ROLE_OPTIONS[processRole],
      ...tlsOptions(new URL(url)),
      retryStrategy: (attempt) => Math.min(attempt * (this.problem ? 500 : 100), 1000),
      reconnectOnError: (error) => this.onErrorReply(error),
    });
    this.listenTo(this);
    this.firstProbe = new Promise((resolve) => this.on('ready', () => void this.probe('full').then(resolve)));
    this.on('end', () => clearTimeout(this.probeTimer));
    // A copy is silent while it waits, so it would be slow to notice that the address has moved.
    this.on('reconnecting', () => {
      for (const copy of this.copies) if (copy.status === 'ready') copy.stream.destroy();
    });
  }

  /** Waits a moment for the first probe, which finds any fatal problem. It does not wait for a Redis that is down. */
  async untilProbed(): Promise<void> {
    await within(START_MS, this.firstProbe, undefined);
  }

  /** Reports that a user's command failed or ran out of time, and returns the problem to tell that user of. */
  reportFailure(error: Error): RedisProblem {
    return this.problem ?? this.report(problemIn(error), error);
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

  /** BullMQ waits for jobs on a copy, and reopens that copy itself if a wait overruns. */
  override duplicate(override?: Pick<RedisOptions, 'connectionName'>): Redis {
    const copy = super.duplicate({ socketTimeout: 30_000, ...override });
    this.copies.push(copy);
    this.listenTo(copy);
    return copy;
  }

  private listenTo(connection: Redis): void {
    let closedAt = -Infinity;
    let hadError = false;
    connection.on('error', (error: NodeJS.ErrnoException) => {
      // A reset is one way for the server to close the connection, which is dealt with below.
      if (error.code === 'ECONNRESET' || error.code === 'EPIPE') return;
      hadError = true;
      this.report(problemIn(error), error);
    });
    connection.on('reconnecting', () => {
      // One closed connection is no problem, since hosts close those that are idle or old.
      const isRepeat = performance.now() - closedAt < QUIET_MS;
      const isExplained = hadError || ![undefined, SILENT, CLOSING].includes(this.problem);
      if (isRepeat && !isExplained) this.report(CLOSING);
      closedAt = performance.now();
      hadError = false;
    });
  }

  private async probe(depth: 'full' | 'light'): Promise<void> {
    if (this.isProbing || this.status !== 'ready') return;
    this.isProbing = true;
    clearTimeout(this.probeTimer);
    try {
      await Promise.all([this.tryWriting(depth), this.hasAnswered || this.checkInfo()]);
      if (performance.now() >= this.quietAt && !this.problem?.isFatal) {
        this.problem = undefined;
        this.troubles.end('redis');
      }
    } catch {
      // The listeners report error replies and lost connections.
    }
    this.isProbing = false;
    this.scheduleProbe();
  }

  private scheduleProbe(): void {
    clearTimeout(this.probeTimer);
    const [depth, ms] = this.problem ? (['full', PROBE_IN_TROUBLE_MS] as const) : (['light', PROBE_MS] as const);
    this.probeTimer = setTimeout(() => void this.probe(depth), ms);
  }

  private async tryWriting(depth: 'full' | 'light'): Promise<void> {
    const askedAt = performance.now();
    followRedisClock((await this.eval(PROBE, 2, 'shiftbot:probe:a', 'shiftbot:probe:b', depth)) as number, askedAt);
  }

  private async checkInfo(): Promise<void> {
    const info = await this.info().catch((error: Error) => {
      if (error.name !== 'ReplyError' || (this.problem && this.problem !== UNKNOWN)) throw error;
      this.log.info(`Redis refuses INFO, so its version and eviction policy are unchecked. Allow "${ACL}" if you can.`);
      return '';
    });
    this.hasAnswered = true;
    const version = /^redis_version:(\S+)/m.exec(info)?.[1];
    if (version && parseInt(version) < MIN_VERSION) this.report(TOO_OLD, new Error(`version ${version}`));
    const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1];
    if (policy && policy !== 'noeviction')
      this.log.warn(
        `Redis may evict keys (${policy}), which loses games and jobs. Set maxmemory-policy to noeviction.`,
      );
  }

  /** Called with every error that Redis answers with, also on a copy. The result says whether to reconnect. */
  private onErrorReply(error: Error & { command?: { name: string } }): boolean | typeof RESEND {
    // ioredis answers NOSCRIPT by sending the script, and EXECABORT only follows the error that matters.
    if (error.command?.name === 'info' || /^(NOSCRIPT|EXECABORT)/.test(error.message)) return false;
    const problem = this.report(problemIn(error), error);
    if (this.processRole === 'bot') return problem.mayHaveMoved === true;
    // Reconnecting also slows BullMQ down, which would repeat a failed command at once. An unknown error may come from
    // the middle of a script, or never pass, so its command is not sent again.
    return problem === UNKNOWN ? true : RESEND;
  }

  private report(problem: RedisProblem, error?: NodeJS.ErrnoException): RedisProblem {
    if (this.problem?.isFatal) return this.problem;
    const isNew = !this.problem;
    this.problem = problem;
    const quietMs = problem === UNKNOWN ? QUIET_AFTER_UNKNOWN_MS : QUIET_MS;
    this.quietAt = Math.max(this.quietAt, performance.now() + quietMs);

    const words = error && wordsOf(error);
    const cause = problem === SILENT ? (error?.code ?? words) : `it ${problem.state}${words ? `: ${words}` : ''}`;
    const message = `Cannot use Redis at ${new URL(this.url).host} (${cause}). ${problem.advice}`;
    if (problem.isFatal) {
      // After a failed SELECT, ioredis would carry on in database 0.
      for (const connection of [this, ...this.copies]) connection.disconnect();
      this.troubles.exit(message);
    } else {
      this.troubles.report(
        'redis',
        `${message} Trying again until it works.`,
        problem === UNKNOWN ? words : problem.state,
      );
      if (isNew) this.scheduleProbe();
    }
    return problem;
  }
}
