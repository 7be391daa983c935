import type { ApplicationCommandOptionType as Type } from 'discord-api-types/v10';
import type { Choice, Command, CommandOption } from '../commands.js';
import { SLASH_COMMAND, commandsOf, type Act, type World } from './model.js';

export interface Suggestion {
  label: string;
  detail: string;
  /** The whole line once this suggestion is accepted. */
  line: string;
}

const BOOLEAN: Type.Boolean = 5;
const USER: Type.User = 6;
const CHANNEL: Type.Channel = 7;
const FILE: Type.Attachment = 11;

function valuesOf({ type }: CommandOption, world: World): string[] {
  if (type === BOOLEAN) return ['true', 'false'];
  if (type === CHANNEL) return world.places.filter(({ guildId, hasBot }) => guildId && hasBot).map(({ name }) => name);
  return type === USER ? world.users.map(({ username }) => `@${username}`) : [];
}

async function choicesFor(
  command: string,
  option: CommandOption,
  typed: string,
  world: World,
  act: Act,
): Promise<readonly Choice[]> {
  if (option.autocomplete) return (await act({ command, option: option.name, typed })).choices ?? [];
  const choices = option.choices ?? valuesOf(option, world).map((value) => ({ name: value, value }));
  return choices.filter(({ name, value }) => name.includes(typed) || value.includes(typed));
}

export const commandOf = (line: string, world: World): Command | undefined =>
  commandsOf(world, SLASH_COMMAND).find(({ name }) => `${line} `.startsWith(`/${name} `));

/** The name of the option by which the line's command takes a file, if it takes one. */
export const fileOptionOf = (line: string, world: World): string | undefined =>
  commandOf(line, world)?.options?.find(({ type }) => type === FILE)?.name;

/** The line after a command has been picked: its name, and its first option if that is required. */
export const startOf = ({ name, options = [] }: Command): string =>
  `/${name} ${options[0]?.required ? `${options[0].name}:` : ''}`;

/** What could come next on a line: a command, an option, or an option's value. */
export async function suggest(line: string, world: World, act: Act): Promise<Suggestion[]> {
  if (/^\/\S*$/.test(line)) {
    return commandsOf(world, SLASH_COMMAND)
      .filter(({ name }) => `/${name}`.startsWith(line))
      .map((command) => ({ label: `/${command.name}`, detail: command.description ?? '', line: startOf(command) }));
  }
  const command = commandOf(line, world);
  const last = line.slice(line.lastIndexOf(' ') + 1);
  const before = line.slice(0, line.length - last.length);
  const option = command?.options?.find(({ name }) => last.startsWith(`${name}:`));
  if (command && option) {
    const typed = last.slice(option.name.length + 1);
    const choices = (await choicesFor(command.name, option, typed, world, act)).filter(({ value }) => value !== typed);
    if (choices.length === 0 && typed === '') return [{ label: `${option.name}:`, detail: option.description, line }];
    return choices.map(({ name, value }) => ({ label: name, detail: '', line: `${before}${option.name}:${value} ` }));
  }
  const unused = command?.options?.filter(({ name }) => name.startsWith(last) && !before.includes(` ${name}:`)) ?? [];
  return unused.map(({ name, description, required }) => ({
    label: `${name}:`,
    detail: `${description}${required ? ' (required)' : ''}`,
    line: `${before}${name}:`,
  }));
}
