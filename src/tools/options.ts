// A tool's options are declared as plain data. The Discord option, the command-line flag and the web page's field are
// all generated from that.
import { InputError } from '../core/errors.js';

export interface Choice<T extends string = string> {
  readonly name: T;
  /** A short explanation of this choice, shown beside its name. */
  readonly summary?: string;
}

export interface Option<T> {
  readonly type: 'integer' | 'text' | 'flag' | 'file' | 'user' | 'channel';
  readonly description: string;
  readonly isRequired?: boolean;
  /** Text that is pasted in: it may have many lines, and may be private, so the page keeps it out of its address. */
  readonly isPasted?: boolean;
  readonly range?: readonly [min: number, max: number];
  /** If set, the option accepts only these values. */
  readonly choices?: readonly Choice[];
  /** Values to suggest while the user types, keyed by the label to show for each. */
  readonly suggestions?: ReadonlyMap<string, string>;
  /**
   * Validates the given value, which is undefined if the option was left out, and returns it. Throws an `InputError`
   * that uses `name`.
   */
  readonly check: (name: string, value: unknown) => T;
}

export type Options = Readonly<Record<string, Option<unknown>>>;
export type ValuesOf<O extends Options> = { [Name in keyof O]: ReturnType<O[Name]['check']> };

/** Option values by name, as the user gave them and before they are validated. */
export type Given = Readonly<Record<string, unknown>>;

export function checkValues<O extends Options>(options: O, given: Given): ValuesOf<O> {
  const values = Object.entries(options).map(([name, { check }]) => [name, check(name, given[name])]);
  return Object.fromEntries(values) as ValuesOf<O>;
}

/** An integer option's value from typed text. What is not a number stays text, for the option's own check to refuse. */
export const parseInteger = (typed: string): number | string =>
  /^\d{1,9}$/.test(typed.trim()) ? Number(typed) : typed;

/** Makes the `check` function of an optional option. `what` describes a valid value, for the error "must be …". */
export function optional<T>(what: string, fits: (value: unknown) => value is T): Option<T | undefined>['check'] {
  return (name, value) => {
    if (value === undefined || fits(value)) return value;
    throw new InputError(name, `must be ${what}.`);
  };
}

export function required<T>(option: Option<T | undefined>): Option<T> {
  const check = (name: string, given: unknown): T => {
    const value = option.check(name, given);
    if (value === undefined) throw new InputError(name, 'is required.');
    return value;
  };
  return { ...option, isRequired: true, check };
}

export function integer(description: string, min: number, max: number): Option<number | undefined> {
  const isInRange = (value: unknown): value is number =>
    typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;
  const check = optional(`a whole number from ${min} to ${max}`, isInRange);
  return { type: 'integer', description, range: [min, max], check };
}

export function text(description: string): Option<string | undefined> {
  return { type: 'text', description, check: optional('text', (value) => typeof value === 'string') };
}

export function pasted(description: string): Option<string | undefined> {
  return { ...text(description), isPasted: true };
}

export function flag(description: string): Option<boolean | undefined> {
  return { type: 'flag', description, check: optional('true or false', (value) => typeof value === 'boolean') };
}

/**
 * An option that takes a file. Its value only says whether a file was given: the tool gets the content from
 * `Context.openFile`.
 */
export function file(description: string): Option<true | undefined> {
  return { type: 'file', description, check: (_, value) => (value !== undefined && value !== null) || undefined };
}

/** The name of the option that takes a file, if there is one. */
export function fileOptionOf(options: Options): string | undefined {
  return Object.keys(options).find((name) => options[name]!.type === 'file');
}

export function oneOf<const T extends string>(
  description: string,
  choices: readonly Choice<T>[],
): Option<T | undefined> {
  const names = choices.map(({ name }) => name);
  const check = optional(`one of ${names.join(', ')}`, (value): value is T => names.includes(value as T));
  return { type: 'text', description, choices, check };
}
