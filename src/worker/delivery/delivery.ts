// Gets a job's messages and files to its user: each file once, whatever fails in between.
//
// A file only ever goes in by editing a message whose id is already saved, together with the list of files to keep.
// Repeating such an edit replaces the copy that may have landed, so after any failure the cure is to repeat it.
import { z } from 'zod';
import { escape, mention } from '../../discord/markup.js';
import type { File, Message } from '../../discord/message.js';
import { bigNumber, decodeRecord, encodeRecord } from '../../infra/record.js';
import { FILES_PER_MESSAGE, TOKEN_LIFE_MS } from '../../jobs/limits.js';
import type { Target } from '../../jobs/payload.js';
import { EDIT_INTERVAL_MS, endedView, statusView, type JobTitle } from '../../jobs/status.js';
import { Fault, ORIGINAL, isFault, type Address, type Api } from './api.js';

const ROUTES = ['interaction', 'channel', 'dm'] as const;

/** `end` is how much of the output is delivered with this file. */
const fileSchema = z.object({ id: z.string(), end: bigNumber });
export const checkpointSchema = z.object({
  route: z.enum(ROUTES),
  /** The message in use, unless a new one is needed. */
  post: z.object({ id: z.string(), channelId: z.string().optional(), files: z.array(fileSchema) }).optional(),
  /** What the messages before it hold. */
  settled: z.object({ files: z.int(), end: bigNumber }),
  /** Messages created, which makes each nonce, and messages lost. */
  created: z.int(),
  lost: z.int(),
  /** Set once Discord has refused a file as too large. */
  maxBytes: z.int().optional(),
});
type Checkpoint = z.infer<typeof checkpointSchema>;
type Post = NonNullable<Checkpoint['post']>;

const MAX_LOST = 5;
const MIN_FILE_BYTES = 2048;
const MENTION_AFTER_MS = 10_000;

/** There is no way left to reach the user. The message is the reason, written for them. */
export class Undeliverable extends Error {}

/** Files were lost or refused: the task has to go on from `delivered`, within `maxBytes`. */
export class Rewind extends Error {}

export class Delivery {
  private readonly state: Checkpoint;
  private editedAt: number;
  private notifiedAt: number;
  private progressEdit: Promise<unknown> | undefined;
  private isBusy = false;
  private muted: Post | undefined;

  constructor(
    private readonly api: Api,
    private readonly title: JobTitle,
    private readonly target: Target,
    checkpoint: string | undefined,
    /** Stores a checkpoint, and throws if the job is no longer this run's. */
    private readonly store: (checkpoint: string) => Promise<void>,
    /** The status to show while the job runs. */
    private readonly status: () => Message,
  ) {
    this.state = checkpoint
      ? decodeRecord(checkpointSchema, checkpoint, 'This job')
      : { route: 'interaction', post: { ...ORIGINAL, files: [] }, settled: { files: 0, end: 0n }, created: 0, lost: 0 };
    this.editedAt = checkpoint ? Date.now() : target.createdAt;
    this.notifiedAt = target.createdAt;
  }

  get delivered(): { files: number; end: bigint } {
    const { settled, post } = this.state;
    return { files: settled.files + (post?.files.length ?? 0), end: post?.files.at(-1)?.end ?? settled.end };
  }

  get maxBytes(): number {
    return this.state.maxBytes ?? Infinity;
  }

  /** Shows the status, if an edit is due and nothing else is on its way. It never fails and never holds up the job. */
  showProgress(): void {
    const { post } = this.state;
    if (!post || post === this.muted || this.isBusy || this.progressEdit || !this.isEditDue() || this.hasExpired())
      return;
    this.progressEdit = this.api
      .edit(post, this.addressed(this.status()))
      .catch((error: unknown) => (this.muted = isFault(error, 'passing') ? undefined : post))
      .finally(() => ([this.progressEdit, this.editedAt] = [undefined, Date.now()]));
  }

  /** Adds a file that is not the last. It holds the output up to `end`. */
  attach(file: File, end: bigint): Promise<void> {
    return this.exclusively(() => this.put(undefined, file, end));
  }

  /** Shows the job's last words, with its last file if it has one. */
  async finish(message: Message, end = 1n): Promise<void> {
    await this.exclusively(() => this.put(message, this.delivered.end < end ? message.file : undefined, end));
    this.muted = this.state.post;
  }

  /** Edits notify nobody, so the end of a long job gets a message of its own. */
  async notify({ content }: Message): Promise<void> {
    if (Date.now() - this.notifiedAt < MENTION_AFTER_MS) return;
    await this.create(this.mentioning({ content }));
  }

  /** Changes the text of the message in use, if there is one and it can still be reached. */
  async signOff(text: string): Promise<void> {
    const { post } = this.state;
    this.muted = post;
    await this.progressEdit;
    if (post) await this.api.edit(post, endedView(this.title, text)).catch(() => undefined);
  }

  private isEditDue(): boolean {
    return Date.now() - this.editedAt >= EDIT_INTERVAL_MS;
  }

