// The routes of Discord's REST API that this bot uses.
import type { Chat, MessageBody } from './chat.js';
import type { ChatMessage } from './message.js';
import { hasOwnToken, type ApiRequest, type ApiResponse } from './http.js';
import type { Interactions } from './interactions.js';
import { messagePayload } from './payloads.js';
import type { Registry } from './registry.js';
import { SCHEMAS, checked } from './schemas.js';
import { ApiError, BOT, SERVER, dmOf, type Channels, type Place, type Rules } from './world.js';

interface Parts {
  readonly channels: Channels;
  readonly chat: Chat;
  readonly interactions: Interactions;
  readonly registry: Registry;
  readonly rules: Rules;
  readonly token: string;
  /** Known only once the sandbox listens. */
  readonly url: string;
}

type Route = [pattern: string, handle: (request: ApiRequest, ...params: string[]) => object | undefined];

const NONCE_MS = 3 * 60_000;
const MISSING_ACCESS = new ApiError(403, 50001, 'Missing Access');

function ownServer(guildId: string | undefined): string | undefined {
  if (guildId && guildId !== SERVER.guildId) throw MISSING_ACCESS;
  return guildId;
}

export function createRest(sandbox: Parts): (request: ApiRequest) => ApiResponse {
  const { channels, chat, interactions, registry, rules, token } = sandbox;
  const show = (message: ChatMessage): object => messagePayload(message, sandbox.url);
  const nonces = new Map<string, { message: ChatMessage; time: number }>();

  const listCommands = (_: ApiRequest, guildId?: string): object => registry.list(ownServer(guildId));
  const register = ({ body }: ApiRequest, guildId?: string): object => {
    const registered = registry.overwrite(checked(SCHEMAS.commands, body), ownServer(guildId));
    interactions.commands = registry.offered;
    return registered;
  };

  const visiblePlace = (channelId: string): Place => {
    const place = channels.placeOf(channelId);
    if (!place) throw new ApiError(404, 10003, 'Unknown Channel');
    if (!place.hasBot) throw MISSING_ACCESS;
    return place;
  };

  const publicMessages = (channelId: string): ChatMessage[] =>
    [...chat.messages.values()].filter((message) => message.channelId === channelId && !message.isEphemeral);

  const readChannel = (_: ApiRequest, channelId: string): object => ({
    id: channelId,
    type: visiblePlace(channelId).guildId ? 0 : 1,
    last_message_id: publicMessages(channelId).at(-1)?.id ?? null,
  });

  /** The first messages after an id, newest first. Without Read Message History, Discord returns none. */
  const readAfter = ({ query }: ApiRequest, channelId: string): object => {
    if (visiblePlace(channelId).guildId && !rules.canReadHistory) return [];
    const later = publicMessages(channelId).filter(({ id }) => BigInt(id) > BigInt(query.get('after') ?? 0));
    return later
      .slice(0, Number(query.get('limit') ?? 50))
      .reverse()
      .map(show);
  };

  const channelMessage = (channelId: string, id: string): ChatMessage => {
    visiblePlace(channelId);
    const message = chat.get(id);
    if (message.channelId !== channelId || message.isEphemeral) throw new ApiError(404, 10008, 'Unknown Message');
    return message;
  };

  const read = (_: ApiRequest, channelId: string, id: string): object => {
    if (visiblePlace(channelId).guildId && !rules.canReadHistory) throw MISSING_ACCESS;
    return show(channelMessage(channelId, id));
  };

  const edit = ({ body, uploads }: ApiRequest, channelId: string, id: string): object => {
    const message = channelMessage(channelId, id);
    if (message.origin && !rules.canEditAnswers) throw MISSING_ACCESS;
    return show(chat.edit(message, checked(SCHEMAS.channelEdit, body), uploads));
  };

  const post = ({ body, uploads }: ApiRequest, channelId: string): object => {
    const message = checked<MessageBody & { nonce?: string; enforce_nonce?: boolean }>(SCHEMAS.post, body);
    const place = visiblePlace(channelId);
    if (place.userId && !rules.canDm) throw new ApiError(403, 50007, 'Cannot send messages to this user');
    if (place.guildId && (place.isReadOnly || !rules.canPost)) throw new ApiError(403, 50013, 'Missing Permissions');
    const earlier = message.enforce_nonce ? nonces.get(message.nonce ?? '') : undefined;
    if (earlier && Date.now() - earlier.time < NONCE_MS) return show(earlier.message);
    const created = chat.create(channelId, undefined, message.flags, message, uploads);
    if (message.nonce) nonces.set(message.nonce, { message: created, time: Date.now() });
    return show(created);
  };

  const webhookMessage = `/webhooks/${BOT.id}/*/messages/*`;
  const routes: Route[] = [
    [
      'GET /gateway/bot',
      () => ({
        url: `${sandbox.url.replace('http', 'ws')}/gateway`,
        shards: rules.advisedShards,
        session_start_limit: {
          total: 1000,
          remaining: 1000,
          reset_after: 86_400_000,
          max_concurrency: rules.identifyConcurrency,
        },
      }),
    ],
    ['GET /applications/@me', () => ({ id: BOT.id, name: BOT.username, integration_types_config: { 0: {}, 1: {} } })],
    ['GET /users/@me/guilds', () => [{ id: SERVER.guildId, name: 'The sandbox' }]],
    [`GET /applications/${BOT.id}/commands`, listCommands],
    [`GET /applications/${BOT.id}/guilds/*/commands`, listCommands],
    [`PUT /applications/${BOT.id}/commands`, register],
    [`PUT /applications/${BOT.id}/guilds/*/commands`, register],
    [
      'POST /interactions/*/*/callback',
      ({ body, uploads }, id, secret) => {
        const { type, data } = checked<{ type: number; data?: MessageBody }>(
          SCHEMAS.callback(Number((body as { type?: number } | undefined)?.type)),
          body,
        );
        interactions.answer(id, secret, type, data ?? {}, uploads);
        return undefined;
      },
    ],
    [
      `POST /webhooks/${BOT.id}/*`,
      ({ body, uploads }, secret) => show(interactions.followUp(secret, checked(SCHEMAS.followUp, body), uploads)),
    ],
    [`GET ${webhookMessage}`, (_, secret, id) => show(interactions.messageOf(secret, id))],
    [
      `PATCH ${webhookMessage}`,
      ({ body, uploads }, secret, id) =>
        show(chat.edit(interactions.messageOf(secret, id), checked(SCHEMAS.webhookEdit, body), uploads)),
    ],
    [`DELETE ${webhookMessage}`, (_, secret, id) => void chat.delete(interactions.messageOf(secret, id))],
    [
      'POST /users/@me/channels',
      ({ body }) => ({
        id: dmOf(checked<{ recipient_id: string }>(SCHEMAS.openDm, body).recipient_id).channelId,
        type: 1,
      }),
    ],
    ['GET /channels/*', readChannel],
    ['GET /channels/*/messages', readAfter],
    ['POST /channels/*/messages', post],
    ['GET /channels/*/messages/*', read],
    ['PATCH /channels/*/messages/*', edit],
    ['DELETE /channels/*/messages/*', (_, channelId, id) => void chat.delete(channelMessage(channelId, id))],
  ];
  const matchers = routes.map(
    ([pattern, handle]) => [new RegExp(`^${pattern.replaceAll('*', '([^/]+)')}$`), handle] as const,
  );

  return (request) => {
    try {
      for (const [pattern, handle] of matchers) {
        const params = pattern.exec(`${request.method} ${request.path}`)?.slice(1);
        if (!params) continue;
        if (!hasOwnToken(request) && request.authorization !== `Bot ${token}`)
          throw new ApiError(401, 0, '401: Unauthorized');
        const body = handle(request, ...params);
        return { status: body ? 200 : 204, body };
      }
      throw new ApiError(404, 0, '404: Not Found');
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      return { status: error.status, body: { code: error.code, message: error.message } };
    }
  };
}
