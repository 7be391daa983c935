// The worker's requests to Discord. Whatever goes wrong comes out as a Fault.
import { once, setMaxListeners } from 'node:events';
import { REST, RequestMethod, parseResponse, type InternalRequest } from '@discordjs/rest';
import {
  MessageFlags,
  Routes,
  type APIChannel,
  type APIMessage,
  type RESTPatchAPIChannelMessageJSONBody as Change,
} from 'discord-api-types/v10';
import type { RestGuard } from '../../discord/guard.js';
import { bodyOf, type File, type Message } from '../../discord/message.js';
import { restOptions } from '../../discord/rest.js';
import { retrying } from '../../discord/retry.js';
import type { RoleSettings } from '../../infra/settings.js';
import type { Target } from '../../jobs/payload.js';
import { isTokenAlive } from '../../jobs/status.js';
import { released } from '../memory.js';
import { Allowance } from './allowance.js';
import { faultOf, isFault } from './fault.js';

/** Where a message is: with no `channelId` it is reached by the interaction's token, and otherwise in that channel. */
export interface Address {
  readonly id: string;
  readonly channelId?: string | undefined;
  readonly messageId?: string | undefined;
}

export const ORIGINAL: Address = { id: '@original' };
/** An upload is in memory four times: as zlib's output, the part, the form's blob and the request's body. */
const COPIES_PER_UPLOAD = 4;

export function createRest(settings: RoleSettings, { makeRequest }: RestGuard): REST {
  // The defaults, 15 s and three blind retries, fail slow uploads and repeat posts that landed.
  return new REST({ ...restOptions(settings, makeRequest), timeout: 120_000, retries: 0 }).setToken(
    settings.DISCORD_TOKEN,
  );
}

export interface ApiContext {
  readonly rest: REST;
  readonly settings: RoleSettings;
  /** Aborted to cut off the requests that are still under way when the worker must stop. */
  readonly cutOff: AbortSignal;
}

/** Discord's API, for one job. */
export class Api {
  private readonly allowance = new Allowance();
  private current = new AbortController();
  private isTokenRefused = false;

  constructor(
    private readonly context: ApiContext,
    private readonly target: Target,
  ) {}

  get hasToken(): boolean {
    return !this.isTokenRefused && isTokenAlive(this.target);
  }

  /** Makes the requests that are under way throw `reason`. Later ones are not affected. */
  interrupt(reason: Error): void {
    this.current.abort(reason);
    this.current = new AbortController();
  }

  get(address: Address): Promise<APIMessage> {
    return this.send({ method: RequestMethod.Get, ...this.routeOf(address) }, address.id);
  }

  /** Edits are idempotent: afterwards the message has the files in `keep`, then `file`, and no others. */
  edit(address: Address, change: Change | undefined, keep: readonly string[], file?: File): Promise<APIMessage> {
    const files = file ? [file] : [];
    const added = files.map(({ name, description }) => ({ id: '0', filename: name, description }));
    const body = { allowed_mentions: { parse: [] }, ...change, attachments: [...keep.map((id) => ({ id })), ...added] };
    return this.send({ method: RequestMethod.Patch, ...this.routeOf(address), body, files }, address.id);
  }

  /** A follow-up has no idempotency key, so it carries no file and is sent once. */
  followUp(message: Message, isPrivate: boolean): Promise<APIMessage> {
    const fullRoute = Routes.webhook(this.target.applicationId, this.target.token);
    const body = { ...bodyOf(message), flags: isPrivate ? MessageFlags.Ephemeral : 0 };
    return this.send({ method: RequestMethod.Post, fullRoute, auth: false, body });
  }

  post(channelId: string, message: Message, nonce: string): Promise<APIMessage> {
    const body = { ...bodyOf(message), nonce, enforce_nonce: true };
    return this.send({ method: RequestMethod.Post, fullRoute: Routes.channelMessages(channelId), body });
  }

  openDm(): Promise<APIChannel> {
    return this.send({
      method: RequestMethod.Post,
      fullRoute: Routes.userChannels(),
      body: { recipient_id: this.target.userId },
    });
  }

  private routeOf({ id, channelId, messageId = id }: Address): Pick<InternalRequest, 'fullRoute' | 'auth'> {
    if (channelId) return { fullRoute: Routes.channelMessage(channelId, messageId) };
    return { fullRoute: Routes.webhookMessage(this.target.applicationId, this.target.token, id), auth: false };
  }

  private async send<T>(request: InternalRequest, postId?: string): Promise<T> {
    const signals = [this.context.cutOff, this.current.signal];
    try {
      // Discord sometimes takes seconds to know of an interaction's first answer.
      return await retrying(
        () => this.sendOnce<T>(request, signals, postId),
        (error) => isFault(error, 'unanswered'),
        this.context.cutOff,
      );
    } catch (error) {
      this.isTokenRefused ||= isFault(error, 'expired', 'unanswered');
      throw error;
    }
  }

  private async sendOnce<T>(request: InternalRequest, signals: readonly AbortSignal[], postId?: string): Promise<T> {
    for (const signal of signals) signal.throwIfAborted();
    // The client never removes its listener from a signal, and ignores the signal while it waits out a rate limit. So
    // each request gets a signal of its own, and is raced against it.
    const own = new AbortController();
    setMaxListeners(0, own.signal);
    const abort = (): void => own.abort();
    for (const signal of signals) signal.addEventListener('abort', abort);
    try {
      const aborted = once(own.signal, 'abort').then(() => Promise.reject(new Error('aborted')));
      return (await Promise.race([this.paced(request, own.signal), aborted])) as T;
    } catch (error) {
      for (const signal of signals) signal.throwIfAborted();
      throw faultOf(error, postId);
    } finally {
      for (const signal of signals) signal.removeEventListener('abort', abort);
      for (const { data } of request.files ?? []) released(COPIES_PER_UPLOAD * (data as Buffer).length);
    }
  }

  private async paced(request: InternalRequest, signal: AbortSignal): Promise<unknown> {
    const allowance = request.auth === false ? this.allowance : undefined;
    await allowance?.take(signal);
    const response = await this.context.rest.queueRequest({ ...request, signal });
    allowance?.note(response);
    return parseResponse(response);
  }
}
