// Parses bytes in the forms that debuggers and programs print.
import { valuesIn, type DumpValue } from './dump.js';
import { BRACKETS, QUOTES, narrow, tidy, withoutEnds } from './text.js';

export const BYTE_FORMS = [
  'hex integer',
  'decimal integer',
  'hex list',
  'decimal list',
  'memory dump',
  'text',
] as const;

export interface Bytes {
  /** The bytes in the order that they have in memory. */
  readonly values: readonly number[];
  /** An integer is taken as little-endian, and may have been printed without its high zeros. */
  readonly form: (typeof BYTE_FORMS)[number];
  /** Whether a 0x, a \x or a debugger's own mark says that these are bytes. */
  readonly isMarked: boolean;
  /** For a line of memory: the size of each integer in it. */
  readonly wordSize?: number;
  /** In a dump: `eip` for a register, `[esp]` for the memory that one points to, or else the value as printed. */
  readonly name?: string | undefined;
}

/** The address at the head of a line of memory. */
const ADDRESS = /^0x[\da-f]+(?: <[^>]*>)?: /i;
/** More values than any real dump has registers. The limit bounds the work, as each value is searched for. */
const MAX_VALUES = 256;
const DIGIT_SEPARATORS = /(?<=[\da-f])[_`](?=[\da-f])/gi;
const MARKED_INTEGER = /^0x([\da-f]{3,512})u?l{0,2}$/i;
/** WinDbg puts a backtick in the middle of 64 bits, and 0n before a decimal. */
const WINDBG_HEX = /^[\da-f]{8}`[\da-f]{8}$/i;
const WINDBG_DECIMAL = /^0n([1-9]\d{6,40})$/;
/** Hex without 0x needs six digits. Anything shorter is more likely a mistyped word. */
const BARE_INTEGER = /^\$?([\da-f]{6,512})h?$/i;
const DECIMAL_INTEGER = /^[1-9]\d{6,40}$/;
/** A string as Python or C prints it, in which only some bytes are escaped. */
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
  const windbgDecimal = WINDBG_DECIMAL.exec(digits)?.[1];
  if (windbgDecimal) return [decimal(windbgDecimal, true)];
  const bare = BARE_INTEGER.exec(digits)?.[1];
  if (!bare) return [];
  if (WINDBG_HEX.test(text)) return [hex(bare, true)];
  return DECIMAL_INTEGER.test(digits) ? [hex(bare, false), decimal(digits, false)] : [hex(bare, false)];
}

/** A line of memory, as words of 32 or 64 bits. */
function asMemoryLine(items: readonly string[]): Bytes[] {
  const words = items.map((item) => /^(?:0x)?((?:[\da-f]{8}){1,2})$/i.exec(item.replace('`', ''))?.[1]);
  if (!words.every((word) => word !== undefined)) return [];
  return [
    {
      values: words.flatMap(littleEndian),
      form: 'memory dump',
      wordSize: words[0]!.length / 2,
      isMarked: /^0x/i.test(items[0]!),
    },
  ];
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

const charactersOf = (text: string): number[] => Array.from(text, (char) => char.charCodeAt(0));

/** A dump's value and the memory that it points to. In `0x6161616c ('laaa')` the text is just the value again. */
function fromDump({ name, value, text, target }: DumpValue): Bytes[] {
  const values = littleEndian(value.replace(/^0x/i, ''));
  const own: Bytes = { values, form: 'hex integer', isMarked: !!name || /^0x/i.test(value), name: name ?? value };
  const memory = text ? charactersOf(text) : littleEndian(target ?? value.replace(/^0x/i, ''));
  if (memory.every((byte, i) => byte === values[i])) return [own];
  return [own, { ...own, values: memory, form: text ? 'text' : 'hex integer', name: `[${own.name}]` }];
}

function asOneValue(line: string): Bytes[] {
  const text = withoutEnds(line.replace(ADDRESS, '').replace(/^b(?=['"])/, ''), QUOTES + BRACKETS);
  if (ESCAPED.test(text))
    return [{ values: unescape(text.replace(/[ ,]+(?=\\x)/gi, '')), form: 'hex list', isMarked: true }];
  const items = text.split(/[ ,:]+/);
  return items.length === 1 ? asInteger(text) : [...asList(items), ...asMemoryLine(items)];
}

/**
 * Returns the first of these that the text has:
 * 1. The values of the registers that it names.
 * 2. Each way to read the whole text as bytes: `0x62616166`, `62616166`, `1650549094`, `66 61 61 62`, `\x66\x61`.
 * 3. The hex values among its other words.
 */
export function bytesIn(typed: string): Bytes[] {
  const line = narrow(tidy(typed, 'word'));
  const entries = valuesIn(line.replace(DIGIT_SEPARATORS, ''));
  const registers = entries.filter(({ name }) => name);
  const whole = registers.length > 0 ? [] : asOneValue(line);
  if (whole.length > 0) return whole;
  const all = (registers.length > 0 ? registers : entries).flatMap(fromDump);
  // A debugger may print a register again, beside the stack.
  const distinct = new Map(all.map((bytes) => [[bytes.name, bytes.values.slice(0, 4)].join(), bytes]));
  return [...distinct.values()].slice(0, MAX_VALUES);
}

/** The text's own characters as bytes. Text of digits alone gives nothing, as it is a word or a number. */
export function textAsBytes(typed: string): Bytes[] {
  const text = withoutEnds(typed.trim().replace(/^b(?=['"])/, ''), QUOTES);
  return /^[!-~]+$/.test(text) && /\D/.test(text)
    ? [{ values: charactersOf(text), form: 'text', isMarked: false }]
    : [];
}
