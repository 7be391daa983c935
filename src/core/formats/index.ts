import { separatorOf } from '../alphabet.js';
import type { Piece } from './spelling.js';
import { csv } from './csv.js';
import { hex } from './hex.js';
import { linear } from './linear.js';
import { lookup } from './lookup.js';
import { lyndon } from './lyndon.js';
import { symbols } from './symbols.js';
import { words } from './words.js';
import { checkReach, utf8, walkOf, type Part, type Slice, type Writer } from './writer.js';

/** Every output format, with the default first. To add one, write a file in this folder and list it here. */
export const WRITERS = {
  symbols,
  linear,
  words,
  lyndon,
  hex,
  lookup,
  csv,
} as const satisfies Record<string, Writer>;

export type Format = keyof typeof WRITERS;
export const FORMATS = Object.keys(WRITERS) as [Format, ...Format[]];

/** A slice of a sequence and how to write it. */
export type Output = Slice & { readonly format: Format };

export type Range = Partial<Part>;
export type { Piece };

/**
 * Throws an `InputError` if the format cannot write this output, or if reaching the output's start would take too long.
 */
export function checkOutput(output: Output): void {
  WRITERS[output.format].check?.(output);
  checkReach(walkOf(output, 0n, unitsOf(output)), 0);
}

export function unitsOf(output: Output): bigint {
  return WRITERS[output.format].unitsOf?.(output) ?? output.length;
}

/** The average number of characters in one unit of output (a symbol or a line), including separators and line ends. */
export function charactersPerUnit(output: Output): number {
  const { alphabet, format, k } = output;
  return WRITERS[format].unitSize(output, separatorOf(alphabet) ? alphabet.join('').length / k : 1);
}

/** About how many bytes the output takes, if its symbols are equally common. */
export function bytesOf(output: Output): bigint {
  const { alphabet, format, k } = output;
  const unitBytes = WRITERS[format].unitSize(output, utf8(alphabet.join('')).length / k);
  return ((unitsOf(output) * BigInt(Math.round(unitBytes * 2 ** 20))) >> 20n) + 1n;
}

/** A caution to show with this output, as plain text, if its format has one. */
export function noteOn(output: Output): string | undefined {
  return WRITERS[output.format].noteOn?.(output);
}

/**
 * Streams an output as UTF-8, or only the given range of its units (symbols or lines). During slow set-up, such as
 * building a table, it yields an empty piece every few milliseconds so that the caller can report progress or stop.
 */
export function* render(output: Output, range: Range = {}): Generator<Piece> {
  const { from = 0n, to = unitsOf(output), pieceSize = 1 << 20 } = range;
  if (from < to) yield* WRITERS[output.format].write(output, { from, to, pieceSize });
}
