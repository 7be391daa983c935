// A job's messages: making, editing and reading them, by whichever way is still open.
import type { APIMessage } from 'discord-api-types/v10';
import { mention } from '../../discord/markup.js';
import { bodyOf, type File, type Message } from '../../discord/message.js';
import { retrying } from '../../discord/retry.js';
import { sharedNow } from '../../infra/clock.js';
import type { Target } from '../../jobs/payload.js';
import { EDIT_INTERVAL_MS, endedView, isInChannel, statusView, type JobTitle } from '../../jobs/status.js';
import type { Address, Api } from './api.js';
import type { Checkpoint, Post } from './checkpoint.js';
import { Fault, isTransient, isRouteClosed } from './fault.js';

const MENTION_AFTER_MS = 10_000;

/** The id of the file in `sent` that `post` does not know of. */
export function addedTo(post: Post, sent: APIMessage): string | undefined {
  return sent.attachments.find(({ id }) => !post.files.some((file) => file.id === id))?.id;
}

export class Posts {
  private notifiedAt: number;

  constructor(
    private readonly api: Api,
    private readonly title: JobTitle,
    private readonly target: Target,
    private editedAt: number,
  ) {
    this.notifiedAt = target.createdAt;
  }

  get isStatusDue(): boolean {
    return sharedNow() - this.editedAt >= EDIT_INTERVAL_MS;
  }

  async open(checkpoint: Checkpoint): Promise<Post> {
    const status = statusView(this.title, 'Continued here.');
    const isFollowUp = checkpoint.route === 'interaction';
    const address = await this.create(checkpoint, isFollowUp ? status : this.mentioning(status));
    this.editedAt = sharedNow();
    if (!isFollowUp) this.notifiedAt = sharedNow();
    return { ...address, messageId: address.id, files: [] };
  }

  /** The id of a message in its channel, if the bot can reach it there. */
  async idOf(post: Post): Promise<string | undefined> {
    return isInChannel(this.target) ? (await this.api.get(post)).id : undefined;
  }

  ended(text: string): Message {
    return endedView(this.title, text);
  }

  /** Changes the text, adds a file, or both. Any file that `post` does not list is dropped. */
  async edit(post: Post, message: Message | undefined, file?: File, address: Address = post): Promise<APIMessage> {
    const shown = message && post.channelId ? this.mentioning(message) : message;
    const keep = post.files.map(({ id }) => id);
    const sent = await this.api.edit(address, shown && bodyOf(shown), keep, file).finally(() => {
      if (message) this.editedAt = sharedNow();
    });
    if (!keep.every((id) => sent.attachments.some((attachment) => attachment.id === id))) {
      throw new Fault('rejected', 'earlier files have been removed');
    }
    return sent;
  }

  /** Gives a message its final text. Returns nothing if there is no way left to edit it. */
  signOff(post: Post, text: string): Promise<APIMessage | undefined> {
    return this.byAnyWay(post, (address) => this.edit(post, this.ended(text), undefined, address));
  }

  /** Returns nothing if there is no way left to read the message. */
  read(post: Post): Promise<APIMessage | undefined> {
    return this.byAnyWay(post, (address) => this.api.get(address));
  }

  /** Edits notify nobody, so the end of a long job gets a message of its own. Only a nonce makes it safe to repeat. */
  async notify(checkpoint: Checkpoint, { content }: Message): Promise<void> {
    if (sharedNow() - this.notifiedAt < MENTION_AFTER_MS) return;
    await retrying(
      () => this.create(checkpoint, this.mentioning({ content })),
      (error) => isTransient(error) && checkpoint.route !== 'interaction',
    );
  }

  private async create({ route, created }: Checkpoint, message: Message): Promise<Address> {
    if (route === 'interaction') return { id: (await this.api.followUp(message, this.target.isPrivate)).id };
    const channelId = route === 'dm' ? (await this.api.openDm()).id : this.target.channelId;
    return { id: (await this.api.post(channelId, message, `${this.title.id}-${created}`)).id, channelId };
  }

  /** Away from the interaction, a message has to say whom it is for. */
  private mentioning(message: Message): Message {
    return { ...message, content: `${message.content}\n${mention(this.target.userId)}`, ping: this.target.userId };
  }

  /** A public answer can still be reached through its channel when its token is dead. */
  private async byAnyWay<T>(post: Post, request: (address: Address) => Promise<T>): Promise<T | undefined> {
    const ways: Address[] = post.channelId || this.api.hasToken ? [post] : [];
    if (!post.channelId && post.messageId && isInChannel(this.target)) {
      ways.push({ id: post.id, messageId: post.messageId, channelId: this.target.channelId });
    }
    for (const address of ways) {
      try {
        return await request(address);
      } catch (error) {
        if (!isRouteClosed(error)) throw error;
      }
    }
    return undefined;
  }
}
