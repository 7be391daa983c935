// The tools' kinds of option, those that only chat has, and what Discord is told of each.
import {
  ApplicationCommandOptionType as Type,
  ChannelType,
  type APIApplicationCommandOption,
  type User,
} from 'discord.js';
import { oneOf, optional, type Option, type Options } from '../../tools/options.js';

export { flag, integer, text } from '../../tools/options.js';
export { k } from '../../tools/sequence-options.js';

/** The first value is the default. */
export function choice<const T extends string>(description: string, values: readonly [T, ...T[]]): Option<T> {
  const option = oneOf(
    description,
    values.map((name) => ({ name })),
  );
  return { ...option, check: (name, value) => option.check(name, value) ?? values[0] };
}

export function user(description: string): Option<Pick<User, 'id' | 'bot'> | undefined> {
  const isUser = (value: unknown): value is User => typeof value === 'object' && value !== null && 'bot' in value;
  return { type: 'user', description, check: optional('a user', isUser) };
}

/** The id of a channel that takes ordinary messages. */
export function channel(description: string): Option<string | undefined> {
  const isId = (value: unknown): value is string => typeof value === 'string' && /^\d+$/.test(value);
  return { type: 'channel', description, check: optional('a channel', isId) };
}

const TEXT_CHANNELS = [ChannelType.GuildText, ChannelType.GuildAnnouncement];
const TYPES = {
  integer: Type.Integer,
  text: Type.String,
  flag: Type.Boolean,
  file: Type.Attachment,
  user: Type.User,
  channel: Type.Channel,
};

export function optionsForDiscord(options: Options): APIApplicationCommandOption[] {
  return Object.entries(options).map(([name, { type, description, isRequired, range, choices, suggestions }]) => {
    const labelled = choices?.map(({ name, summary }) => ({
      name: summary ? `${name}: ${summary}` : name,
      value: name,
    }));
    return {
      name,
      description,
      type: TYPES[type],
      required: isRequired,
      min_value: range?.[0],
      max_value: range?.[1],
      choices: labelled,
      channel_types: type === 'channel' ? TEXT_CHANNELS : undefined,
      autocomplete: suggestions && true,
    } as APIApplicationCommandOption;
  });
}
