import { DiscordAPIError } from '@discordjs/rest';
import { RESTJSONErrorCodes as Code } from 'discord-api-types/v10';

type FaultKind =
  /** No answer, or a 5xx: the request may have landed, or may yet. After any other kind, it will not. */
  | 'passing'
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
  /** The request does not fit the message. */
  | 'rejected';

/** A request to Discord that failed. It holds no URL, and so no token. */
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

export const isPassing = (error: unknown): boolean => isFault(error, 'passing');

/** Whether the route that the request took is of no more use. */
export const isShut = (error: unknown): boolean => isFault(error, 'expired', 'unanswered', 'forbidden', 'closed');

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
const KINDS_BY_STATUS: Partial<Record<number, FaultKind>> = { 408: 'passing', 413: 'too-large' };
const MAX_CAUSE = 200;

export function faultOf(error: unknown, postId: string | undefined): Fault {
  if (!(error instanceof DiscordAPIError)) {
    const { name, code, status } = error as { name: string; code?: unknown; status?: number };
    return new Fault('passing', [name, status, code].filter(Boolean).join(' '), postId);
  }
  const kind = KINDS[error.code] ?? KINDS_BY_STATUS[error.status] ?? 'closed';
  // After "Invalid Form Body", further lines say which fields are wrong.
  return new Fault(kind, error.message.replaceAll('\n', ' ').slice(0, MAX_CAUSE), postId);
}
