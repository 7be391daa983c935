// Sends and edits one server's daily post. docs/operations.md says what "one post a day" promises, and where that ends.
import { randomBytes } from 'node:crypto';
import { dayOf } from '../../core/game/puzzle.js';
import { ringOf } from '../../core/game/ring.js';
import { postView } from '../../daily/post-view.js';
import { dueAt, withFailure, withPost, type Post, type Schedule, type Sending } from '../../daily/schedule.js';
import type { Schedules } from '../../daily/schedules.js';
import { standingsOf } from '../../daily/standings.js';
import type { File, Message } from '../../discord/message.js';
import type { Log } from '../../infra/log.js';
import type { Store } from '../../infra/store.js';
import { drawRingPuzzle } from '../../pictures/ring.js';
import { pngFile } from '../tasks/picture.js';
import { refusalIn, type ChannelApi } from './channel-api.js';

/** Discord remembers a nonce for "a few minutes". With a request's time-out, this relies on two. */
const NONCE_MS = 90_000;
const EDIT_GAP_MS = 15_000;

let latestPicture: { readonly day: number; readonly file: File } | undefined;

/** Every server gets the same picture, so a worker draws it once a day. */
function pictureOf(day: number): File {
  if (latestPicture?.day !== day) latestPicture = { day, file: pngFile('ring.png', drawRingPuzzle(ringOf(day))) };
  return latestPicture.file;
}

export interface PosterServices {
  readonly store: Store;
  readonly schedules: Schedules;
  readonly api: ChannelApi;
  readonly log: Log;
}

/** An error that may pass is thrown, and BullMQ runs the job again. */
export class Poster {
  constructor(
    private readonly services: PosterServices,
    private readonly guildId: string,
  ) {}

  /** Brings about today's post if it is due. Returns when the next is due. */
  async post(): Promise<number | undefined> {
    for (;;) {
      const schedule = await this.services.schedules.read(this.guildId);
      const now = Date.now();
      const due = schedule && dueAt(schedule, now);
      if (!schedule || due === undefined || due > now) return due;
      await this.takeStep(schedule, now);
    }
  }

  /**
   * Brings a day's post up to date, even if no more are to follow, since it may name a player who has erased their data.
   * If it is too soon for that, returns when to try again.
   */
  async edit(day: number): Promise<number | undefined> {
    const { mode = 'off', post, sending } = (await this.services.schedules.read(this.guildId)) ?? {};
    const now = Date.now();
    // The post that is on its way may have been written before the solve.
    if (mode !== 'off' && sending?.day === day && day === dayOf(now)) return now + EDIT_GAP_MS;
    if (post?.day !== day || post.isLost) return undefined;
    const earliest = (post.editedAt ?? 0) + EDIT_GAP_MS;
    // The last edit of a day does not wait, since the next day's post may take this one's place at midnight.
    if (earliest > now && dayOf(earliest) === day) return earliest;
    const edited = await this.rewrite(post);
    await this.change((latest) => latest.post?.messageId === post.messageId && { ...latest, post: edited });
    return undefined;
  }

  /** Each step saves its outcome, so that any worker can take the next. */
  private async takeStep({ channelId, post, sending }: Schedule, now: number): Promise<void> {
    const day = dayOf(now);
    if (sending?.day === day) {
      const isNonceFresh = Math.abs(now - sending.since) < NONCE_MS;
      return (isNonceFresh ? this.send(sending) : this.lookFor(sending)).catch((error: unknown) =>
        this.giveUp(sending, error),
      );
    }
    const isUnchanged = (latest: Schedule): boolean =>
      latest.channelId === channelId &&
      latest.post?.messageId === post?.messageId &&
      latest.sending?.day !== day &&
      (dueAt(latest, now) ?? Infinity) <= now;
    if (post?.day === day && post.channelId === channelId) {
      // A manager has named the channel that has today's post. A new one is needed only if that cannot be edited.
      const edited = await this.rewrite(post);
      if (!edited.isLost) return this.change((latest) => isUnchanged(latest) && withPost(latest, edited));
    }
    const claim = { day, channelId, nonce: randomBytes(12).toString('hex'), since: now };
    await this.change((latest) => isUnchanged(latest) && { ...latest, sending: claim });
  }

  private async send(sending: Sending): Promise<void> {
    const { day } = sending;
    await this.confirm(sending, await this.services.api.send(sending, await this.viewOf(day), pictureOf(day)));
  }

  /** Once the nonce is too old to prevent a second copy, the post is sent again only if the first is surely absent. */
  private async lookFor(sending: Sending): Promise<void> {
    const { day, channelId } = sending;
    const found = await this.services.api.find(sending);
    if (typeof found === 'object') return this.confirm(sending, found.messageId);
    if (found === 'absent')
      return this.settle(sending, (latest) => ({ ...latest, sending: { ...sending, since: Date.now() } }));
    this.services.log.warn('A daily post may be missing. It was not sent again, because its channel cannot be read.');
    return this.settle(sending, (latest) => withFailure(latest, channelId, { day, cause: 'unconfirmed' }));
  }

  /**
   * Saves the post. If the day then has two, the other one is deleted: the earlier if a manager has moved the post to
   * another channel, and this one if another worker took the job over while this one was frozen.
   */
  private async confirm({ day, channelId, nonce }: Sending, messageId: string): Promise<void> {
    const post = { day, channelId, messageId };
    let extra: Post | undefined;
    await this.change((latest) => {
      const other = latest.post?.day === day && latest.post.messageId !== messageId ? latest.post : undefined;
      const isOwn = latest.sending?.nonce === nonce;
      extra = isOwn ? other : other && post;
      return isOwn && withPost(latest, post);
    });
    const { api, log } = this.services;
    log.info('Sent the daily post');
    if (extra) await api.delete(extra).catch((err: unknown) => log.debug({ err }, 'Could not delete a daily post'));
  }

  private async giveUp(sending: Sending, error: unknown): Promise<void> {
    const refusal = refusalIn(error);
    if (!refusal) throw error;
    this.services.log.info(refusal, 'A channel refused the daily post');
    await this.settle(sending, (latest) => withFailure(latest, sending.channelId, { day: sending.day, ...refusal }));
  }

  private async rewrite(post: Post): Promise<Post> {
    try {
      await this.services.api.edit(post, await this.viewOf(post.day));
      return { ...post, editedAt: Date.now(), isLost: false };
    } catch (error) {
      if (!refusalIn(error)) throw error;
      return { ...post, isLost: true };
    }
  }

  private async viewOf(day: number): Promise<Message> {
    return postView(day, await standingsOf(this.services.store, this.guildId, day));
  }

  /** Saves the outcome of `sending`, unless another worker has already done so. */
  private settle({ nonce }: Sending, outcome: (latest: Schedule) => Schedule): Promise<void> {
    return this.change((latest) => latest.sending?.nonce === nonce && outcome(latest));
  }

  /** `change` returns false if the schedule has moved on since it was read. */
  private async change(change: (latest: Schedule) => Schedule | false): Promise<void> {
    await this.services.schedules.update(this.guildId, (latest) => (latest && change(latest)) || undefined);
  }
}
