// The messages and their files, and the limits on them that Discord's schemas do not express.
import { EventEmitter } from 'node:events';
import { MessageFlags } from 'discord-api-types/v10';
import { checkComponents, textOf, withFiles } from './components.js';
import type { Attachment, ChatMessage } from './message.js';
import { ApiError, invalidBody, newId, type Rules, type User } from './world.js';

export type { ChatMessage };

export interface Upload {
  readonly name: string;
  readonly data: Buffer;
}

/** A request's body, once it has been validated. */
export interface MessageBody {
  readonly content?: string | null;
  readonly components?: ChatMessage['components'] | null;
  readonly attachments?: readonly { id: string; description?: string }[] | null;
  readonly allowed_mentions?: { parse?: string[]; users?: string[] } | null;
  readonly embeds?: readonly unknown[] | null;
  readonly flags?: number | null;
}

const EVERYONE = 'everyone';

const hasFlag = (flags: MessageBody['flags'], flag: MessageFlags): boolean => ((flags ?? 0) & flag) !== 0;

function checkShape(message: ChatMessage): void {
  const { content, components, attachments } = message;
  checkComponents(message);
  if (attachments.length > 10) throw invalidBody('more than 10 files');
  if (!content.trim() && attachments.length + components.length === 0)
    throw new ApiError(400, 50006, 'Cannot send an empty message');
}

function mentionsIn(content: string, allowed: MessageBody['allowed_mentions']): string[] {
  const allows = (kind: string): boolean => !allowed || (allowed.parse?.includes(kind) ?? false);
  const users = Array.from(content.matchAll(/<@!?(\d+)>/g), (match) => match[1]!);
  const everyone = /@(everyone|here)/.test(content) && allows('everyone') ? [EVERYONE] : [];
  return [...new Set(users.filter((id) => allows('users') || allowed?.users?.includes(id))), ...everyone];
}

function emptyMessage(channelId: string): ChatMessage {
  const empty = { pinged: [], content: '', components: [], attachments: [] };
  return { id: newId(), channelId, isEphemeral: false, isLoading: false, ...empty };
}

export class Chat extends EventEmitter<{ change: [ChatMessage]; delete: [ChatMessage]; 'next-day': [] }> {
  readonly messages = new Map<string, ChatMessage>();
  readonly files = new Map<string, Buffer>();

  constructor(private readonly rules: Rules) {
    super();
    this.setMaxListeners(0);
  }

  /** Without a body, the message is a deferred answer, which shows as "thinking…". */
  create(
    channelId: string,
    origin: ChatMessage['origin'],
    flags: number | null | undefined,
    body?: MessageBody,
    uploads = new Map<string, Upload>(),
  ): ChatMessage {
    const isEphemeral = origin !== undefined && hasFlag(flags, MessageFlags.Ephemeral);
    const message: ChatMessage = { ...emptyMessage(channelId), origin, isEphemeral, isLoading: true };
    if (body) this.apply(message, body, uploads);
    if (body && !hasFlag(flags, MessageFlags.SuppressNotifications))
      message.pinged = mentionsIn(textOf(message), body.allowed_mentions);
    return this.add(message);
  }

  /** A user's own message, which the bot sees only if they run a message command on it. */
  post(channelId: string, author: User, content: string, files: readonly Upload[]): ChatMessage {
    const message: ChatMessage = { ...emptyMessage(channelId), author, content };
    message.attachments = files.map((file) => this.store(file));
    checkShape(message);
    return this.add(message);
  }

  get(id: string | undefined): ChatMessage {
    const message = this.messages.get(id ?? '');
    if (!message) throw new ApiError(404, 10008, 'Unknown Message');
    return message;
  }

  edit(message: ChatMessage, body: MessageBody, uploads: Map<string, Upload>): ChatMessage {
    if (message.author) throw new ApiError(403, 50005, 'Cannot edit a message authored by another user');
    this.apply(message, body, uploads);
    this.emit('change', message);
    return message;
  }

  delete(message: ChatMessage): void {
    this.messages.delete(message.id);
    for (const { id } of message.attachments) this.files.delete(id);
    this.emit('delete', message);
  }

  store({ name, data }: Upload): Attachment {
    const id = newId();
    this.files.set(id, data);
    return { id, filename: name.replace(/[^\w.-]/g, '_'), size: data.length };
  }

  private add(message: ChatMessage): ChatMessage {
    this.messages.set(message.id, message);
    this.emit('change', message);
    return message;
  }

  /** Applies a body to a message, or throws and changes nothing. `uploads` are keyed by the n of their `files[n]`. */
  private apply(message: ChatMessage, body: MessageBody, uploads: Map<string, Upload>): void {
    const { uploadLimit, enforcedUploadLimit, canAttach } = this.rules;
    if (body.embeds?.length) throw invalidBody('the sandbox does not show embeds');
    if (message.isCard && !hasFlag(body.flags ?? MessageFlags.IsComponentsV2, MessageFlags.IsComponentsV2))
      throw invalidBody('IS_COMPONENTS_V2 cannot be taken off a message');
    if (uploads.size > 0 && !canAttach) throw new ApiError(403, 50013, 'Missing Permissions');
    if ([...uploads.values()].some(({ data }) => data.length > Math.min(uploadLimit, enforcedUploadLimit))) {
      throw new ApiError(413, 40005, 'Request entity too large');
    }
    // An edit keeps only the attachments that it lists, if it has a list.
    const listed = (id: string): { description?: string } | undefined =>
      body.attachments?.find((entry) => entry.id === id);
    const kept = message.attachments.filter(({ id }) => !body.attachments || listed(id));
    const added = [...uploads].filter(([n]) => !body.attachments || listed(n));
    const changed: ChatMessage = {
      ...message,
      isLoading: false,
      isCard: message.isCard || hasFlag(body.flags, MessageFlags.IsComponentsV2),
      content: body.content === undefined ? message.content : (body.content ?? ''),
      components: body.components === undefined ? message.components : (body.components ?? []),
      attachments: [
        ...kept,
        ...added.map(([n, upload]) => ({ ...this.store(upload), description: listed(n)?.description })),
      ],
    };
    let dropped = changed.attachments.slice(kept.length);
    try {
      checkShape(changed);
      changed.components = withFiles(changed.components, changed.attachments);
      if (body.content !== undefined || (changed.isCard && body.components))
        changed.mentioned = mentionsIn(textOf(changed), body.allowed_mentions).filter((id) => id !== EVERYONE);
      dropped = message.attachments.filter((attachment) => !kept.includes(attachment));
      Object.assign(message, changed);
    } finally {
      for (const { id } of dropped) this.files.delete(id);
    }
  }
}
