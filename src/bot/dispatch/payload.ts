// Messages and cards as discord.js takes them.
import {
  MessageFlags,
  type BaseMessageOptions,
  type InteractionReplyOptions,
  type Message as SentMessage,
  type MessageEditOptions,
} from 'discord.js';
import { containerOf, type Card } from '../../discord/card.js';
import { allowedMentionsOf, bodyOf, type Message } from '../../discord/message.js';

export type View = Message | Card;

const isCard = (view: View): view is Card => 'parts' in view;
export const hasFile = (view: View): boolean => !isCard(view) && view.file !== undefined;

function payloadOf(view: View): BaseMessageOptions {
  const allowedMentions = allowedMentionsOf(view);
  if (isCard(view)) return { components: [containerOf(view)], allowedMentions };
  const { content, components } = bodyOf(view);
  const { file } = view;
  return { content, components, allowedMentions, ...(file && { files: [{ name: file.name, attachment: file.data }] }) };
}

/** For a new message. */
export function replyOf(view: View, isPrivate: boolean): InteractionReplyOptions {
  let flags = 0;
  if (isPrivate) flags |= MessageFlags.Ephemeral;
  if (isCard(view)) flags |= MessageFlags.IsComponentsV2;
  if (view.named?.length) flags |= MessageFlags.SuppressNotifications;
  return { ...payloadOf(view), flags };
}

/** For rewriting a message, files included. */
export function editOf(view: View): MessageEditOptions {
  return { ...payloadOf(view), ...(isCard(view) && { flags: MessageFlags.IsComponentsV2 as const }), attachments: [] };
}

/** For rewriting a button's message. Discord drops the files that are not listed, and a card would hide them. */
export function updateOf(view: View, { attachments, flags }: SentMessage): MessageEditOptions {
  if (!isCard(view)) return { ...editOf(view), attachments: attachments.map(({ id }) => ({ id })) };
  // A message that becomes a card has to give up its content.
  return flags.has(MessageFlags.IsComponentsV2) ? editOf(view) : { ...editOf(view), content: null };
}
