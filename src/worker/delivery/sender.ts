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
import { Fault, isTransient } from './fault.js';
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
    const { id } = await this.whileUnanswered({ isClosed: true }, () => this.posts.edit(post, status));
    await this.save(changePost(this.state, { messageId: id }));
  }

  /** Sends the job's `last` message, a file, or both. False if an earlier try turns out to have landed. */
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

  /** Throws a Fault if an earlier message has been deleted. The recovery from that sends its files again. */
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
      // If the token expires while the upload is unanswered, the message can be found only by this id.
      post = { ...post, messageId: await this.posts.idOf(post) };
    }
    this.state = { ...this.state, post, created };
    return post;
  }

  private async upload(post: Post, last: Message | undefined, { file, part }: Upload): Promise<void> {
    const isRepeat = post.pending !== undefined;
    const isLeaving = !last && (isRepeat || post.files.length + 1 === FILES_PER_MESSAGE);
    // An upload sets no text but the message's final one, which is still right if the upload arrives late.
    const message = isLeaving ? this.posts.ended(CONTINUED.interaction) : last;
    const sent = await this.whileUnanswered({ pending: part }, () => this.posts.edit(post, message, file));
    const id = addedTo(post, sent);
    if (!id) throw new Fault('forbidden', 'the file was dropped');
    const added = addFile(this.state, part, id);
    await this.save(isLeaving ? leavePost(added) : changePost(added, { isClosed: isRepeat }));
  }

  /** Makes an edit, with `mark` saved in the checkpoint until Discord answers. After a crash the mark is still there. */
  private async whileUnanswered<T>(mark: Partial<Post>, edit: () => Promise<T>): Promise<T> {
    const before = this.state;
    await this.save(changePost(before, mark));
    try {
      const sent = await edit();
      this.state = before;
      return sent;
    } catch (error) {
      if (error instanceof Fault && !isTransient(error)) this.state = before;
      throw error;
    }
  }

  /**
   * Gives a message its final text, which also removes a pending upload. If the message can be read but not edited,
   * returns whether the pending upload has arrived.
   */
  private async leave(post: Post): Promise<boolean> {
    const isSignedOff = await this.posts.signOff(post, CONTINUED[this.state.route]);
    const sent = post.pending && !isSignedOff && (await this.posts.read(post));
    const id = sent && addedTo(post, sent);
    await this.save(leavePost(id ? addFile(this.state, post.pending!, id) : this.state));
    return Boolean(id);
  }
}
