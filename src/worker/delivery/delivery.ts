// Gets a job's messages and files to its user, one edit at a time, and takes the step that each fault calls for.
import { setTimeout as sleep } from 'node:timers/promises';
import type { File, Message } from '../../discord/message.js';
import { retrying } from '../../discord/retry.js';
import { sharedNow } from '../../infra/clock.js';
import type { Entry } from '../../jobs/ledger.js';
import { TOKEN_LIFE_MS } from '../../jobs/limits.js';
import type { Target } from '../../jobs/payload.js';
import { Stop } from '../fate.js';
import type { Api } from './api.js';
import { START, changePost, decodeCheckpoint, planOf, type Checkpoint } from './checkpoint.js';
import { Fault, isPassing } from './fault.js';
import { Posts } from './posts.js';
import { nextStep } from './recovery.js';
import { Sender, type Upload } from './sender.js';

interface Owner {
  readonly isLastAttempt: boolean;
  /** The status to show while the job runs. */
  readonly status: () => Message;
  /** Stores a checkpoint, and throws if the job is no longer this run's. */
  readonly store: (checkpoint: string) => Promise<void>;
}

export class Delivery {
  private readonly posts: Posts;
  private readonly sender: Sender;
  private statusEdit: Promise<unknown> | undefined;
  private isSending = false;
  /** A message that has refused a status, and is not sent another. */
  private mutedId: string | undefined;

  constructor(
    api: Api,
    entry: Entry,
    private readonly target: Target,
    private readonly owner: Owner,
  ) {
    const { checkpoint, messageId } = entry;
    const state = checkpoint ? decodeCheckpoint(checkpoint) : changePost(START, { messageId });
    this.posts = new Posts(api, entry, target, checkpoint ? sharedNow() : target.createdAt);
    this.sender = new Sender(this.posts, state, owner.store);
  }

  get checkpoint(): Checkpoint {
    return this.sender.checkpoint;
  }

  /** Shows the status, if an edit is due and nothing else is on its way. It never fails. */
  showProgress(): void {
    const { post } = this.checkpoint;
    if (!post || post.pending || post.id === this.mutedId) return;
    if (this.isSending || this.statusEdit || !this.posts.isStatusDue || this.isExpiring()) return;
    this.statusEdit = this.sender
      .sendStatus(post, this.owner.status())
      .catch((error: unknown) => {
        if (!isPassing(error)) this.mutedId = post.id;
      })
      .finally(() => (this.statusEdit = undefined));
  }

  /** Adds a file that is not the last. It holds the output up to `end`. False if files have to be made anew. */
  attach(file: File, end: bigint): Promise<boolean> {
    this.showProgress();
    return this.alone(() => this.send(undefined, this.uploadOf(file, end)));
  }

  /** Shows the job's last words, with its last file unless that has arrived. False if files have to be made anew. */
  finish(last: Message, end = 1n): Promise<boolean> {
    return this.alone(async () => {
      const isShown = await this.send(last, last.file && this.uploadOf(last.file, end));
      return isShown && this.persist(0, () => this.sender.checkEarlier());
    });
  }

  notify(last: Message): Promise<void> {
    return this.posts.notify(this.checkpoint, last);
  }

  /** Changes the text of the message in use, if there is one and it can still be reached. */
  async signOff(text: string): Promise<void> {
    await this.statusEdit;
    const { post } = this.checkpoint;
    if (post) await retrying(() => this.posts.signOff(post, text), isPassing).catch(() => undefined);
  }

  /** No status is shown while `work` runs. */
  private async alone(work: () => Promise<boolean>): Promise<boolean> {
    this.isSending = true;
    await this.statusEdit;
    return work().finally(() => (this.isSending = false));
  }

  private send(last: Message | undefined, upload: Upload | undefined): Promise<boolean> {
    return this.persist(upload?.file.data.length ?? 0, async () => {
      if (this.isExpiring()) throw new Fault('expired', 'the token is about to expire');
      return this.sender.send(last, upload);
    });
  }

  /** Tries until it works, taking the step that each fault calls for. */
  private async persist(bytes: number, attempt: () => Promise<boolean>): Promise<boolean> {
    const facts = { bytes, target: this.target, isLastAttempt: this.owner.isLastAttempt };
    for (let failures = 0; ; failures++) {
      try {
        return await attempt();
      } catch (fault) {
        if (!(fault instanceof Fault)) throw fault;
        const step = nextStep({ ...facts, checkpoint: this.checkpoint, fault, failures });
        if (step.action === 'stop') throw new Stop(step.fate);
        await this.sender.save(step.checkpoint);
        if (step.action === 'remake') return false;
        await sleep(step.pauseMs);
      }
    }
  }

  /** Nothing, if the file has arrived. */
  private uploadOf(file: File, end: bigint): Upload | undefined {
    const { owed, cut } = planOf(this.checkpoint);
    const part = owed.find(({ name }) => name === file.name);
    if (part) return { file, part };
    return end > cut.end ? { file, part: { name: file.name, start: cut.end, end } } : undefined;
  }

  private isExpiring(): boolean {
    return this.checkpoint.route === 'interaction' && sharedNow() - this.target.createdAt > TOKEN_LIFE_MS;
  }
}
