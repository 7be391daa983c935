// A command's options, each declared once: what Discord is told, and the schema that checks what it sends.
import { ApplicationCommandOptionType as Type, type APIApplicationCommandOptionChoice } from 'discord.js';
import { z } from 'zod';
import { NAMED_ALPHABETS } from '../../core/alphabet.js';
import { MAX_K, MAX_N, ORDERS } from '../../core/word.js';

type Suggestion = APIApplicationCommandOptionChoice<string>;

export interface Option<T> {
  readonly api: { readonly type: Type; readonly description: string } & Record<string, unknown>;
  readonly schema: z.ZodType<T>;
  readonly suggest?: (typed: string) => Suggestion[];
}

export type Options = Record<string, Option<unknown>>;
export type ValuesOf<O extends Options> = { [Name in keyof O]: O[Name] extends Option<infer T> ? T : never };

export function integer(description: string, min: number, max: number): Option<number | undefined> {
  const error = `must be a whole number from ${min} to ${max}.`;
  return {
    api: { type: Type.Integer, description, min_value: min, max_value: max },
    schema: z.int(error).min(min, error).max(max, error).optional(),
  };
}

export function text(description: string): Option<string | undefined> {
  return { api: { type: Type.String, description }, schema: z.string('must be text.').optional() };
}

/** The first value is the default. */
export function choice<const T extends string>(description: string, values: readonly [T, ...T[]]): Option<T> {
  return {
    api: { type: Type.String, description, choices: values.map((value) => ({ name: value, value })) },
    schema: z.enum(values, `must be ${values.join(' or ')}.`).default(values[0]),
  };
}

export function flag(description: string): Option<boolean | undefined> {
  return { api: { type: Type.Boolean, description }, schema: z.boolean('must be true or false.').optional() };
}

export function user(description: string): Option<{ id: string; bot: boolean } | undefined> {
  return {
    api: { type: Type.User, description },
    schema: z.object({ id: z.string(), bot: z.boolean() }, 'must be a user.').optional(),
  };
}

export function file(description: string): Option<{ url: string; name: string; size: number } | undefined> {
  const schema = z.object({ url: z.string(), name: z.string(), size: z.int() }, 'must be a file.');
  return { api: { type: Type.Attachment, description }, schema: schema.optional() };
}

export function required<T>(option: Option<T | undefined>): Option<T> {
  const schema = option.schema.refine((value) => value !== undefined, 'is required.') as z.ZodType<T>;
  return { ...option, api: { ...option.api, required: true }, schema };
}

function suggestAlphabets(typed: string): Suggestion[] {
  const named = [...NAMED_ALPHABETS].map(([name, value]) => ({
    name: name === value ? name : `${name}: ${value}`,
    value,
  }));
  return named.filter(({ name }) => name.toLowerCase().includes(typed.trim().toLowerCase()));
}

export const k = integer('How many different symbols there are (default 2)', 2, MAX_K);
export const kOfWord = integer("How many different symbols there are (default: the word's largest + 1)", 2, MAX_K);
export const order = choice('Which De Bruijn sequence (default prefer-max)', ORDERS);
export const n = required(integer('The length of the words', 1, MAX_N));
export const alphabet: Option<string | undefined> = {
  ...text('The symbols in order, such as ACGT, a-z or ♠♥♦♣'),
  suggest: suggestAlphabets,
};

/** What `readSequence` reads. */
export const sequence = { n, k, order, alphabet };
