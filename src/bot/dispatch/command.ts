import {
  ApplicationCommandType,
  type ButtonInteraction,
  type RESTPostAPIApplicationCommandsJSONBody,
} from 'discord.js';
import type { z } from 'zod';
import { checkValues, flag, type Given, type Options, type ValuesOf } from '../../tools/options.js';
import type { Call } from './call.js';
import * as option from './options.js';
import { Refusal } from './refusal.js';
import type { Services } from './services.js';

/** What reading a command's options may look at. */
export type ReadContext = Pick<Call, 'userId' | 'uplink'> &
  Pick<Services, 'settings'> & { readonly isPrivate: boolean };

type ButtonHandler = (args: readonly string[], call: Call<ButtonInteraction>) => Promise<void>;

interface Declaration<O extends Options, Input> {
  readonly name: string;
  readonly description: string;
  /** A line that works as it is. `/help` and error messages show it. */
  readonly example: string;
  readonly options: O;
  /** Whether the answer is private unless `private` says otherwise, or whatever it says. */
  readonly privacy?: 'default' | 'always';
  /** Turns options into input for `run`, or throws. It has no effects, so a suggested fix can be tried on it. */
  readonly read?: (values: ValuesOf<O>, context: ReadContext, given: Given) => Input;
  readonly run: (input: Input, call: Call) => Promise<void>;
  /** The handlers of its buttons, by the name in their ids. */
  readonly buttons?: Readonly<Record<string, ButtonHandler>>;
}

export interface Command extends Pick<
  Declaration<Options, never>,
  'name' | 'description' | 'example' | 'options' | 'privacy' | 'buttons'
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

export const optionsForDiscord = ({ options }: Command): ReturnType<typeof option.optionsForDiscord> =>
  option.optionsForDiscord(options);

/** What registering the commands sends. */
export function commandsForDiscord(commands: readonly Command[]): RESTPostAPIApplicationCommandsJSONBody[] {
  return commands.map(({ name, description, options }) => ({
    type: ApplicationCommandType.ChatInput,
    name,
    description,
    options: option.optionsForDiscord(options),
  }));
}

/** A command as a person would type it. */
export function commandLine(name: string, given: Given): string {
  const spell = (value: unknown): string => {
    if (typeof value !== 'object') return `${value as string}`.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim();
    const { name: fileName, username } = value as { name?: string; username?: string };
    return spell(fileName ?? `@${username}`);
  };
  const options = Object.entries(given).filter(([, value]) => value !== undefined);
  return [`/${name}`, ...options.map(([option, value]) => `${option}:${spell(value)}`)].join(' ');
}
