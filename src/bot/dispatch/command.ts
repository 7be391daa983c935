import {
  ApplicationCommandType,
  PermissionFlagsBits,
  type APIMessage,
  type ButtonInteraction,
  type RESTPostAPIApplicationCommandsJSONBody,
} from 'discord.js';
import type { z } from 'zod';
import { shorten } from '../../discord/markup.js';
import { checkValues, flag, type Given, type Options, type ValuesOf } from '../../tools/options.js';
import type { Call } from './call.js';
import { optionsForDiscord } from './options.js';
import { Refusal } from './refusal.js';
import type { Services } from './services.js';

/** What a command's `read` may use besides the options. */
export type ReadContext = Pick<Call, 'userId' | 'uplink'> &
  Pick<Services, 'settings'> & { readonly isPrivate: boolean };

export type ButtonHandler = (args: readonly string[], call: Call<ButtonInteraction>) => Promise<void>;

/** An entry in every message's Apps menu. */
export interface MenuEntry {
  readonly name: string;
  readonly run: (call: Call, message: APIMessage) => Promise<void>;
}

interface Declaration<O extends Options, Input> {
  readonly name: string;
  readonly description: string;
  /** A line that works as it is. `/help` and error messages show it. */
  readonly example: string;
  readonly options: O;
  /** With `default` the answer is private unless the option `private` is false. With `always` there is no such option. */
  readonly privacy?: 'default' | 'always';
  /** Whether Discord offers it only to members with Manage Server, in servers that have added the bot. */
  readonly isForManagers?: boolean;
  /** Turns options into input for `run`, or throws. This has no side effects, so a suggested fix can be tried on it. */
  readonly read?: (values: ValuesOf<O>, context: ReadContext, given: Given) => Input;
  readonly run: (input: Input, call: Call) => Promise<void>;
  /** The handlers of its buttons, by the name in their ids. */
  readonly buttons?: Readonly<Record<string, ButtonHandler>>;
  readonly menu?: MenuEntry;
}

export interface Command extends Pick<
  Declaration<Options, never>,
  'name' | 'description' | 'example' | 'options' | 'privacy' | 'isForManagers' | 'buttons' | 'menu'
> {
  /** Checks the options and returns the rest of the work. */
  readonly prepare: (given: Given, context: ReadContext) => (call: Call) => Promise<void>;
}

export function defineCommand<O extends Options, Input = undefined>(declaration: Declaration<O, Input>): Command {
  const { read, run, privacy } = declaration;
  const options: Options = {
    ...declaration.options,
    ...(privacy !== 'always' && { private: flag('Show the answer only to you') }),
  };
  return {
    ...declaration,
    options,
    prepare(given, context) {
      const input = read?.(checkValues(options, given) as ValuesOf<O>, context, given) as Input;
      return (call) => run(input, call);
    },
  };
}

/** Anyone can send any button id, so its arguments are checked like any other input. */
export function onButton<Args extends unknown[]>(
  schema: z.ZodType<Args>,
  handle: (call: Call<ButtonInteraction>, ...args: Args) => Promise<void>,
): ButtonHandler {
  return async (args, call) => {
    const parsed = schema.safeParse(args);
    if (!parsed.success) throw new Refusal('I do not know this button.');
    await handle(call, ...parsed.data);
  };
}

/** What registering the commands sends. */
export function commandsForDiscord(commands: readonly Command[]): RESTPostAPIApplicationCommandsJSONBody[] {
  return commands.flatMap(({ name, description, options, isForManagers, menu }) => [
    {
      type: ApplicationCommandType.ChatInput,
      name,
      description,
      options: optionsForDiscord(options),
      ...(isForManagers && { default_member_permissions: String(PermissionFlagsBits.ManageGuild) }),
    },
    ...(menu ? [{ type: ApplicationCommandType.Message, name: menu.name } as const] : []),
  ]);
}

const MAX_LABEL = 200;
const MAX_SUGGESTION = 700;

/** A command line, cut short to head a job's message. */
export const labelOf = (line: string): string => shorten(line, MAX_LABEL);

/** A command line, unless it is too long to suggest. A shortened one would be a different command. */
export const suggestible = (line: string): string | undefined => (line.length <= MAX_SUGGESTION ? line : undefined);
