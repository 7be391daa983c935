// Gets a job's messages and files to its user, one edit at a time, and takes the step that each fault calls for.
import { setTimeout as sleep } from 'node:timers/promises';
import type { File, Message } from '../../discord/message.js';
import { retrying } from '../../discord/retry.js';
import { sharedNow } from '../../infra/clock.js';
import type { Entry } from '../../jobs/ledger.js';
import { TOKEN_LIFE_MS } from '../../jobs/limits.js';
import type { Target } from '../../jobs/payload.js';
import { Stop } from '../outcome.js';
import type { Api } from './api.js';
import { START, changePost, decodeCheckpoint, planOf, type Checkpoint } from './checkpoint.js';
import { Fault, isTransient } from './fault.js';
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
  /** The message whose status edit Discord refused. No further status is sent to it. */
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

  /** Shows the status, if an edit is due and no other request is under way. This never throws. */
  showProgress(): void {
    const { post } = this.checkpoint;
    if (!post || post.pending || post.id === this.mutedId) return;
    if (this.isSending || this.statusEdit || !this.posts.isStatusDue || this.isExpiring()) return;
    this.statusEdit = this.sender
      .sendStatus(post, this.owner.status())
      .catch((error: unknown) => {
        if (!isTransient(error)) this.mutedId = post.id;
      })
      .finally(() => (this.statusEdit = undefined));
  }

  /** Adds a file, not the last, that holds the output up to `end`. False if files have to be generated again. */
  attach(file: File, end: bigint): Promise<boolean> {
    this.showProgress();
    return this.withoutStatus(() => this.send(undefined, this.uploadOf(file, end)));
  }

  /** Shows the job's last message, with its last file unless that has arrived. False if files have to be generated again. */
  finish(last: Message, end = 1n): Promise<boolean> {
    return this.withoutStatus(async () => {
      const isShown = await this.send(last, last.file && this.uploadOf(last.file, end));
      return isShown && this.withRecovery(0, () => this.sender.checkEarlier());
    });
  }

  notify(last: Message): Promise<void> {
    return this.posts.notify(this.checkpoint, last);
  }

  /** Changes the text of the message in use, if there is one and it can still be reached. */
  async signOff(text: string): Promise<void> {
    await this.statusEdit;
    const { post } = this.checkpoint;
    if (post) await retrying(() => this.posts.signOff(post, text), isTransient).catch(() => undefined);
  }

  /** No status is shown while `work` runs. */
  private async withoutStatus(work: () => Promise<boolean>): Promise<boolean> {
    this.isSending = true;
    await this.statusEdit;
    return work().finally(() => (this.isSending = false));
  }

  private send(last: Message | undefined, upload: Upload | undefined): Promise<boolean> {
    return this.withRecovery(upload?.file.data.length ?? 0, async () => {
      if (this.isExpiring()) throw new Fault('expired', 'the token is about to expire');
      return this.sender.send(last, upload);
    });
  }

  /** Tries until it works, taking the step that each fault calls for. */
  private async withRecovery(bytes: number, send: () => Promise<boolean>): Promise<boolean> {
    const facts = { bytes, target: this.target, isLastAttempt: this.owner.isLastAttempt };
    for (let failures = 0; ; failures++) {
      try {
        return await send();
      } catch (fault) {
        if (!(fault instanceof Fault)) throw fault;
        const step = nextStep({ ...facts, checkpoint: this.checkpoint, fault, failures });
        if (step.action === 'stop') throw new Stop(step.outcome);
        await this.sender.save(step.checkpoint);
        if (step.action === 'remake') return false;
        await sleep(step.pauseMs);
      }
    }
  }

  /** The upload for a file, or nothing if the file has been delivered already. */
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
