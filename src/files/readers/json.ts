// JSON, or one JSON value on each line.
import { fieldsOfValue, type Value } from '../cells/values.js';
import type { TextFile } from '../file.js';
import type { Reader } from '../reading.js';
import { notOfKind } from '../refusals.js';

/** A string, which is passed over, or a number with more digits than survive parsing. */
const LONG_NUMBER = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|(?<![\d.])(\d{16,})(?![\d.e])/gi;

function parse(text: string): Value | undefined {
  try {
    return JSON.parse(text) as Value;
  } catch {
    return undefined;
  }
}

async function parseFile(file: TextFile): Promise<Value | undefined> {
  if (!/^\s*[[{]/.test(file.head)) return undefined;
  const written = await file.whole('json');
  const text = written.replace(LONG_NUMBER, (match, digits?: string) => (digits ? `"${digits}"` : match));
  return parse(text) ?? parse(`[${text.trim().replace(/(?<=[\]}])\s*\n\s*(?=[[{])/g, ',')}]`);
}

/** Detecting JSON means parsing it, so the result is cached for the reader. */
const parsed = new WeakMap<TextFile, Value | undefined>();

async function valueIn(file: TextFile): Promise<Value | undefined> {
  if (!parsed.has(file)) parsed.set(file, await parseFile(file));
  return parsed.get(file);
}

export const isJson = async (file: TextFile): Promise<boolean> => (await valueIn(file)) !== undefined;

export const readJson: Reader = async (file, hints) => {
  const value = await valueIn(file);
  if (value === undefined) throw notOfKind('json', 'its syntax is another');
  return { fields: await fieldsOfValue(value, hints), leftOut: [] };
};
