// The worker's requests to Discord. Whatever goes wrong comes out as a Fault, which holds no URL and so no token.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { DiscordAPIError, REST, RequestMethod, type InternalRequest } from '@discordjs/rest';
import {
  MessageFlags,
  RESTJSONErrorCodes as Code,
  Routes,
  type APIChannel,
  type APIMessage,
} from 'discord-api-types/v10';
import { bodyOf, type File, type Message } from '../../discord/message.js';
import { restOptions } from '../../discord/rest.js';
import type { RoleSettings } from '../../infra/settings.js';
import type { Target } from '../../jobs/payload.js';
import { released } from '../memory.js';

/**
 * - `passing`: worth another try later
 * - `gone`: the message was deleted
 * - `expiring`, `expired`: the interaction's token is about to be, or is, no longer good
 * - `unanswered`: the interaction never got its first answer
 * - `closed`: nothing more can be sent this way
 * - `forbidden`: a permission is missing
 */
type FaultKind =
  'passing' | 'gone' | 'expiring' | 'expired' | 'unanswered' | 'closed' | 'forbidden' | 'too-large' | 'rejected';

export class Fault extends Error {
  override readonly name = 'Fault';

  constructor(
    readonly kind: FaultKind,
    cause: string,
  ) {
    super(cause);
  }
}

export const isFault = (error: unknown, ...kinds: FaultKind[]): error is Fault =>
  error instanceof Fault && kinds.includes(error.kind);

const KINDS: Partial<Record<number | string, FaultKind>> = {
  [Code.UnknownMessage]: 'gone',
  [Code.InvalidWebhookToken]: 'expired',
  [Code.UnknownWebhook]: 'unanswered',
  [Code.MissingPermissions]: 'forbidden',
  [Code.AccessToFileUploadsHasBeenLimitedForThisGuild]: 'forbidden',
  [Code.RequestEntityTooLarge]: 'too-large',
  [Code.FileUploadedExceedsMaximumSize]: 'too-large',
  [Code.InvalidFormBodyOrContentType]: 'rejected',
};

function faultOf(error: unknown): Fault {
  if (!(error instanceof DiscordAPIError)) {
    const { name, code, status } = error as { name: string; code?: unknown; status?: number };
    return new Fault('passing', [name, status, code].filter(Boolean).join(' '));
  }
  const { status, code, message } = error;
  return new Fault(
    KINDS[code] ?? (status === 413 ? 'too-large' : status === 408 ? 'passing' : 'closed'),
    message.split('\n')[0]!.slice(0, 100),
  );
}

/** A message of the interaction, or one in `channelId`. */
export interface Address {
  readonly id: string;
  readonly channelId?: string | undefined;
}

export const ORIGINAL: Address = { id: '@original' };
/** zlib's output, the part, the form's blob and the request's body. */
const COPIES_PER_UPLOAD = 4;
const RETRY_DELAYS_MS = [250, 1000];

export function createRest(settings: RoleSettings): REST {
  // The defaults, 15 s and three blind retries, fail slow uploads and repeat posts that landed.
  return new REST({ ...restOptions(settings), timeout: 120_000, retries: 0 }).setToken(settings.DISCORD_TOKEN);
}

export interface Connection {
  readonly rest: REST;
  readonly settings: RoleSettings;
  /** Aborted to cut off the requests that are still under way when the worker must stop. */
  readonly cutOff: AbortSignal;
}

/** Discord's API, for one job. */
export class Api {
  private current = new AbortController();

  constructor(
    private readonly connection: Connection,
    private readonly target: Target,
  ) {}

  /** Makes the requests that are under way throw `reason`. Later ones are not affected. */
  interrupt(reason: Error): void {
    this.current.abort(reason);
    this.current = new AbortController();
  }

  get(address: Address): Promise<APIMessage> {
    return this.send({ method: RequestMethod.Get, ...this.routeOf(address) });
  }

  /** Edits are idempotent: a new file comes with the ids of the files to keep, and replaces any others. */
  edit(address: Address, message?: Message, upload?: { file: File; keep: readonly string[] }): Promise<APIMessage> {
    const attachments = upload && [
      ...upload.keep.map((id) => ({ id })),
      { id: '0', filename: upload.file.name, description: upload.file.description },
    ];
    const body = { allowed_mentions: { parse: [] }, ...(message && bodyOf(message)), attachments };
    return this.send({ method: RequestMethod.Patch, ...this.routeOf(address), body, files: upload && [upload.file] });
  }

  /** A follow-up has no idempotency key, so it carries no file and is sent once. */
  followUp(message: Message, isPrivate: boolean): Promise<APIMessage> {
    const fullRoute = Routes.webhook(this.target.applicationId, this.target.token);
    const body = { ...bodyOf(message), flags: isPrivate ? MessageFlags.Ephemeral : 0 };
    return this.send({ method: RequestMethod.Post, fullRoute, auth: false, body }, []);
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

  private routeOf({ id, channelId }: Address): Pick<InternalRequest, 'fullRoute' | 'auth'> {
    if (channelId) return { fullRoute: Routes.channelMessage(channelId, id) };
    return { fullRoute: Routes.webhookMessage(this.target.applicationId, this.target.token, id), auth: false };
  }

  private async send<T>(request: InternalRequest, delays: readonly number[] = RETRY_DELAYS_MS): Promise<T> {
    const signals = [this.connection.cutOff, this.current.signal];
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.sendOnce(request, signals);
      } catch (error) {
        for (const signal of signals) signal.throwIfAborted();
        const fault = faultOf(error);
        if (fault.kind !== 'passing' || attempt === delays.length) throw fault;
        await sleep(delays[attempt]);
      }
    }
  }

  private async sendOnce<T>(request: InternalRequest, signals: readonly AbortSignal[]): Promise<T> {
    for (const signal of signals) signal.throwIfAborted();
    const { rest, settings } = this.connection;
    // The client forgets its token after a 401.
    rest.setToken(settings.DISCORD_TOKEN);
    // It also never lets go of a signal, and does not look at it while it waits out a rate limit.
    const own = new AbortController();
    const abort = (): void => own.abort();
    for (const signal of signals) signal.addEventListener('abort', abort);
    try {
      const aborted = once(own.signal, 'abort').then(() => Promise.reject(new Error('aborted')));
      return (await Promise.race([rest.request({ ...request, signal: own.signal }), aborted])) as T;
    } finally {
      for (const signal of signals) signal.removeEventListener('abort', abort);
      for (const { data } of request.files ?? []) released(COPIES_PER_UPLOAD * (data as Buffer).length);
    }
  }
}
