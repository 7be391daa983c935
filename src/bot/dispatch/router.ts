// The one way in for commands, menu entries, buttons and autocomplete.
import {
  MessageFlags,
  type AutocompleteInteraction,
  type ButtonInteraction,
  type ChatInputCommandInteraction,
  type Interaction,
  type MessageContextMenuCommandInteraction,
} from 'discord.js';
import { commandLine } from '../../discord/answers/style.js';
import type { Log } from '../../infra/log.js';
import { VERSION } from '../../infra/record.js';
import type { Given } from '../../tools/options.js';
import { attempt, type Outcome } from './attempt.js';
import { Call } from './call.js';
import { labelOf, suggestible, type Command, type ReadContext } from './command.js';
import { Refusal } from './refusal.js';
import type { Services } from './services.js';

interface Handled {
  /** The command, or the button's handler. */
  readonly name: string;
  readonly outcome: Outcome;
}

function mended(command: Command, given: Given, context: ReadContext): string | undefined {
  const line = commandLine(command.name, given);
  try {
    command.prepare(given, context);
    return suggestible(line);
  } catch {
    return undefined;
  }
}

async function onCommand(
  interaction: ChatInputCommandInteraction,
  commands: readonly Command[],
  services: Services,
  log: Log,
): Promise<Handled> {
  const name = interaction.commandName;
  const command = commands.find((candidate) => candidate.name === name);
  const given: Given = Object.fromEntries(
    interaction.options.data.map((option) => [option.name, option.attachment ?? option.user ?? option.value]),
  );
  const isPrivate = command?.privacy === 'always' || (given.private ?? command?.privacy === 'default') === true;
  const call = new Call(interaction, services, log, isPrivate, labelOf(commandLine(name, given)));
  const context = { userId: call.userId, uplink: call.uplink, settings: services.settings, isPrivate };
  const outcome = await attempt(
    call,
    async () => {
      if (!command) throw new Refusal('I no longer have this command.');
      await services.limitRate(call.userId);
      await command.prepare(given, context)(call);
    },
    {
      mend: ({ fix }) =>
        command && typeof fix === 'object' ? mended(command, { ...given, ...fix }, context) : undefined,
      example: command?.example,
    },
  );
  return { name: command ? name : 'unknown', outcome };
}

async function onMenu(
  interaction: MessageContextMenuCommandInteraction,
  commands: readonly Command[],
  services: Services,
  log: Log,
): Promise<Handled> {
  const command = commands.find(({ menu }) => menu?.name === interaction.commandName);
  const isPrivate = interaction.targetMessage.flags.has(MessageFlags.Ephemeral);
  const call = new Call(interaction, services, log, isPrivate, `Apps › ${command?.menu?.name}`);
  const outcome = await attempt(
    call,
    async () => {
      if (!command?.menu) throw new Refusal('I no longer have this command.');
      await services.limitRate(call.userId);
      await command.menu.run(call);
    },
    { example: command?.example },
  );
  return { name: `menu:${command?.name ?? 'unknown'}`, outcome };
}

async function onButton(
  interaction: ButtonInteraction,
  commands: readonly Command[],
  services: Services,
  log: Log,
): Promise<Handled> {
  const [version, name = '', ...args] = interaction.customId.split(':');
  const command = commands.find(({ buttons = {} }) => Object.hasOwn(buttons, name));
  const call = new Call(interaction, services, log, interaction.message.flags.has(MessageFlags.Ephemeral), '');
  const outcome = await attempt(
    call,
    async () => {
      if (Number(version) > VERSION) throw new Refusal('This button was made by a newer version of Shiftbot.');
      if (!command || version !== String(VERSION)) throw new Refusal('I do not know this button.');
      await command.buttons![name]!(args, call);
    },
    { example: command?.example },
  );
  return { name: `button:${command ? name : 'unknown'}`, outcome };
}

async function onAutocomplete(interaction: AutocompleteInteraction, commands: readonly Command[]): Promise<Handled> {
  const { name, value } = interaction.options.getFocused(true);
  const option = commands.find((command) => command.name === interaction.commandName)?.options[name];
  const offered = [...(option?.suggestions ?? [])].filter(([label]) =>
    label.toLowerCase().includes(value.trim().toLowerCase()),
  );
  await interaction.respond(offered.map(([label, typed]) => ({ name: label, value: typed })));
  return { name: 'autocomplete', outcome: 'ok' };
}

export async function route(
  interaction: Interaction,
  commands: readonly Command[],
  services: Services,
  log: Log,
): Promise<Handled | undefined> {
  if (interaction.isChatInputCommand()) return onCommand(interaction, commands, services, log);
  if (interaction.isMessageContextMenuCommand()) return onMenu(interaction, commands, services, log);
  if (interaction.isButton()) return onButton(interaction, commands, services, log);
  return interaction.isAutocomplete() ? onAutocomplete(interaction, commands) : undefined;
}
