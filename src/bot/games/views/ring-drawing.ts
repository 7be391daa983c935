// A ring and its words, drawn in code blocks. They use ASCII alone, since only that lines up in every Discord client,
// and are at most 26 characters wide, so that a narrow phone does not wrap them.
import { blanksOf, isBlank, symbolsOf, windowsThrough } from '../../../core/game/deductions.js';
import type { Board } from '../../../core/word.js';
import { codeBlock, lines } from '../../../discord/markup.js';

const CELL = '[ ]';

/** By the number of cells. Each row between the first and the last has two cells or none. */
const SHAPES: Readonly<Record<number, string>> = {
  8: String.raw`
       [ ] --> [ ]
      /           \
    [ ]           [ ]
     |             |
    [ ]           [ ]
      \           /
       [ ] <-- [ ]`,
  16: `
        [ ][ ][ ]
    [ ]    -->    [ ]
  [ ]               [ ]
 [ ]                 [ ]
  [ ]               [ ]
    [ ]    <--    [ ]
        [ ][ ][ ]`,
  27: `
     [ ][ ][ ][ ][ ]
  [ ]      -->      [ ]
 [ ]                 [ ]
[ ]                   [ ]
[ ]                   [ ]
[ ]                   [ ]
[ ]                   [ ]
 [ ]                 [ ]
  [ ]      <--       [ ]
    [ ][ ][ ][ ][ ][ ]`,
  32: `
    [ ][ ][ ][ ][ ][ ]
  [ ]      --->      [ ]
 [ ]                  [ ]
[ ]                    [ ]
[ ]                    [ ]
[ ]                    [ ]
[ ]                    [ ]
[ ]                    [ ]
[ ]                    [ ]
 [ ]                  [ ]
  [ ]      <---      [ ]
    [ ][ ][ ][ ][ ][ ]`,
};

/** The cells run clockwise from the top left. A blank is in brackets, and the picked one is between arrowheads. */
export function drawRing(ring: string, picked?: string): string {
  const cells = Array.from(ring, (cell) => {
    if (cell === picked) return `>${cell}<`;
    return isBlank(cell) ? `[${cell}]` : ` ${cell} `;
  });
  // The top row and the right side take cells from the ring's start, and the left side and the bottom from its end.
  const [first, last] = [(): string => cells.shift()!, (): string => cells.pop()!];
  const [, top = '', ...rest] = SHAPES[ring.length]!.split('\n');
  const rows = [top.replaceAll(CELL, first), ...rest.map((row) => row.replace(/\[ \]$/, first).replaceAll(CELL, last))];
  return codeBlock(lines(...rows.map((row) => row.trimEnd())));
}

/**
 * The windows through a blank, staggered so that the blank lines up, with "?" for any other blank. Beside a window that
 * has no other blank are the words that each symbol would make of it.
 */
export function drawWords(ring: string, { n, k }: Board, blank: string): string {
  const windows = windowsThrough(ring, n, blank);
  const isComplete = (window: string): boolean => blanksOf(window).length === 1;
  const symbols = windows.some(isComplete) ? symbolsOf(k) : [];
  const row = (start: string, columns: string[]): string =>
    [start.padEnd(2 * n + 1), ...columns.map((column) => column.padEnd(Math.max(n, 3)))].join('  ').trimEnd();
  const rows = windows.map((window, indent) => {
    const shown = window.replace(/\D/g, (letter) => (letter === blank ? `[${letter}]` : '?'));
    const words = isComplete(window) ? symbols.map((symbol) => window.replace(blank, symbol)) : [];
    return row(' '.repeat(indent) + shown, words);
  });
  const heads = symbols.map((symbol) => `${blank}=${symbol}`);
  return codeBlock(lines(row('Words', heads), ...rows));
}
