// The sandbox's records in the shapes that Discord sends.
import { MessageFlags, PermissionFlagsBits as Permission } from 'discord-api-types/v10';
import type { Attachment, ChatMessage } from './message.js';
import { findUser } from './commands.js';
import { picturesOf } from './components.js';
import { BOT, USERS, timeOf, userPayload, type Place, type Rules, type User } from './world.js';

export interface Actor {
  readonly user: User;
  readonly place: Place;
  /** Whether the server has taken Use External Apps from this member. */
  readonly lacksExternalApps?: boolean;
}

const PERMISSIONS = Permission.ViewChannel | Permission.SendMessages;

/** The first of the sandbox's users manages every server. */
export const permissionsOf = ({ user, lacksExternalApps }: Actor): bigint =>
  PERMISSIONS |
  (lacksExternalApps ? 0n : Permission.UseExternalApps) |
  (user.id === USERS[0].id ? Permission.ManageGuild : 0n);

export const channelPayload = ({ channelId, guildId, name }: Place): object => ({
  id: channelId,
  type: 0,
  guild_id: guildId,
  name: name.slice(1),
});

export function attachmentPayload(attachment: Attachment, origin: string): object {
  const url = `${origin}/attachments/${attachment.id}/${attachment.filename}`;
  return { ...attachment, url, proxy_url: url };
}

function flagsOf({ isEphemeral, isLoading, isCard }: ChatMessage): number {
  return (
    (isEphemeral ? MessageFlags.Ephemeral : 0) |
    (isLoading ? MessageFlags.Loading : 0) |
    (isCard ? MessageFlags.IsComponentsV2 : 0)
  );
}

export function messagePayload(message: ChatMessage, origin: string): object {
  const { id, channelId, content, components, attachments, mentioned = [], author = BOT, origin: cause } = message;
  // A file that a component shows is not listed among the attachments.
  const shown = picturesOf(message).map(({ media }) => media.attachment_id);
  return {
    id,
    channel_id: channelId,
    type: cause ? 20 : 0,
    author: userPayload(author),
    content,
    components,
    attachments: attachments.filter(({ id }) => !shown.includes(id)).map((each) => attachmentPayload(each, origin)),
    flags: flagsOf(message),
    timestamp: new Date(timeOf(id)).toISOString(),
    edited_timestamp: null,
    embeds: [],
    mentions: mentioned.map((id) => userPayload(findUser(id) ?? { id, username: id })),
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

function userAndChannelPayload(actor: Actor): object {
  const { user, place } = actor;
  const { guildId, channelId } = place;
  if (!guildId)
    return {
      user: userPayload(user),
      context: 1,
      channel: { id: channelId, type: 1, recipients: [userPayload(user)] },
    };
  const member = {
    user: userPayload(user),
    roles: [],
    permissions: String(permissionsOf(actor)),
    joined_at: new Date(0).toISOString(),
    flags: 0,
  };
  return { guild_id: guildId, member, context: 0, channel: channelPayload(place) };
}

/** The fields that every interaction has: its user, its channel, and the app's permissions there. */
export function contextPayload(actor: Actor, rules: Rules): object {
  const { guildId, channelId, hasBot } = actor.place;
  return {
    application_id: BOT.id,
    version: 1,
    channel_id: channelId,
    ...userAndChannelPayload(actor),
    app_permissions: String(PERMISSIONS | (rules.canAttach ? Permission.AttachFiles : 0n)),
    authorizing_integration_owners: hasBot ? { 0: guildId ?? '0' } : { 1: actor.user.id },
    attachment_size_limit: rules.uploadLimit,
    entitlements: [],
    locale: 'en-US',
  };
}
