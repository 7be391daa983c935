// Sequences that are held in memory, one cell for each symbol.
import { graphemes, separatorOf } from '../../core/alphabet.js';
import { InputError } from '../../core/errors.js';
import { amount } from '../../core/formats/phrases.js';
import { pause } from '../../core/work.js';
import { CHUNK } from '../../core/verify/symbols.js';
import type { Hints, Written } from '../reading.js';
import { cached } from '../text/scan.js';

export const MAX_SEQUENCES = 20_000;

/** The symbols as they are written. ASCII text with a character for each will do. */
export type Cells = ArrayLike<string> & Iterable<string>;

export const cellsOf = (text: string): Cells => (/[^\0-~]/.test(text) ? graphemes(text) : text);

export function writtenAs(cells: Cells, name?: string): Written {
  return {
    name,
    async *open(encode) {
      const codeOf = cached(encode);
      for (let at = 0; at < cells.length; at += CHUNK) {
        const codes = new Uint8Array(Math.min(CHUNK, cells.length - at));
        for (let i = 0; i < codes.length; i++) codes[i] = codeOf(cells[at + i]!);
        await pause();
        yield codes;
      }
    },
  };
}

export function checkSequenceCount(count: number): void {
  if (count <= MAX_SEQUENCES) return;
  throw new InputError('file', `has more than ${amount(MAX_SEQUENCES)} sequences. Split it.`);
}

export function joinCells(parts: readonly Cells[]): Cells {
  if (parts.every((part) => typeof part === 'string')) return parts.join('');
  const cells: string[] = [];
  for (const part of parts) for (const cell of part) cells.push(cell);
  return cells;
}

/** The symbols of pieces that stood apart: one each if the pieces recur or the alphabet says so, else their characters. */
export function symbolsOfPieces(pieces: readonly string[], { alphabet }: Hints): Cells {
  const areNumbers = pieces.every((piece) => /^[+-]?(?:0|[1-9]\d{0,2})(?:\.\d*)?(?:e[+-]\d+)?$/i.test(piece));
  const recur = pieces.every((piece) => /\D/.test(piece)) && new Set(pieces).size * 2 <= pieces.length;
  const areTokens = alphabet ? separatorOf(alphabet) !== '' || areNumbers : areNumbers || recur;
  return areTokens && pieces.length > 1 ? pieces : cellsOf(pieces.join(''));
}
