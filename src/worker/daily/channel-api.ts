// The daily post's requests to Discord, paced over all workers together.
import { setTimeout as sleep } from 'node:timers/promises';
import { DiscordAPIError, RequestMethod, type InternalRequest, type REST } from '@discordjs/rest';
import { ComponentType, RESTJSONErrorCodes, Routes, type APIMessage, type APITextChannel } from 'discord-api-types/v10';
import type { Redis } from 'ioredis';
import { playButtonId } from '../../daily/post-view.js';
import type { Failure, Post, Sending } from '../../daily/schedule.js';
import { shorten } from '../../discord/markup.js';
import { bodyOf, type File, type Message } from '../../discord/message.js';

/** Discord allows a bot 50 a second. The rest are left for jobs that answer in a channel. */
const REQUESTS_PER_SECOND = 30;
/** A request is given up after this long, including its wait for a turn. */
const TIMEOUT_MS = 30_000;
/** How late a request may be for its turn. At half a second, the busiest second stays under Discord's limit. */
const MAX_LATENESS_MS = 500;

/**
 * Books the next free moment, by Redis's clock, and returns how many milliseconds away it is. BullMQ's limiter would
 * count jobs, and a job may make several requests, or none.
 */
const BOOK_TURN = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local turn = math.max(now, tonumber(redis.call('GET', KEYS[1]) or 0))
redis.call('SET', KEYS[1], turn + ARGV[1], 'PX', turn + ARGV[1] - now)
return turn - now`;

const DISCORD_EPOCH = Date.UTC(2015, 0);
/** The lowest id that Discord can give to anything made at this time. */
const idAt = (time: number): bigint => BigInt(time - DISCORD_EPOCH) << 22n;
/** How far a host's clock may be ahead of Discord's. */
const CLOCK_MARGIN_MS = 5 * 60_000;
const PAGE = 100;
const MAX_DETAIL = 200;

/** Why Discord refused a request that is not worth repeating. Any other error may pass, and gives undefined. */
export function refusalIn(error: unknown): Pick<Failure, 'cause' | 'detail'> | undefined {
  // An answer without one of Discord's codes is from a proxy, and says nothing about the channel.
  if (!(error instanceof DiscordAPIError) || !error.code || ![400, 403, 404, 413].includes(error.status))
    return undefined;
  if (error.code === RESTJSONErrorCodes.UnknownChannel) return { cause: 'gone' };
  if (error.code === RESTJSONErrorCodes.MissingAccess || error.code === RESTJSONErrorCodes.MissingPermissions)
    return { cause: 'forbidden' };
  return { cause: 'rejected', detail: shorten(error.message.replaceAll('\n', ' '), MAX_DETAIL) };
}

const hasButton = ({ components = [] }: APIMessage, id: string): boolean =>
  components.some(
    (row) =>
      row.type === ComponentType.ActionRow &&
      row.components.some((each) => 'custom_id' in each && each.custom_id === id),
  );

export class ChannelApi {
  constructor(
    private readonly rest: REST,
    private readonly redis: Redis,
    private readonly botId: string,
  ) {}

  /** Returns the message's id. For a few minutes, Discord answers a repeated nonce with the first message. */
  async send({ channelId, nonce }: Sending, message: Message, picture: File): Promise<string> {
    const attachments = [{ id: '0', filename: picture.name, description: picture.description }];
    const body = { ...bodyOf(message), attachments, nonce, enforce_nonce: true };
    const fullRoute = Routes.channelMessages(channelId);
    return (await this.request<APIMessage>({ method: RequestMethod.Post, fullRoute, body, files: [picture] })).id;
  }

  /** An edit that lists no attachments keeps the picture. */
  async edit({ channelId, messageId }: Post, message: Message): Promise<void> {
    const fullRoute = Routes.channelMessage(channelId, messageId);
    await this.request({ method: RequestMethod.Patch, fullRoute, body: bodyOf(message) });
  }

  async delete({ channelId, messageId }: Post): Promise<void> {
    await this.request({ method: RequestMethod.Delete, fullRoute: Routes.channelMessage(channelId, messageId) });
  }

  /** Looks for a post whose answer was lost. */
  async find({ channelId, day, since }: Sending): Promise<{ messageId: string } | 'absent' | 'unknown'> {
    const after = idAt(since - CLOCK_MARGIN_MS);
    const method = RequestMethod.Get;
    // If the channel has had no message since the post was sent, the post is absent. Asking that needs only the View
    // Channel permission.
    const channel = await this.request<APITextChannel>({ method, fullRoute: Routes.channel(channelId) });
    if (BigInt(channel.last_message_id ?? 0) <= after) return 'absent';
    const query = new URLSearchParams({ after: String(after), limit: String(PAGE) });
    const messages = await this.request<APIMessage[]>({ method, fullRoute: Routes.channelMessages(channelId), query });
    // A player's share has the same button, but answers an interaction, and so comes from a webhook.
    const post = messages.find(
      (each) => each.author.id === this.botId && !each.webhook_id && hasButton(each, playButtonId(day)),
    );
    if (post) return { messageId: post.id };
    // Without Read Message History the list is empty.
    return messages.length > 0 && messages.length < PAGE ? 'absent' : 'unknown';
  }

  private async request<T>(request: InternalRequest): Promise<T> {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    await this.waitForTurn(signal);
    return (await this.rest.request({ ...request, signal })) as T;
  }

  /** A worker that was held up books again, or all its overdue requests would leave at once. */
  private async waitForTurn(signal: AbortSignal): Promise<void> {
    const gap = Math.ceil(1000 / REQUESTS_PER_SECOND);
    for (;;) {
      const wait = (await this.redis.eval(BOOK_TURN, 1, `shiftbot:v1:daily-pace:${this.botId}`, gap)) as number;
      const turn = performance.now() + wait;
      await sleep(wait, undefined, { signal });
      if (performance.now() - turn < MAX_LATENESS_MS) return;
    }
  }
}
