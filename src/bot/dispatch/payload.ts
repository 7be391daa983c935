import { type BaseMessageOptions } from 'discord.js';
import { bodyOf, type Message } from '../../discord/message.js';

/** A message as discord.js takes it. */
export function payloadOf(message: Message): BaseMessageOptions {
  const { content, components, allowed_mentions: allowedMentions } = bodyOf(message);
  const { file } = message;
  return { content, components, allowedMentions, ...(file && { files: [{ name: file.name, attachment: file.data }] }) };
}
