// Bytes, as debuggers and programs print them.
import { BRACKETS, QUOTES, narrow, tidy, withoutEnds } from './text.js';

export const BYTE_FORMS = ['hex integer', 'decimal integer', 'hex list', 'decimal list', 'memory dump'] as const;

export interface Bytes {
  /** In the order that they have in memory. */
  readonly values: readonly number[];
  /** An integer is taken as little-endian, and may have been printed without its high zeros. */
  readonly form: (typeof BYTE_FORMS)[number];
  /** Whether a 0x, a \x or a debugger's own mark says that these are bytes. */
  readonly isMarked: boolean;
}

/** `RIP `, `$eip : `, `eip=`, or the address at the head of a line of memory. */
const LABEL = /^(?:[$*]?(?:[re][a-z]{2}|[rxw]\d\d?|pc|lr|sp|fp|ra)(?: ?[:=] ?| (?=0x))|0x[\da-f]+(?: <[^>]*>)?: )/i;
/** pwndbg and GEF spell a value out after it, and gdb says where it has stopped. */
const REMARK = /(?<=[\da-f]) (?:\(['"].{1,64}['"]\??\)|in \?\? \(\))$/i;
/** gdb's `info registers` prints a value again, as the register's type has it. */
const ECHO = /^(0x[\da-f]+) (?:\1|\d+)$/i;
const DIGIT_SEPARATORS = /(?<=[\da-f])[_`](?=[\da-f])/gi;
const MARKED_INTEGER = /^0x([\da-f]{3,512})u?l{0,2}$/i;
/** WinDbg puts a backtick in the middle of 64 bits, and 0n before a decimal. */
const WINDBG_HEX = /^[\da-f]{8}`[\da-f]{8}$/i;
const WINDBG_DECIMAL = /^0n([1-9]\d{6,40})$/;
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

function asInteger(text: string, isLabelled: boolean): Bytes[] {
  const digits = text.replace(DIGIT_SEPARATORS, '');
  const hex = (value: string, isMarked: boolean): Bytes => ({
    values: littleEndian(value),
    form: 'hex integer',
    isMarked,
  });
  const decimal = (value: string, isMarked: boolean): Bytes => ({
    ...hex(BigInt(value).toString(16), isMarked),
    form: 'decimal integer',
  });

  const marked = MARKED_INTEGER.exec(digits)?.[1];
  if (marked) return [hex(marked, true)];
  const counted = WINDBG_DECIMAL.exec(digits)?.[1];
  if (counted) return [decimal(counted, true)];
  const bare = BARE_INTEGER.exec(digits)?.[1];
  if (!bare) return [];
  if (isLabelled || WINDBG_HEX.test(text)) return [hex(bare, true)];
  return DECIMAL_INTEGER.test(digits) ? [hex(bare, false), decimal(digits, false)] : [hex(bare, false)];
}

/** A line of memory, as words of 32 or 64 bits. */
function asDump(items: readonly string[]): Bytes[] {
  const words = items.map((item) => /^(?:0x)?((?:[\da-f]{8}){1,2})$/i.exec(item.replace('`', ''))?.[1]);
  if (!words.every((word) => word !== undefined)) return [];
  return [{ values: words.flatMap(littleEndian), form: 'memory dump', isMarked: /^0x/i.test(items[0]!) }];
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
  const line = narrow(tidy(typed, 'word')).replace(REMARK, '');
  const isLabelled = LABEL.test(line);
  const value = isLabelled ? line.replace(LABEL, '').replace(ECHO, '$1') : line;
  const text = withoutEnds(value.replace(/^b(?=['"])/, ''), QUOTES + BRACKETS);
  if (ESCAPED.test(text))
    return [{ values: unescape(text.replace(/[ ,]+(?=\\x)/gi, '')), form: 'hex list', isMarked: true }];
  const items = text.split(/[ ,:]+/);
  return items.length === 1 ? asInteger(text, isLabelled) : [...asList(items), ...asDump(items)];
}
