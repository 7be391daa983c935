// The ways to get from what a debugger printed back to the bytes that were sent to the program.
import type { Bytes } from '../../core/parse/bytes.js';

export interface Reading {
  /** One value, or those of a dump. */
  readonly values: readonly Bytes[];
  /** Whether integers are big-endian, and whether text or a list of bytes runs backward. */
  readonly isReversed?: boolean;
  /** Whether the program widened its input to UTF-16, which puts a zero beside every byte. */
  readonly isWidened?: boolean;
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
