// Options as they are typed at a POSIX shell.
import type { Given } from './options.js';
import type { Tool } from './tool.js';

const NEEDS_NO_QUOTES = /^[\w@%+:,./-][\w@%+:,./=^-]*$/;

function quoted(value: unknown): string {
  const text = `${value as string}`;
  return NEEDS_NO_QUOTES.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function shellFlags(given: Given): string {
  const flags = Object.entries(given).filter(([, value]) => value !== undefined && value !== false);
  return flags.map(([name, value]) => (value === true ? `--${name}` : `--${name} ${quoted(value)}`)).join(' ');
}

export function shellLine({ name, argument = '' }: Pick<Tool, 'name' | 'argument'>, given: Given): string {
  const { [argument]: first, ...others } = given;
  const value = first === undefined ? '' : quoted(first);
  const looksLikeFlag = /^'?-\D/.test(value);
  const parts = looksLikeFlag ? [shellFlags(others), '--', value] : [value, shellFlags(others)];
  return ['shiftbot', name, ...parts].filter(Boolean).join(' ');
}
