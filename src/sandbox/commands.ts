// Registered commands, and the checks that Discord's own client makes on what is typed.
import { ApplicationCommandOptionType as Type, ApplicationCommandType as Kind } from 'discord-api-types/v10';
import { BOT, Channels, USERS, invalidBody, type Place, type User } from './world.js';

export interface Choice {
  readonly name: string;
  readonly value: string;
}

export interface CommandOption {
  readonly name: string;
  readonly type: Type;
  readonly description: string;
  readonly required?: boolean;
  readonly autocomplete?: boolean;
  readonly choices?: readonly Choice[];
  readonly min_value?: number;
  readonly max_value?: number;
}

export interface Command {
  /** Assigned when the command is registered. */
  readonly id?: string;
  readonly guild_id?: string;
  readonly type?: Kind;
  readonly name: string;
  readonly description?: string;
  readonly options?: readonly CommandOption[];
  readonly integration_types?: readonly number[];
  readonly contexts?: readonly number[];
  readonly default_member_permissions?: string | null;
}

export interface OptionValue {
  readonly name: string;
  readonly type: Type;
  readonly value: string | number | boolean;
  readonly focused?: boolean;
}

/** Something that Discord's client would not let a user send. */
export class TypingError extends Error {}

const MAX_MESSAGE_COMMANDS = 15;
const MAX_COMMAND_CHARACTERS = 8000;

const isSlash = ({ type = Kind.ChatInput }: Command): boolean => type === Kind.ChatInput;
export const isOnMessages = ({ type }: Command): boolean => type === Kind.Message;

function checkUnique(named: readonly { name: string }[]): void {
  if (new Set(named.map(({ name }) => name)).size < named.length) throw invalidBody('a name is used twice');
}

function checkNames(named: readonly { name: string }[]): void {
  if (named.some(({ name }) => !/^[-_a-z0-9]{1,32}$/.test(name))) throw invalidBody('a name is not lower case');
  checkUnique(named);
}

/** Unlike a slash command's, a message command's name may have capitals and spaces. */
function checkMessageCommands(commands: readonly Command[]): void {
  checkUnique(commands);
  if (commands.length > MAX_MESSAGE_COMMANDS) throw invalidBody(`more than ${MAX_MESSAGE_COMMANDS} message commands`);
  for (const { name, description, options = [] } of commands) {
    if (description || options.length > 0)
      throw invalidBody(`${name}: a message command has no description or options`);
  }
}

export function checkCommands(commands: readonly Command[]): void {
  if (commands.some((command) => !isSlash(command) && !isOnMessages(command)))
    throw invalidBody('the sandbox knows only slash commands and message commands');
  checkMessageCommands(commands.filter(isOnMessages));
  checkNames(commands.filter(isSlash));
  for (const { name, description, options = [] } of commands.filter(isSlash)) {
    checkNames(options);
    if (!description) throw invalidBody(`/${name} has no description`);
    const choices = options.flatMap((option) => option.choices ?? []);
    const texts = [
      ...[{ name, description }, ...options].map((each) => each.name + each.description),
      ...choices.map((choice) => choice.name + choice.value),
    ];
    if ([...texts.join('')].length > MAX_COMMAND_CHARACTERS)
      throw invalidBody(`/${name} has over ${MAX_COMMAND_CHARACTERS} characters of names, descriptions and values`);
    if (options.some(({ required }, i) => required && i > 0 && !options[i - 1]!.required))
      throw invalidBody(`/${name}: required options come first`);
    if (options.some(({ autocomplete, choices }) => autocomplete && choices))
      throw invalidBody(`/${name}: autocomplete with choices`);
  }
}

export const findUser = (text: string): User | undefined =>
  [...USERS, BOT].find(({ id, username }) =>
    [id, username.toLowerCase()].includes(text.replace(/[<@>]/g, '').toLowerCase()),
  );

function valueOf(
  { name, type, choices, min_value: min = -(2 ** 53), max_value: max = 2 ** 53 }: CommandOption,
  text: string,
  channels: readonly Place[],
): OptionValue['value'] {
  const refuse = (reason: string): never => {
    throw new TypingError(`${name} must be ${reason}.`);
  };
  if (choices)
    return (
      choices.find((choice) => choice.value === text.toLowerCase())?.value ??
      refuse(choices.map((choice) => choice.value).join(' or '))
    );
  switch (type) {
    case Type.Integer:
      return /^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max
        ? Number(text)
        : refuse(`a whole number from ${min} to ${max}`);
    case Type.Boolean:
      return /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : refuse('true or false');
    case Type.User:
      return findUser(text)?.id ?? refuse(USERS.map(({ username }) => `@${username}`).join(' or '));
    case Type.Channel:
      return (
        channels.find(({ name, channelId }) => [name.slice(1), channelId].includes(text.replace(/[<#>]/g, '')))
          ?.channelId ?? refuse(channels.map(({ name }) => name).join(' or '))
      );
    default:
      return text.length > 0 && text.length <= 6000 ? text : refuse('1 to 6,000 characters long');
  }
}

/** Reads `/name option:value …`. `fileId` is the attached file, and `channels` are the choices for a channel. */
export function parseCommand(
  line: string,
  commands: readonly Command[],
  fileId?: string,
  channels: readonly Place[] = [...new Channels().values()],
): { command: Command; options: OptionValue[] } {
  const [, name, rest = ''] = /^\s*\/(\S+)(.*)$/s.exec(line) ?? [];
  const command = commands.find((candidate) => isSlash(candidate) && candidate.name === name?.toLowerCase());
  if (!command) throw new TypingError(`${name ? `There is no /${name}.` : 'Commands start with a slash.'} Try /help.`);
  const { options = [] } = command;
  const [unnamed = '', ...pairs] = rest.split(/\s([a-z]+):/i);
  const typed = new Map<string, string>();
  if (unnamed.trim()) {
    // As in Discord, what is typed straight after the name goes into the first required option.
    if (!options[0]?.required) throw new TypingError('Options are written as name:value.');
    typed.set(options[0].name, unnamed.trim());
  }
  for (let i = 0; i < pairs.length; i += 2) {
    const option = pairs[i]!.toLowerCase();
    if (!options.some((known) => known.name === option)) {
      throw new TypingError(
        `/${command.name} has no option "${option}". It has: ${options.map((known) => known.name).join(', ') || 'none'}.`,
      );
    }
    if (typed.has(option)) throw new TypingError(`${option} is given twice.`);
    typed.set(option, pairs[i + 1]!.trim());
  }
  const values = options.flatMap((option): OptionValue[] => {
    const isFile = option.type === Type.Attachment;
    const text = isFile ? fileId : typed.get(option.name);
    if (text !== undefined) return [{ name: option.name, type: option.type, value: valueOf(option, text, channels) }];
    if (option.required)
      throw new TypingError(isFile ? 'Choose a file with the + button first.' : `${option.name} is required.`);
    return [];
  });
  return { command, options: values };
}
