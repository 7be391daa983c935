import type { APIApplicationCommandOption, ButtonInteraction } from 'discord.js';
import { z } from 'zod';
import { InputError } from '../../core/errors.js';
import type { Call } from './call.js';
import { flag, type Options, type ValuesOf } from './options.js';
import { Refusal } from './refusal.js';
import type { Services } from './services.js';

/** Option values as Discord sent them. */
export type Given = Readonly<Record<string, unknown>>;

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
  readonly read?: (values: ValuesOf<O>, context: ReadContext) => Input;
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
  const schema = z.object(Object.fromEntries(Object.entries(options).map(([name, option]) => [name, option.schema])));
  return {
    ...declaration,
    options,
    prepare(given, context) {
      const { data, error } = schema.safeParse(
        Object.fromEntries(Object.keys(options).map((name) => [name, given[name]])),
      );
      if (error) throw new InputError(String(error.issues[0]!.path[0]), error.issues[0]!.message);
      const input = read?.(data as ValuesOf<O>, context) as Input;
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

export function optionsForDiscord({ options }: Command): APIApplicationCommandOption[] {
  return Object.entries(options).map(
    ([name, { api, suggest }]) =>
      ({ name, ...api, ...(suggest && { autocomplete: true }) }) as APIApplicationCommandOption,
  );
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
