// Every request to Discord's API, from a bot or a worker, goes through one guard. The guard reports an outage, sends
// nothing into a ban, and ends the process if Discord no longer takes its token.
import { DefaultRestOptions, DefaultUserAgent, type RESTOptions, type ResponseLike } from '@discordjs/rest';
import { Routes } from 'discord-api-types/v10';
import type { Log } from '../infra/log.js';
import type { RoleSettings } from '../infra/settings.js';
import type { Troubles } from '../infra/troubles.js';

export type MakeRequest = RESTOptions['makeRequest'];

const WRONG_TOKEN = 'Discord refused DISCORD_TOKEN. Copy a new one from the Bot page of the developer portal.';

/** The least wait after a ban's first 429. It doubles with each further one. */
const FIRST_WAIT_MS = 1000;
/** The least wait grows no further. An ordinary rate limit is shorter than this. */
const LONG_WAIT_MS = 60_000;
/** This many failures in a row are an outage. */
const OUTAGE_FAILURES = 3;
const OUTAGE_PROBE_MS = 5000;
const PROBE_TIMEOUT_MS = 10_000;

/** The wait that a 429 asks for, or 0 if it names none. */
export const retryAfterMs = ({ headers }: ResponseLike): number => 1000 * Number(headers.get('retry-after')) || 0;

/** A ban comes from in front of the API, and has none of its headers. An ordinary limit names its scope and its wait. */
function isBan(response: ResponseLike): boolean {
  const { status, headers } = response;
  if (status !== 429) return false;
  const waitMs = retryAfterMs(response);
  if (headers.has('x-ratelimit-global')) return waitMs <= 0 || waitMs > LONG_WAIT_MS;
  return waitMs <= 0 || !(headers.has('x-ratelimit-scope') || headers.has('x-ratelimit-bucket'));
}

/** An unread body would keep its connection busy. */
const discard = (response: ResponseLike): void => void response.arrayBuffer().catch(() => undefined);

export class RestGuard {
  /** Failures in a row. Until Discord has answered once, a single failure is an outage. */
  private failures = OUTAGE_FAILURES - 1;
  /** How many times in a row Discord has said that this address is banned. */
  private strikes = 0;
  private bannedUntil = -Infinity;
  private probeTimer: NodeJS.Timeout | undefined;
  /** Requests that are refused at the same moment share one check. */
  private blockCheck: Promise<unknown> | undefined;

  constructor(
    private readonly settings: RoleSettings,
    private readonly troubles: Troubles,
    private readonly log: Log,
  ) {}

  /**
   * For the REST client's option of this name. During a ban the guard answers with a 429 of its own, so that the client
   * waits, outside its time-out, and then asks again.
   */
  readonly makeRequest: MakeRequest = async (url, init) => {
    init.signal?.throwIfAborted();
    const response = this.troubles.has('ban') ? undefined : await this.send(url, init);
    if (response && !isBan(response) && !(await this.isBlocked(response))) return response;
    // The extra wait lets the probe find out first whether the ban is over.
    const waitMs = Math.max(this.bannedUntil - performance.now(), 0) + FIRST_WAIT_MS / 2;
    return new Response(null, { status: 429, headers: { 'retry-after': String(waitMs / 1000) } });
  };

  private readonly send: MakeRequest = async (url, init) => {
    const response = await DefaultRestOptions.makeRequest(url, init).catch((error: NodeJS.ErrnoException) => {
      this.noteFailure(error.name === 'AbortError' ? 'no answer in time' : (error.code ?? error.message));
      throw error;
    });
    if (response.status >= 500) this.noteFailure(`status ${response.status}`);
    else this.noteAnswer(response, url, Object.hasOwn(init.headers ?? {}, 'Authorization'));
    return response;
  };

