// The one way in for commands, menu entries, buttons and autocomplete.
import {
  ApplicationCommandType,
  InteractionType,
  MessageFlags,
  type APIInteraction,
  type APIMessage,
  type AutocompleteInteraction,
  type ButtonInteraction,
  type ChatInputCommandInteraction,
  type MessageContextMenuCommandInteraction,
} from 'discord.js';
import { MENU_LABEL } from '../../discord/answers/menu.js';
import { commandLine } from '../../discord/answers/style.js';
import type { Log } from '../../infra/log.js';
import { VERSION } from '../../infra/record.js';
import type { Given } from '../../tools/options.js';
import { COMMANDS } from '../commands/index.js';
import type { ReadPacket } from '../internals.js';
import { runHandler, isLate, type Outcome } from './run-handler.js';
import { Call } from './call.js';
import { labelOf, suggestible, type Command, type ReadContext } from './command.js';
import { Refusal } from './refusal.js';
import type { Services } from './services.js';

export interface Handled {
  /** The command, or the button's handler. */
  readonly name: string;
  readonly outcome: Outcome;
}

function fixedCommand(command: Command, given: Given, context: ReadContext): string | undefined {
  const line = commandLine(command.name, given);
  try {
    command.prepare(given, context);
    return suggestible(line);
  } catch {
    return undefined;
  }
}

async function onCommand(interaction: ChatInputCommandInteraction, services: Services, log: Log): Promise<Handled> {
  const name = interaction.commandName;
  const command = COMMANDS.find((candidate) => candidate.name === name);
  const given: Given = Object.fromEntries(
    interaction.options.data.map((option) => [option.name, option.attachment ?? option.user ?? option.value]),
  );
  const isPrivate = command?.privacy === 'always' || (given.private ?? command?.privacy === 'default') === true;
  const call = new Call(interaction, services, log, isPrivate, labelOf(commandLine(name, given)));
  const context = { userId: call.userId, uplink: call.uplink, settings: services.settings, isPrivate };
  const outcome = await runHandler(
    call,
    async () => {
      if (!command) throw new Refusal('I no longer have this command.');
      await services.limitRate(call.userId);
      await command.prepare(given, context)(call);
    },
    {
      applyFix: ({ fix }) =>
        command && typeof fix === 'object' ? fixedCommand(command, { ...given, ...fix }, context) : undefined,
      example: command?.example,
    },
  );
  return { name: command ? name : 'unknown', outcome };
}

async function onMenu(
  interaction: MessageContextMenuCommandInteraction,
  target: APIMessage,
  services: Services,
  log: Log,
): Promise<Handled> {
  const command = COMMANDS.find(({ menu }) => menu?.name === interaction.commandName);
  const isPrivate = Boolean((target.flags ?? 0) & MessageFlags.Ephemeral);
  const call = new Call(interaction, services, log, isPrivate, `${MENU_LABEL}${command?.menu?.name}`);
  const outcome = await runHandler(
    call,
    async () => {
      if (!command?.menu) throw new Refusal('I no longer have this command.');
      await services.limitRate(call.userId);
      await command.menu.run(call, target);
    },
    { example: command?.example },
  );
  return { name: `menu:${command?.name ?? 'unknown'}`, outcome };
}

async function onButton(interaction: ButtonInteraction, services: Services, log: Log): Promise<Handled> {
  const [version, name = '', ...args] = interaction.customId.split(':');
  const command = COMMANDS.find(({ buttons = {} }) => Object.hasOwn(buttons, name));
  const call = new Call(interaction, services, log, interaction.message.flags.has(MessageFlags.Ephemeral), '');
  const outcome = await runHandler(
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

async function onAutocomplete(interaction: AutocompleteInteraction, log: Log): Promise<Handled> {
  const { name, value } = interaction.options.getFocused(true);
  const option = COMMANDS.find((command) => command.name === interaction.commandName)?.options[name];
  const offered = [...(option?.suggestions ?? [])].filter(([label]) =>
    label.toLowerCase().includes(value.trim().toLowerCase()),
  );
  try {
    await interaction.respond(offered.map(([label, typed]) => ({ name: label, value: typed })));
    return { name: 'autocomplete', outcome: 'ok' };
  } catch (err) {
    log.warn({ err }, 'Could not answer');
    return { name: 'autocomplete', outcome: isLate(err) ? 'late' : 'error' };
  }
}

/** Takes the message of a menu entry out of its packet. discord.js throws on some messages, such as polls. */
function takeTarget(packet: APIInteraction): APIMessage | undefined {
  if (packet.type !== InteractionType.ApplicationCommand || packet.data.type !== ApplicationCommandType.Message)
    return undefined;
  const { resolved, target_id: id } = packet.data;
  const target = resolved.messages[id];
  resolved.messages = {};
  return target;
}

/** Throws if the interaction cannot be read. Any later error is dealt with here. */
export async function route(packet: APIInteraction, read: ReadPacket, services: Services, log: Log): Promise<Handled> {
  const target = takeTarget(packet);
  const interaction = read();
  if (interaction?.isChatInputCommand()) return onCommand(interaction, services, log);
  if (interaction?.isMessageContextMenuCommand() && target) return onMenu(interaction, target, services, log);
  if (interaction?.isButton()) return onButton(interaction, services, log);
  if (interaction?.isAutocomplete()) return onAutocomplete(interaction, log);
  throw new Error('The bot does not know this kind of interaction');
}
