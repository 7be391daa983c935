// One try at getting something to the user, made so that each file shows once however it fails.
//
// A file only ever goes in by editing a message whose id is already saved, together with the list of files to keep.
// Repeating such an edit replaces the copy that may have landed. But an edit that got no answer can also land at any
// later time, and would then drop whatever was added since. So its message takes no further file.
import type { File, Message } from '../../discord/message.js';
import { FILES_PER_MESSAGE } from '../../jobs/limits.js';
import {
  addFile,
  changePost,
  encodeCheckpoint,
  leavePost,
  type Checkpoint,
  type Part,
  type Post,
} from './checkpoint.js';
import { Fault, isPassing } from './fault.js';
import { addedTo, type Posts } from './posts.js';

const CONTINUED: Record<Checkpoint['route'], string> = {
  interaction: 'Continued in a later message.',
  channel: 'Continued in a new message.',
  dm: 'Continued in a new message, by DM.',
};

export interface Upload {
  readonly file: File;
  readonly part: Part;
}

export class Sender {
  constructor(
    private readonly posts: Posts,
    private state: Checkpoint,
    /** Throws if the job is no longer this run's. */
    private readonly store: (checkpoint: string) => Promise<void>,
  ) {}

  get checkpoint(): Checkpoint {
    return this.state;
  }

  save(state: Checkpoint): Promise<void> {
    this.state = state;
    return this.store(encodeCheckpoint(state));
  }

  async sendStatus(post: Post, status: Message): Promise<void> {
    const { id } = await this.inDoubt({ isClosed: true }, () => this.posts.edit(post, status));
    await this.save(changePost(this.state, { messageId: id }));
  }

  /** Sends the job's `last` words, a file, or both. False if an earlier try turns out to have landed. */
  async send(last: Message | undefined, upload: Upload | undefined): Promise<boolean> {
    const { post } = this.state;
    if (post && (post.isClosed || (upload && post.files.length === FILES_PER_MESSAGE))) {
      const hasLanded = await this.leave(post);
      if (hasLanded) return false;
    }
    const open = await this.openPost(upload !== undefined);
    if (upload) await this.upload(open, last, upload);
    else await this.save(this.state).then(() => this.posts.edit(open, last));
    return true;
  }

  /** Reading a message that has been deleted is a fault, which has its files sent again. */
  async checkEarlier(): Promise<true> {
    for (const post of this.state.earlier ?? []) await this.posts.read(post);
    return true;
  }

  /** The message to use. Each edit saves it first, which also proves that the job is still this run's. */
  private async openPost(isForFile: boolean): Promise<Post> {
    let { post, created } = this.state;
    if (!post) {
      post = await this.posts.open(this.state);
      created++;
    } else if (isForFile && !post.messageId) {
      // If the token dies with the upload in doubt, only this id leads back to the message.
      post = { ...post, messageId: await this.posts.idOf(post) };
    }
    this.state = { ...this.state, post, created };
    return post;
  }

  private async upload(post: Post, last: Message | undefined, { file, part }: Upload): Promise<void> {
    const isRepeat = post.pending !== undefined;
    const isLeaving = !last && (isRepeat || post.files.length + 1 === FILES_PER_MESSAGE);
    // An upload brings no text but its message's last, which is still right if it lands late.
    const message = isLeaving ? this.posts.ended(CONTINUED.interaction) : last;
    const sent = await this.inDoubt({ pending: part }, () => this.posts.edit(post, message, file));
    const id = addedTo(post, sent);
    if (!id) throw new Fault('forbidden', 'the file was dropped');
    const added = addFile(this.state, part, id);
    await this.save(isLeaving ? leavePost(added) : changePost(added, { isClosed: isRepeat }));
  }

  /** Makes an edit, with the message marked as in `doubt` until Discord answers. A crash leaves the mark too. */
  private async inDoubt<T>(doubt: Partial<Post>, edit: () => Promise<T>): Promise<T> {
    const before = this.state;
    await this.save(changePost(before, doubt));
    try {
      const sent = await edit();
      this.state = before;
      return sent;
    } catch (error) {
      if (error instanceof Fault && !isPassing(error)) this.state = before;
      throw error;
    }
  }

  /** Signs a message off, which drops a pending upload. If it can only be read, returns whether that has landed. */
  private async leave(post: Post): Promise<boolean> {
    const isSignedOff = await this.posts.signOff(post, CONTINUED[this.state.route]);
    const sent = post.pending && !isSignedOff && (await this.posts.read(post));
    const id = sent && addedTo(post, sent);
    await this.save(leavePost(id ? addFile(this.state, post.pending!, id) : this.state));
    return Boolean(id);
  }
}
