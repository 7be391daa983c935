// Writes options as a command line, for suggestions. Wherever possible, the quoting works in sh, cmd.exe and PowerShell
// alike.
import type { Given } from './options.js';
import type { Tool } from './tool.js';

/**
 * Matches a value that is safe without quotes. `^` is not allowed, because cmd.exe drops it outside double quotes: 2^20
 * would become 220.
 */
const NEEDS_NO_QUOTES = /^[\w+:./-][\w+:./=-]*$/;
/** Matches the characters that at least one of the shells treats specially even between double quotes. */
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

/**
 * Whether a suggested command line can be pasted as it is. Control characters never can, and on Windows nor can single
 * quotes, which cmd.exe does not treat as quoting.
 */
export const isSafeToPaste = (line: string, isWindows: boolean): boolean =>
  !(isWindows ? /[\p{Cc}']/u : /\p{Cc}/u).test(line);
