// The ways to get from what a debugger printed back to the bytes that were sent to the program.
import { bytesIn, textAsBytes, type Bytes } from '../../core/parse/bytes.js';
import { MAX_BYTES } from './offsets.js';

export interface Reading {
  /** One value, or those of a dump. */
  readonly values: readonly Bytes[];
  /** Whether integers are big-endian, and whether text or a list of bytes runs backward. */
  readonly isReversed?: boolean;
  /** Whether the program widened its input to UTF-16, which puts a zero beside every byte. */
  readonly isWidened?: boolean;
}

const X86_REGISTER = /^\[?[re][isb]p\]?$/;
/** Two bytes without a 0x. */
const SHORT_HEX = /^[\da-f]{4,5}$/i;
/** Pairs of bytes, as xxd prints them. */
const BYTE_PAIRS = /^[\da-f]{4}(?: [\da-f]{4})+$/i;
/** What may stand before a register's text: its name, or the mark of a wide string. */
const TEXT_PREFIX = /^(?:\$?(?:[re][a-z]{2}|pc) ?[:= ] ?)?(?:[Lu](?=['"]))?/i;

/** Rewrites the spellings of hex that `find` would take for words. */
function withPlainHex(typed: string): string {
  if (BYTE_PAIRS.test(typed)) return typed.match(/\w\w/g)!.join(' ');
  return SHORT_HEX.test(typed) ? `0x${typed}` : typed;
}

/** The text's own characters. A hex dump shows each zero of UTF-16 as a dot, which no pattern has. */
const asText = (typed: string): Bytes[] =>
  textAsBytes(typed.replace(TEXT_PREFIX, '')).map((bytes) => ({
    ...bytes,
    values: bytes.values.slice(0, MAX_BYTES).map((byte) => (byte === '.'.charCodeAt(0) ? 0 : byte)),
  }));

/** Each way to read the text as bytes. A way has one value, or all those of a dump. */
export function waysToRead(typed: string): Bytes[][] {
  const found = bytesIn(withPlainHex(typed));
  // Here every number is meant as bytes, whether or not it has a 0x.
  const values = found.map((bytes) => ({ ...bytes, isMarked: true }));
  const named = values.filter(({ name }) => name !== undefined);
  const alone = [...asText(typed), ...values.filter(({ name }) => name === undefined)];
  return [...alone.map((bytes) => [bytes]), named];
}

/** Both byte orders, with and without UTF-16. An x86 is always little-endian. */
export function readingsOf(values: readonly Bytes[]): Reading[] {
  const orders = values.some(({ name = '' }) => X86_REGISTER.test(name)) ? [false] : [false, true];
  return orders.flatMap((isReversed) => [false, true].map((isWidened) => ({ values, isReversed, isWidened })));
}

const withoutHighZeros = (values: readonly number[]): readonly number[] =>
  values.slice(0, values.findLastIndex(Boolean) + 1);

function reversed({ values, wordSize }: Bytes): number[] {
  if (!wordSize) return values.slice(0, withoutHighZeros(values).length || 1).reverse();
  const words = Array.from({ length: values.length / wordSize }, (_, i) =>
    values.slice(i * wordSize, (i + 1) * wordSize),
  );
  return words.flatMap((word) => word.reverse());
}

/** The characters of UTF-16 text, or nothing unless there are at least two and a zero separates each from the next. */
function narrowed(values: readonly number[]): number[] | undefined {
  const text = withoutHighZeros(values).slice(values[0] === 0 ? 1 : 0);
  const isWide = text.length > 1 && text.every((byte, i) => (byte === 0) === (i % 2 === 1));
  return isWide ? text.filter(Boolean) : undefined;
}

/** The bytes that were sent if the reading is right, or nothing if the value cannot be read that way. */
export function bytesAsSent(bytes: Bytes, { isReversed, isWidened }: Reading): Bytes | undefined {
  // A debugger has already decoded the string that a register points to.
  const isDecoded = bytes.form === 'text' && bytes.name !== undefined;
  if (isDecoded || !(isReversed || isWidened)) return bytes;
  const ordered = isReversed ? reversed(bytes) : bytes.values;
  const values = isWidened ? narrowed(ordered) : ordered;
  // Unmarked bytes must all be in the pattern. Reversed, the top of many an address would pass for part of one.
  return values && { ...bytes, values, isMarked: false };
}
