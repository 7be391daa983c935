import { DiscordAPIError } from '@discordjs/rest';
import { RESTJSONErrorCodes as Code } from 'discord-api-types/v10';

type FaultKind =
  /** No answer, or a 5xx: Discord may have carried the request out, or may still. With any other kind, it has not. */
  | 'transient'
  /** The message was deleted. */
  | 'gone'
  /** The interaction's token is no longer good. */
  | 'expired'
  /** Discord knows of no first answer to the interaction. */
  | 'unanswered'
  /** A permission is missing. */
  | 'forbidden'
  /** Nothing more can be sent this way, for any other reason. */
  | 'closed'
  | 'too-large'
  /** The request is not valid for the message, as when it lists a file that is no longer there. */
  | 'rejected';

/** A failed request to Discord. Unlike discord.js's errors, a Fault holds no URL, and so no token. */
export class Fault extends Error {
  override readonly name = 'Fault';

  constructor(
    readonly kind: FaultKind,
    cause: string,
    /** The message that the request was about, if any. */
    readonly postId?: string,
  ) {
    super(cause);
  }
}

export const isFault = (error: unknown, ...kinds: FaultKind[]): error is Fault =>
  error instanceof Fault && kinds.includes(error.kind);

export const isTransient = (error: unknown): boolean => isFault(error, 'transient');

/** Whether the route that the request took is of no more use. */
export const isRouteClosed = (error: unknown): boolean =>
  isFault(error, 'expired', 'unanswered', 'forbidden', 'closed');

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
const KINDS_BY_STATUS: Partial<Record<number, FaultKind>> = { 408: 'transient', 413: 'too-large' };
const MAX_CAUSE = 200;

export function faultOf(error: unknown, postId: string | undefined): Fault {
  if (!(error instanceof DiscordAPIError)) {
    const { name, code, status } = error as { name: string; code?: unknown; status?: number };
    return new Fault('transient', [name, status, code].filter(Boolean).join(' '), postId);
  }
  const kind = KINDS[error.code] ?? KINDS_BY_STATUS[error.status] ?? 'closed';
  // After "Invalid Form Body", further lines say which fields are wrong.
  return new Fault(kind, error.message.replaceAll('\n', ' ').slice(0, MAX_CAUSE), postId);
}
