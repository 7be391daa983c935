// Options as they are typed at a shell. Where one spelling suits sh, cmd.exe and PowerShell alike, it is that one.
import type { Given } from './options.js';
import type { Tool } from './tool.js';

/** `^` is not here, because cmd.exe drops it outside double quotes: 2^20 would become 220. */
const NEEDS_NO_QUOTES = /^[\w+:./-][\w+:./=-]*$/;
/** What one of the shells acts on even between double quotes. */
const NEEDS_SINGLE_QUOTES = /["“”„$`\\!%]/;

function quoted(value: unknown): string {
  const text = `${value as string}`;
  if (NEEDS_NO_QUOTES.test(text)) return text;
  return NEEDS_SINGLE_QUOTES.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

export function shellFlags(given: Given): string {
  const flags = Object.entries(given).filter(([, value]) => value !== undefined && value !== false);
  return flags.map(([name, value]) => (value === true ? `--${name}` : `--${name} ${quoted(value)}`)).join(' ');
}

export function shellLine({ name, argument = '' }: Pick<Tool, 'name' | 'argument'>, given: Given): string {
  const { [argument]: first, ...others } = given;
  const value = first === undefined ? '' : quoted(first);
  const looksLikeFlag = /^['"]?-\D/.test(value);
  const parts = looksLikeFlag ? [shellFlags(others), '--', value] : [value, shellFlags(others)];
  return ['shiftbot', name, ...parts].filter(Boolean).join(' ');
}

/** Whether a shell would take the line as it is written. Single quotes protect nothing in cmd.exe. */
export const isSafeToPaste = (line: string, isWindows: boolean): boolean =>
  !(isWindows ? /[\p{Cc}']/u : /\p{Cc}/u).test(line);
