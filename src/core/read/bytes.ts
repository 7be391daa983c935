// Bytes, as debuggers and programs print them.
import { QUOTES, narrow, tidy } from './text.js';

export const BYTE_FORMS = ['hex integer', 'decimal integer', 'hex list', 'decimal list'] as const;

export interface Bytes {
  /** In the order that they have in memory. */
  readonly values: readonly number[];
  /** An integer is taken as little-endian, and may have been printed without its high zeros. */
  readonly form: (typeof BYTE_FORMS)[number];
  /** Whether a 0x or \x says that these are bytes. */
  readonly isMarked: boolean;
}

const IN_QUOTES = new RegExp(`^(?:b(?=['"]))?[${QUOTES}[({]*(.*?)[${QUOTES}\\])}]*$`, 's');
/** WinDbg puts a backtick in the middle of 64 bits. */
const DIGIT_SEPARATORS = /(?<=[\da-f])[_`](?=[\da-f])/gi;
const MARKED_INTEGER = /^0x([\da-f]{3,512})u?l{0,2}$/i;
/** Without a mark, fewer than three bytes are more likely a mistyped word. */
const BARE_INTEGER = /^\$?([\da-f]{6,512})h?$/i;
const DECIMAL_INTEGER = /^[1-9]\d{6,40}$/;
/** A string as Python or C prints it, where only some bytes need be escaped. */
const ESCAPED = /^(?=.*\\x)(?:\\x[\da-f]{2}|[ -[\]-~])+$/i;

function littleEndian(hex: string): number[] {
  const pairs = hex.padStart(hex.length + (hex.length % 2), '0').match(/../g)!;
  return pairs.map((pair) => parseInt(pair, 16)).reverse();
}

function unescape(text: string): number[] {
  return text.match(/\\x..|./gi)!.map((part) => (part.length > 1 ? parseInt(part.slice(2), 16) : part.charCodeAt(0)));
}

function asInteger(text: string): Bytes[] {
  const digits = text.replace(DIGIT_SEPARATORS, '');
  const marked = MARKED_INTEGER.exec(digits)?.[1];
  if (marked) return [{ values: littleEndian(marked), form: 'hex integer', isMarked: true }];
  const readings: Bytes[] = [];
  const bare = BARE_INTEGER.exec(digits)?.[1];
  if (bare) readings.push({ values: littleEndian(bare), form: 'hex integer', isMarked: false });
  if (DECIMAL_INTEGER.test(digits)) {
    readings.push({ values: littleEndian(BigInt(digits).toString(16)), form: 'decimal integer', isMarked: false });
  }
  return readings;
}

function asList(items: readonly string[]): Bytes[] {
  const all = (pattern: RegExp): boolean => items.every((item) => pattern.test(item));
  if (all(/^0x[\da-f]{1,2}$/i)) return [{ values: items.map(Number), form: 'hex list', isMarked: true }];
  const readings: Bytes[] = [];
  if (all(/^[\da-f]{2}$/i))
    readings.push({ values: items.map((item) => parseInt(item, 16)), form: 'hex list', isMarked: false });
  if (all(/^[1-9]\d\d?$/) && items.every((item) => Number(item) <= 0xff)) {
    readings.push({ values: items.map(Number), form: 'decimal list', isMarked: false });
  }
  return readings;
}

/** Every way in which the text could be bytes: `0x62616166`, `62616166`, `1650549094`, `66 61 61 62`, `\x66\x61`. */
export function bytesIn(typed: string): Bytes[] {
  const text = IN_QUOTES.exec(narrow(tidy(typed, 'word')))![1]!.trim();
  if (ESCAPED.test(text))
    return [{ values: unescape(text.replace(/[ ,]+(?=\\x)/gi, '')), form: 'hex list', isMarked: true }];
  const items = text.split(/[ ,:]+/);
  return items.length === 1 ? asInteger(text) : asList(items);
}