  private hasExpired(): boolean {
    return this.state.route === 'interaction' && Date.now() - this.target.createdAt > TOKEN_LIFE_MS;
  }

  /** Away from the interaction, a message has to say whom it is for. */
  private addressed(message: Message): Message {
    return this.state.route === 'interaction' ? message : this.mentioning(message);
  }

  private mentioning(message: Message): Message {
    return { ...message, content: `${message.content}\n${mention(this.target.userId)}`, ping: this.target.userId };
  }

  private async exclusively(work: () => Promise<void>): Promise<void> {
    this.isBusy = true;
    await this.progressEdit;
    await work().finally(() => (this.isBusy = false));
  }

  private save(): Promise<void> {
    return this.store(encodeRecord(this.state));
  }

  private async put(final: Message | undefined, file: File | undefined, end: bigint): Promise<void> {
    for (;;) {
      try {
        if (this.hasExpired()) throw new Fault('expired', 'the token is about to expire');
        if (file && this.state.post?.files.length === FILES_PER_MESSAGE) await this.leavePost();
        await this.edit((this.state.post ??= await this.openPost()), final, file, end);
        return;
      } catch (error) {
        await this.recover(error, file);
      }
    }
  }

  private async edit(post: Post, final: Message | undefined, file: File | undefined, end: bigint): Promise<void> {
    // Saving first proves that the job is still this run's, and that a new message's id is not lost.
    await this.save();
    const message = final ?? (this.isEditDue() ? this.status() : undefined);
    const keep = post.files.map(({ id }) => id);
    const { attachments } = await this.api.edit(post, message && this.addressed(message), file && { file, keep });
    if (message) this.editedAt = Date.now();
    if (!keep.every((id) => attachments.some((attachment) => attachment.id === id))) {
      throw new Fault('rejected', 'a late upload or a moderator has removed earlier files');
    }
    if (!file) return;
    const added = attachments.find(({ id }) => !keep.includes(id));
    if (!added) throw new Fault('forbidden', 'the file was dropped');
    post.files.push({ id: added.id, end });
    await this.save();
  }

  private async openPost(): Promise<Post> {
    const address = await this.create(this.addressed(statusView(this.title, 'Continued here.')));
    this.editedAt = Date.now();
    if (this.state.route !== 'interaction') this.notifiedAt = Date.now();
    return { ...address, files: [] };
  }

  private async create(message: Message): Promise<Address> {
    const { route, created } = this.state;
    const channelId =
      route === 'interaction' ? undefined : route === 'dm' ? (await this.api.openDm()).id : this.target.channelId;
    const nonce = `${this.title.id}-${created}`;
    const { id } = await (channelId
      ? this.api.post(channelId, message, nonce)
      : this.api.followUp(message, this.target.isPrivate));
    this.state.created++;
    return { id, channelId };
  }

  /** Keeps the files of the message in use, and makes the next file go to a new one. */
  private async leavePost(text: string | false = 'Continued in a later message.'): Promise<void> {
    if (text) await this.signOff(text);
    Object.assign(this.state, { settled: this.delivered, post: undefined });
    await this.save();
  }

  /** Changes course after a refusal, so that the same request is never sent twice; or throws. */
  private async recover(error: unknown, file: File | undefined): Promise<void> {
    const { state, target } = this;
    const files = state.post?.files.length ?? 0;
    if (isFault(error, 'too-large') && file) {
      state.maxBytes = Math.min(file.data.length, this.maxBytes) >> 1;
      if (state.maxBytes < MIN_FILE_BYTES)
        throw new Undeliverable('Discord refused even the smallest file as too large.');
      throw new Rewind();
    }
    if (isFault(error, 'gone') || (isFault(error, 'rejected') && files > 0)) {
      if (++state.lost > MAX_LOST) throw new Undeliverable('My messages for this job keep being deleted.');
      state.post = error.kind === 'gone' ? undefined : { ...state.post!, files: [] };
      if (files > 0) throw new Rewind();
      return;
    }
    if (!isFault(error, 'expired', 'unanswered', 'closed', 'forbidden')) throw error;
    const cause = escape(error.message);
    if (error.kind === 'forbidden' && state.route === 'interaction' && state.post) {
      throw new Undeliverable(
        `I do not have permission to attach files here (${cause}). Ask for Attach Files, or use me in a DM.`,
      );
    }
    if (state.route === 'dm') {
      const where = target.isPrivate ? 'it was private' : 'I may not post it in the channel';
      throw new Undeliverable(`I can no longer answer the command, ${where}, and I may not send you a DM (${cause}).`);
    }
    const isTokenDead =
      isFault(error, 'expired', 'unanswered') && !(this.hasExpired() && Date.now() - target.createdAt < 15 * 60_000);
    state.route = state.route === 'interaction' && target.isMember && !target.isPrivate ? 'channel' : 'dm';
    await this.leavePost(!isTokenDead && `Continued in a new message${state.route === 'dm' ? ', by DM' : ''}.`);
  }
}