  /** A 403 without the API's headers refuses either one request or the whole host. The probe tells which. */
  private async isBlocked(response: ResponseLike): Promise<boolean> {
    if (response.status !== 403 || response.headers.has('x-ratelimit-bucket')) return false;
    await (this.blockCheck ??= this.askDiscord().finally(() => (this.blockCheck = undefined)));
    if (this.troubles.has('ban')) discard(response);
    return this.troubles.has('ban');
  }

  private noteFailure(cause: string): void {
    if (++this.failures < OUTAGE_FAILURES) return;
    const { host } = new URL(this.settings.DISCORD_API_URL);
    const advice = "Check this host's network, and discordstatus.com. Trying again until it works.";
    this.troubles.report('discord', `Cannot reach Discord at ${host} (${cause}). ${advice}`, 'outage');
    if (!this.probeTimer) this.probeIn(OUTAGE_PROBE_MS);
  }

  private noteAnswer(response: ResponseLike, url: string, hasToken: boolean): void {
    this.failures = 0;
    this.troubles.end('discord');
    if (isBan(response)) return this.noteBan(response);
    // Each further request with a dead token would count towards a ban.
    if (response.status === 401 && hasToken) this.troubles.exit(WRONG_TOKEN);
    const seconds = Math.ceil(retryAfterMs(response) / 1000);
    if (response.status === 429 && seconds * 1000 > LONG_WAIT_MS)
      this.log.warn({ url }, `Discord has limited one kind of request for ${seconds} s. It will be sent after that.`);
  }

  private noteBan(response: ResponseLike): void {
    discard(response);
    const now = performance.now();
    const namedMs = retryAfterMs(response);
    // Requests that were already on their way when the ban began do not lengthen it.
    if (this.troubles.has('ban') && this.probeTimer && now + namedMs < this.bannedUntil + FIRST_WAIT_MS) return;
    if (now - this.bannedUntil > LONG_WAIT_MS) this.strikes = 0;
    const waitMs = Math.max(namedMs, Math.min(FIRST_WAIT_MS * 2 ** this.strikes++, LONG_WAIT_MS));
    this.bannedUntil = now + waitMs;
    const plan = namedMs
      ? `Nothing will be sent for ${Math.ceil(waitMs / 1000)} s, as it asks.`
      : `It names no wait, so one request will be tried in ${waitMs / 1000} s, and then less often, down to once a minute.`;
    const advice =
      'Restarting does not help. If this recurs, look for another program that uses the same address, or move to an address of your own.';
    this.troubles.report(
      'ban',
      `Discord has banned this host's address for now (status ${response.status}). ${plan} ${advice}`,
      namedMs > LONG_WAIT_MS ? `until ${this.bannedUntil}` : 'short',
    );
    this.probeIn(waitMs);
  }

  private probeIn(ms: number): void {
    clearTimeout(this.probeTimer);
    this.probeTimer = setTimeout(() => void this.probe(), ms).unref();
  }

  /** Asks whether the outage or the ban is over, which an idle process would never find out otherwise. */
  private async probe(): Promise<void> {
    this.probeTimer = undefined;
    if (!this.troubles.has('ban') && !this.troubles.has('discord')) return;
    const status = await this.askDiscord();
    // The timer has been set again if the ban goes on.
    if (this.probeTimer) return;
    if (status !== undefined && status < 500) this.troubles.end('ban');
    else this.probeIn(OUTAGE_PROBE_MS);
  }

  /** Sends a request that Discord allows every bot, and returns the answer's status. */
  private async askDiscord(): Promise<number | undefined> {
    const { DISCORD_API_URL, DISCORD_TOKEN } = this.settings;
    const response = await this.send(`${DISCORD_API_URL}/v10${Routes.currentApplication()}`, {
      method: 'GET',
      headers: { Authorization: `Bot ${DISCORD_TOKEN}`, 'User-Agent': DefaultUserAgent },
      signal: AbortSignal.timeout(PROBE_TIMEOUT_MS),
    }).catch(() => undefined);
    if (response?.status === 403) this.noteBan(response);
    else if (response && !isBan(response)) discard(response);
    return response?.status;
  }
}
