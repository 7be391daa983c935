// What a form holds, and its spelling in the page's address, as in #shift?word=0121&k=3.
import { quote, type Fix } from '../core/errors.js';
import { fileOptionOf, parseInteger, type Given, type Option } from '../tools/options.js';
import type { Tool } from '../tools/tool.js';

export interface Question {
  /** The text of each field that is not empty. A ticked box is "true". */
  readonly typed: Readonly<Record<string, string>>;
  readonly file?: File | undefined;
  /** The fields that may hold private data, which stays out of the address. */
  readonly withheld: readonly string[];
}

export const EMPTY: Question = { typed: {}, withheld: [] };

export const pastedOptionOf = ({ options }: Tool): string | undefined =>
  Object.keys(options).find((name) => options[name]!.isPasted);

/** Sets some fields. A field that has held private data stays withheld until it is emptied. */
export function withValues(question: Question, values: Fix, isPrivate = false): Question {
  const typed = { ...question.typed };
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined || value === false || value === '') delete typed[name];
    else typed[name] = String(value);
  }
  const isWithheld = (name: string): boolean =>
    question.withheld.includes(name) || (isPrivate && typeof values[name] === 'string');
  return { ...question, typed, withheld: Object.keys(typed).filter(isWithheld) };
}

/** Other text in such a question is private too, since it may quote the data, as `participant=jane` does. */
export const hasPrivateData = ({ file, withheld }: Question): boolean => file !== undefined || withheld.length > 0;

function valueOf({ type }: Option<unknown>, text: string): unknown {
  if (type === 'integer') return parseInteger(text);
  return type === 'flag' && text === 'true' ? true : text;
}

/** The options as a tool takes them. A file is given by its name, as at the shell. */
export function givenOf({ options }: Tool, { typed, file }: Question): Given {
  const values = Object.entries(typed).map(([name, text]) => [name, valueOf(options[name]!, text)] as const);
  return { ...Object.fromEntries(values), ...(file && { [fileOptionOf(options)!]: file.name }) };
}

export function addressOf({ name }: Tool, { typed, withheld }: Question): string {
  const query = new URLSearchParams(Object.entries(typed).filter(([option]) => !withheld.includes(option))).toString();
  return query ? `#${name}?${query}` : `#${name}`;
}

interface Address {
  readonly tool: Tool | undefined;
  readonly question: Question;
  /** Says which part of the address could not be used. */
  readonly warning: string;
}

export function parseAddress(tools: readonly Tool[], hash: string): Address {
  const [, name = '', query] = /^#([^?]*)\??(.*)/s.exec(hash) ?? [];
  const tool = tools.find((tool) => tool.name === name);
  if (!tool) return { tool, question: EMPTY, warning: name && `There is no tool called ${quote(name)}.` };
  const values: Record<string, string | boolean> = {};
  const unused: string[] = [];
  for (const [key, text] of new URLSearchParams(query)) {
    const type = Object.hasOwn(tool.options, key) ? tool.options[key]!.type : undefined;
    if (!type || type === 'file' || key in values) unused.push(quote(`${key}=${text}`));
    else values[key] = type === 'flag' ? text !== 'false' && (text || true) : text;
  }
  const warning = unused.length > 0 ? `The link also had ${unused.join(', ')}, which ${name} cannot use.` : '';
  return { tool, question: withValues(EMPTY, values), warning };
}
