// The one way in for commands, buttons and autocomplete, and the one place where errors become messages.
import {
  DiscordAPIError,
  MessageFlags,
  RESTJSONErrorCodes,
  type AutocompleteInteraction,
  type ButtonInteraction,
  type ChatInputCommandInteraction,
  type Interaction,
} from 'discord.js';
import { InputError } from '../../core/errors.js';
import { code, escape, shorten } from '../../discord/markup.js';
import type { Message } from '../../discord/message.js';
import type { Log } from '../../infra/log.js';
import { UnreadableRecord, VERSION } from '../../infra/record.js';
import { isRedisFailure } from '../../infra/redis.js';
import { Call, type Services } from './call.js';
import { commandLine, type Command, type Given, type ReadContext } from './command.js';
import { Refusal } from './refusal.js';

interface Handled {
  /** The command, or the button's handler. */
  readonly name: string;
  readonly outcome: 'ok' | 'refused' | 'unavailable' | 'late' | 'error';
}

/** Needs neither Redis nor a worker. */
const ALWAYS_WORKS = '/shift word:0121 k:3';
const UNAVAILABLE =
  'My storage (Redis) is not answering in time, so games, stats and jobs are unavailable just now. Try again in a minute.';
/** Leaves time for an answer to reach Discord within its 3 s. */
const DEADLINE_MS = 2400;
const MAX_LABEL = 200;
const MAX_SUGGESTION = 700;

const errorView = (cause: string, command: string): Message => ({ content: `${cause}\nTry ${code(command)}` });

function refusalFor(error: unknown, id: string): [Refusal, Handled['outcome']] {
  if (error instanceof Refusal) return [error, 'refused'];
  if (error instanceof InputError) return [new Refusal(escape(error.message), error.fix), 'refused'];
  if (error instanceof UnreadableRecord) return [new Refusal(error.message), 'refused'];
  if (isRedisFailure(error)) return [new Refusal(UNAVAILABLE, ALWAYS_WORKS), 'unavailable'];
  const cause =
    error instanceof DiscordAPIError
      ? `Discord refused my answer: ${escape(shorten(error.message, 200))}`
      : 'Something went wrong on my side';
  return [new Refusal(`${cause} (interaction ${id}).`, ALWAYS_WORKS), 'error'];
}

/** Does the work, and tells the user privately if it fails. `suggest` finds a command that works. */
async function attempt(
  call: Call,
  work: () => Promise<void>,
  suggest: (refusal: Refusal) => string | undefined,
): Promise<Handled['outcome']> {
  const { interaction, log } = call;
  // Each Redis command has a time-out of its own, but several slow ones would add up to silence.

  const deadline = setTimeout(
    () => call.inBackground(call.apologise(errorView(UNAVAILABLE, ALWAYS_WORKS)), 'apologise'),
    DEADLINE_MS,
  );
  try {
    await work().finally(() => clearTimeout(deadline));
    return 'ok';
  } catch (err) {
    if (call.hasApologised) return 'unavailable';
    if (err instanceof DiscordAPIError && err.code === RESTJSONErrorCodes.UnknownInteraction) {
      log.warn('The answer came too late for Discord');
      return 'late';
    }
    const [refusal, outcome] = refusalFor(err, interaction.id);
    if (outcome === 'error') log.error({ err }, 'The interaction failed');
    const suggestion = typeof refusal.fix === 'string' ? refusal.fix : (suggest(refusal) ?? '/help');
    const message = errorView(refusal.message, suggestion);
    const tell = async (): Promise<unknown> => {
      if (!interaction.replied && !interaction.deferred) return call.reply(message, true);
      // A follow-up would take the place of a "thinking…" message, which may be public.
      if (interaction.isChatInputCommand() && !interaction.replied) await interaction.deleteReply();
      return call.followUp(message, true);
    };
    await tell().catch((err: unknown) => log.warn({ err }, 'Could not show the error'));
    return outcome;
  }
}

function mended(command: Command, given: Given, context: ReadContext): string | undefined {
  const line = commandLine(command.name, given);
  try {
    command.prepare(given, context);
    return line.length <= MAX_SUGGESTION ? line : undefined;
  } catch {
    return undefined;
  }
}

async function onCommand(interaction: ChatInputCommandInteraction, services: Services, log: Log): Promise<Handled> {
  const name = interaction.commandName;
  const command = services.commands.find((candidate) => candidate.name === name);
  const given: Given = Object.fromEntries(
    interaction.options.data.map((option) => [option.name, option.attachment ?? option.user ?? option.value]),
  );
  const isPrivate = command?.privacy === 'always' || (given.private ?? command?.privacy === 'default') === true;
  const call = new Call(interaction, services, log, isPrivate, shorten(commandLine(name, given), MAX_LABEL));
  const context = { userId: call.userId, uplink: call.uplink, settings: services.settings, isPrivate };
  const outcome = await attempt(
    call,
    async () => {
      if (!command) throw new Refusal('I no longer have this command.');
      await services.limitRate(call.userId);
      await command.prepare(given, context)(call);
    },
    ({ fix }) =>
      (command && typeof fix === 'object' ? mended(command, { ...given, ...fix }, context) : undefined) ??
      command?.example,
  );
  return { name: command ? name : 'unknown', outcome };
}

async function onButton(interaction: ButtonInteraction, services: Services, log: Log): Promise<Handled> {
  const [version, name = '', ...args] = interaction.customId.split(':');
  const command = services.commands.find(({ buttons = {} }) => Object.hasOwn(buttons, name));
  const call = new Call(interaction, services, log, interaction.message.flags.has(MessageFlags.Ephemeral), '');
  const outcome = await attempt(
    call,
    async () => {
      if (Number(version) > VERSION) throw new Refusal('This button was made by a newer version of Shiftbot.');
      if (!command || version !== String(VERSION)) throw new Refusal('I do not know this button.');
      await command.buttons![name]!(args, call);
    },
    () => command?.example,
  );
  return { name: `button:${command ? name : 'unknown'}`, outcome };
}

async function onAutocomplete(interaction: AutocompleteInteraction, { commands }: Services): Promise<Handled> {
  const { name, value } = interaction.options.getFocused(true);
  const option = commands.find((command) => command.name === interaction.commandName)?.options[name];
  await interaction.respond(option?.suggest?.(value) ?? []);
  return { name: 'autocomplete', outcome: 'ok' };
}

export async function route(interaction: Interaction, services: Services, log: Log): Promise<Handled | undefined> {
  if (interaction.isChatInputCommand()) return onCommand(interaction, services, log);
  if (interaction.isButton()) return onButton(interaction, services, log);
  return interaction.isAutocomplete() ? onAutocomplete(interaction, services) : undefined;
}
