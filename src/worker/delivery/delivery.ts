// Gets a job's messages and files to its user: each file once, whatever fails in between.
//
// A file only ever goes in by editing a message whose id is already saved, together with the list of files to keep.
// Repeating such an edit replaces the copy that may have landed, so after any failure the cure is to repeat it.
import { mention } from '../../discord/markup.js';
import type { File, Message } from '../../discord/message.js';
import { decodeRecord, encodeRecord } from '../../infra/record.js';
import type { Entry } from '../../jobs/ledger.js';
import { FILES_PER_MESSAGE, TOKEN_LIFE_MS } from '../../jobs/limits.js';
import type { Target } from '../../jobs/payload.js';
import { EDIT_INTERVAL_MS, endedView, statusView } from '../../jobs/status.js';
import { Stop } from '../fate.js';
import { Fault, isFault, type Address, type Api } from './api.js';
import { START, checkpointSchema, deliveredBy, leavePost, type Checkpoint, type Post } from './checkpoint.js';
import { nextStep } from './recovery.js';

const MENTION_AFTER_MS = 10_000;
const FULL_TOKEN_LIFE_MS = 15 * 60_000;

interface Owner {
  readonly isLastAttempt: boolean;
  /** The status to show while the job runs. */
  readonly status: () => Message;
  /** Stores a checkpoint, and throws if the job is no longer this run's. */
  readonly store: (checkpoint: string) => Promise<void>;
}

export class Delivery {
  private state: Checkpoint;
  private editedAt: number;
  private notifiedAt: number;
  private progressEdit: Promise<unknown> | undefined;
  private isBusy = false;
  private muted: string | undefined;

  constructor(
    private readonly api: Api,
    private readonly entry: Entry,
    private readonly target: Target,
    private readonly owner: Owner,
  ) {
    this.state = entry.checkpoint ? decodeRecord(checkpointSchema, entry.checkpoint, 'This job') : START;
    this.editedAt = entry.checkpoint ? Date.now() : target.createdAt;
    this.notifiedAt = target.createdAt;
  }

  get delivered(): Checkpoint['settled'] {
    return deliveredBy(this.state);
  }

  get maxBytes(): number {
    return this.state.maxBytes ?? Infinity;
  }

  /** Shows the status, if an edit is due and nothing else is on its way. It never fails and never holds up the job. */
  showProgress(): void {
    const { post } = this.state;
    if (!post || post.id === this.muted || this.isBusy || this.progressEdit || !this.isEditDue() || this.hasExpired())
      return;
    this.progressEdit = this.api
      .edit(post, this.addressed(this.owner.status()))
      .catch((error: unknown) => (this.muted = isFault(error, 'passing') ? undefined : post.id))
      .finally(() => {
        this.progressEdit = undefined;
        this.editedAt = Date.now();
      });
  }

  /** Adds a file that is not the last. It holds the output up to `end`. False if files have to be made anew. */
  attach(file: File, end: bigint): Promise<boolean> {
    return this.exclusively(() => this.put(undefined, file, end));
  }

  /** Shows the job's last words, with its last file if it has one. False if files have to be made anew. */
  async finish(message: Message, end = 1n): Promise<boolean> {
    const isShown = await this.exclusively(() =>
      this.put(message, this.delivered.end < end ? message.file : undefined, end),
    );
    if (isShown) this.muted = this.state.post?.id;
    return isShown;
  }

  /** Edits notify nobody, so the end of a long job gets a message of its own. */
  async notify({ content }: Message): Promise<void> {
    if (Date.now() - this.notifiedAt < MENTION_AFTER_MS) return;
    await this.create(this.mentioning({ content }));
  }

  /** Changes the text of the message in use, if there is one and it can still be reached. */
  async signOff(text: string): Promise<void> {
    const { post } = this.state;
    this.muted = post?.id;
    await this.progressEdit;
    if (post) await this.api.edit(post, endedView(this.entry, text)).catch(() => undefined);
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

  private async exclusively<T>(work: () => Promise<T>): Promise<T> {
    this.isBusy = true;
    await this.progressEdit;
    return work().finally(() => (this.isBusy = false));
  }

  private save(state: Checkpoint): Promise<void> {
    this.state = state;
    return this.owner.store(encodeRecord(state));
  }

  /** Sends until it has arrived, taking the step that each fault calls for. */
  private async put(final: Message | undefined, file: File | undefined, end: bigint): Promise<boolean> {
    for (;;) {
      try {
        await this.send(final, file, end);
        return true;
      } catch (fault) {
        if (!(fault instanceof Fault)) throw fault;
        const bytes = file?.data.length ?? 0;
        const { isLastAttempt } = this.owner;
        const step = nextStep({ checkpoint: this.state, fault, bytes, target: this.target, isLastAttempt });
        if (step.action === 'stop') throw new Stop(step.fate);
        if (step.action === 'resend' && step.signOff) await this.signOff(step.signOff);
        await this.save(step.checkpoint);
        if (step.action === 'remake') return false;
      }
    }
  }

  private async send(final: Message | undefined, file: File | undefined, end: bigint): Promise<void> {
    const isTokenAlive = Date.now() - this.target.createdAt < FULL_TOKEN_LIFE_MS;
    if (this.hasExpired()) throw new Fault(isTokenAlive ? 'expiring' : 'expired', 'the token is about to expire');
    if (file && this.state.post?.files.length === FILES_PER_MESSAGE) {
      await this.signOff('Continued in a later message.');
      await this.save(leavePost(this.state));
    }
    const post = this.state.post ?? (await this.openPost());
    // Saving first proves that the job is still this run's, and that a new message's id is not lost.
    await this.save({ ...this.state, post });
    const message = final ?? (this.isEditDue() ? this.owner.status() : undefined);
    const keep = post.files.map(({ id }) => id);
    const { attachments } = await this.api.edit(post, message && this.addressed(message), file && { file, keep });
    if (message) this.editedAt = Date.now();
    if (!keep.every((id) => attachments.some((attachment) => attachment.id === id))) {
      throw new Fault('rejected', 'a late upload or a moderator has removed earlier files');
    }
    if (!file) return;
    const added = attachments.find(({ id }) => !keep.includes(id));
    if (!added) throw new Fault('forbidden', 'the file was dropped');
    await this.save({ ...this.state, post: { ...post, files: [...post.files, { id: added.id, end }] } });
  }

  private async openPost(): Promise<Post> {
    const address = await this.create(this.addressed(statusView(this.entry, 'Continued here.')));
    this.editedAt = Date.now();
    if (this.state.route !== 'interaction') this.notifiedAt = Date.now();
    return { ...address, files: [] };
  }

  private async create(message: Message): Promise<Address> {
    const { route, created } = this.state;
    const channelId =
      route === 'interaction' ? undefined : route === 'dm' ? (await this.api.openDm()).id : this.target.channelId;
    const nonce = `${this.entry.id}-${created}`;
    const { id } = await (channelId
      ? this.api.post(channelId, message, nonce)
      : this.api.followUp(message, this.target.isPrivate));
    this.state = { ...this.state, created: created + 1 };
    return { id, channelId };
  }
}
