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

/** Every format, the default first. A new one is a file in this folder and a line here. */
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

/** Refuses an output that its format cannot write, or that begins too far away. */
export function checkOutput(output: Output): void {
  WRITERS[output.format].check?.(output);
  checkReach(walkOf(output, 0n, unitsOf(output)), 0);
}

export function unitsOf(output: Output): bigint {
  return WRITERS[output.format].unitsOf?.(output) ?? output.length;
}

/** The characters that one unit takes on average, with its spaces and line ends. */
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

/** What a reader must know about an output, as plain text. */
export function noteOn(output: Output): string | undefined {
  return WRITERS[output.format].noteOn?.(output);
}

/**
 * Streams an output, or a range of its units, as UTF-8. While it builds a table or walks to its start, it yields a
 * piece of no units every few milliseconds.
 */
export function* render(output: Output, range: Range = {}): Generator<Piece> {
  const { from = 0n, to = unitsOf(output), pieceSize = 1 << 20 } = range;
  if (from < to) yield* WRITERS[output.format].write(output, { from, to, pieceSize });
}
