import { separatorOf, type Alphabet } from '../alphabet.js';
import { atMost } from '../orders/kinds/chunks.js';
import { LINE_END, hasBlocks, walkBlocks, walkSymbols, type Direction, type Walk } from '../slice.js';
import type { Sequence } from '../sequence.js';
import { InputError } from '../errors.js';

export const FORMATS = ['symbols', 'linear', 'words', 'lyndon'] as const;
export type Format = (typeof FORMATS)[number];

/** A slice of a sequence and how to write it. */
export interface Output extends Sequence {
  readonly alphabet: Alphabet;
  readonly format: Format;
  readonly direction: Direction;
  readonly start: bigint;
  readonly length: bigint;
}

/** Text for a whole number of units: symbols, or lines of `words`. The bytes are valid until the next piece. */
export interface Piece {
  readonly bytes: Uint8Array;
  readonly units: number;
}

export interface Range {
  /** The first unit, and the one after the last. Ranges that meet give text that joins exactly. */
  readonly from?: bigint;
  readonly to?: bigint;
  /** The most bytes in a piece, unless one unit takes more. */
  readonly pieceSize?: number;
}

export function checkOutput(output: Output): void {
  if (output.format === 'lyndon' && !hasBlocks(output)) {
    throw new InputError('format', 'this sequence is not made of Lyndon words.', { format: undefined });
  }
}

export function unitsOf({ format, length, n }: Output): bigint {
  return format === 'linear' ? length + BigInt(n - 1) : length;
}

/** The characters that one unit takes on average, with its spaces and line ends. */
export function charactersPerUnit({ alphabet, format, n }: Output): number {
  const spaced = separatorOf(alphabet) !== '';
  const perSymbol = spaced ? alphabet.join('').length / alphabet.length + 1 : 1;
  const lineEnd = spaced ? 0 : 1;
  return format === 'words' ? n * perSymbol + lineEnd : perSymbol + (format === 'lyndon' ? lineEnd / n : 0);
}

/** Each word of a walk, spelled out in full as a line. */
function* walkWords(walk: Walk, size: number): Generator<Uint16Array> {
  const { n } = walk;
  const isForward = walk.direction === 'forward';
  const extra = BigInt(n - 1);
  const recent = new Uint8Array(size + n);
  const lines = new Uint16Array(size * n);
  let held = 0;
  const longer = { ...walk, first: isForward ? walk.first - extra : walk.first, count: walk.count + extra };
  for (const symbols of walkSymbols(longer, size)) {
    recent.set(symbols, held);
    held += symbols.length;
    const count = held - n + 1;
    if (count < 1) continue;
    for (let line = 0, at = 0; line < count; line++) {
      for (let i = 0; i < n; i++) lines[at++] = recent[isForward ? line + i : line + n - 1 - i]!;
      lines[at - 1]! += LINE_END;
    }
    recent.copyWithin(0, count, held);
    held = n - 1;
    yield lines.subarray(0, count * n);
  }
}

function print(cells: Uint8Array | Uint16Array, spellings: readonly Uint8Array[], text: Uint8Array): Uint8Array {
  let size = 0;
  for (let i = 0; i < cells.length; i++) {
    const spelling = spellings[cells[i]!]!;
    for (let j = 0; j < spelling.length; j++) text[size++] = spelling[j]!;
  }
  return text.subarray(0, size);
}

/** Streams an output, or a range of its units, as UTF-8 in constant memory. */
export function* render(output: Output, range: Range = {}): Generator<Piece> {
  const { alphabet, format, direction, start, length, n } = output;
  const total = unitsOf(output);
  const { from = 0n, to = total, pieceSize = 1 << 20 } = range;
  if (from >= to) return;

  const encoder = new TextEncoder();
  const separator = separatorOf(alphabet);
  const spellings = new Array<Uint8Array>(2 * LINE_END).fill(new Uint8Array());
  alphabet.forEach((text, symbol) => {
    spellings[symbol] = encoder.encode(text + separator);
    spellings[symbol + LINE_END] = encoder.encode(`${text}\n`);
  });
  const cellsPerUnit = format === 'words' ? n : 1;
  const unitBytes = cellsPerUnit * Math.max(...spellings.map((spelling) => spelling.length));
  const size = atMost(to - from, Math.max(1, Math.floor(pieceSize / unitBytes)));
  const first = direction === 'forward' ? start + from : start + length - 1n - from;
  const walk: Walk = { ...output, first, count: to - from };

  const isOneLine = format === 'symbols' || format === 'linear';
  if (isOneLine && alphabet.every((_, symbol) => spellings[symbol]!.length === 1)) {
    const codes = encoder.encode(alphabet.join(''));
    const chunks = walkSymbols(walk, pieceSize, codes);
    let left = total - from;
    for (const bytes of chunks) {
      left -= BigInt(bytes.length);
      yield { bytes: left === 0n ? withNewline(bytes) : bytes, units: bytes.length };
    }
    return;
  }

  const text = new Uint8Array(size * unitBytes);
  let left = total - from;
  for (const cells of (isOneLine ? walkSymbols : format === 'words' ? walkWords : walkBlocks)(walk, size)) {
    const units = cells.length / cellsPerUnit;
    left -= BigInt(units);
    const bytes = print(cells, spellings, text);
    const isOpen = left === 0n && cells.at(-1)! < LINE_END;
    yield { bytes: isOpen ? withNewline(bytes.subarray(0, bytes.length - separator.length)) : bytes, units };
  }
}

function withNewline(bytes: Uint8Array): Uint8Array {
  const line = new Uint8Array(bytes.length + 1);
  line.set(bytes);
  line[bytes.length] = 0x0a;
  return line;
}
