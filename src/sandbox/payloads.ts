// The sandbox's records in the shapes that Discord sends.

import type { Attachment, ChatMessage } from './chat.js';
import { BOT, timeOf, userPayload } from './world.js';

export function attachmentPayload(attachment: Attachment, origin: string): object {
  const url = `${origin}/attachments/${attachment.id}/${attachment.filename}`;
  return { ...attachment, url, proxy_url: url };
}

export function messagePayload(message: ChatMessage, origin: string): object {
  const { id, channelId, content, components, attachments, isEphemeral, isLoading, origin: cause } = message;
  return {
    id,
    channel_id: channelId,
    type: cause ? 20 : 0,
    author: userPayload(BOT),
    content,
    components,
    attachments: attachments.map((attachment) => attachmentPayload(attachment, origin)),
    flags: (isEphemeral ? 64 : 0) | (isLoading ? 128 : 0),
    timestamp: new Date(timeOf(id)).toISOString(),
    edited_timestamp: null,
    embeds: [],
    mentions: [],
    mention_roles: [],
    mention_everyone: false,
    pinned: false,
    tts: false,
    ...(cause && {
      webhook_id: BOT.id,
      application_id: BOT.id,
      interaction_metadata: {
        id: cause.id,
        type: cause.type,
        user: userPayload(cause.user),
        authorizing_integration_owners: {},
      },
    }),
  };
}
