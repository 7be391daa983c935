// JSON, or one JSON value on each line.
import { InputError } from '../../core/errors.js';
import { MIB, type TextFile } from '../file.js';
import type { Hints, Reading } from '../reading.js';
import { readValue, type Value } from '../cells/values.js';

export const LIMIT = 2 * MIB;

/** A string, which is passed over, or a number with more digits than survive parsing. */
const LONG_NUMBER = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|(?<![\d.])(\d{16,})(?![\d.e])/gi;

function parse(text: string): Value | undefined {
  try {
    return JSON.parse(text) as Value;
  } catch {
    return undefined;
  }
}

function parseLines(text: string): Value | undefined {
  const lines = text.trim().split(/\s*\n\s*/);
  return lines.every((line) => /^[[{].*[\]}]$/.test(line)) ? parse(`[${lines.join()}]`) : undefined;
}

/** One array with nothing but symbols in it, which can be read as plain text, without a limit. */
export const isLongAndFlat = ({ size, head }: TextFile): boolean =>
  size > LIMIT && !/[[{(][^]*?[[{]/.test(head.replace(/^[^[]{0,200}\[/, '['));

export async function readJson(file: TextFile, hints: Hints): Promise<Reading[] | string> {
  if (!/^\s*[[{]/.test(file.head)) return 'it does not begin with “[” or “{”.';
  if (isLongAndFlat(file) && !hints.isForced) return 'it is too large.';
  const written = await file.whole(LIMIT, 'JSON');
  const text = written.replace(LONG_NUMBER, (match, digits?: string) => (digits ? `"${digits}"` : match));
  const value = parse(text) ?? parseLines(text);
  if (value === undefined) return 'its syntax is not that of JSON.';
  const choice = await readValue(value, hints);
  if (!choice)
    throw new InputError(
      'file',
      'is JSON with no array or string of symbols in it. Give the column option to check a field anyway.',
    );
  if (choice.fault) throw choice.fault;
  return [choice];
}
