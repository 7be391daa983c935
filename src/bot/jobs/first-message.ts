import { DiscordAPIError, RESTJSONErrorCodes, Routes, type APIMessage, type REST } from 'discord.js';
import { bodyOf, type Message } from '../../discord/message.js';
import { retrying } from '../../discord/retry.js';
import type { Entry } from '../../jobs/ledger.js';
import type { Target } from '../../jobs/payload.js';
import { isInChannel, isTokenAlive } from '../../jobs/status.js';

/** For some seconds after an interaction's first answer, Discord may say that its webhook is unknown. */
const isUnknownYet = (error: unknown): boolean =>
  error instanceof DiscordAPIError && error.code === RESTJSONErrorCodes.UnknownWebhook;

function routeOf(target: Target, { messageId }: Entry): { route: `/${string}`; auth: boolean } | undefined {
  if (isTokenAlive(target)) return { route: Routes.webhookMessage(target.applicationId, target.token), auth: false };
  if (messageId && isInChannel(target))
    return { route: Routes.channelMessage(target.channelId, messageId), auth: true };
  return undefined;
}

/** Rewrites the text of a job's first message, and keeps its files. Returns nothing if it is out of reach. */
export async function showOnFirstMessage(
  rest: REST,
  target: Target,
  entry: Entry,
  message: Message,
  signal?: AbortSignal,
): Promise<APIMessage | undefined> {
  const way = routeOf(target, entry);
  if (!way) return undefined;
  const { route, auth } = way;
  const edit = async (): Promise<APIMessage> => {
    // A job that has not begun has no files, and an empty list that landed late would drop those of its answer.
    const sent = entry.checkpoint ? ((await rest.get(route, { auth, signal })) as APIMessage) : undefined;
    const body = { ...bodyOf(message), attachments: sent?.attachments.map(({ id }) => ({ id })) };
    return (await rest.patch(route, { auth, body, signal })) as APIMessage;
  };
  return retrying(edit, isUnknownYet, signal);
}
