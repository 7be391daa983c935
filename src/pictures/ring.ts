import { blanksOf, isBlank } from '../core/game/deductions.js';
import type { RingPuzzle } from '../core/game/ring.js';
import { CENTRE, COLOUR, arc, arrowhead, disc, polar, stroke, text, toSvg, type Picture } from './svg.js';

const OUTER = 520;
const MAX_CELL_RADIUS = 66;
/** The first cell is left of the top, about where the puzzle's card has it. */
const FIRST_TURN = -1 / 16;

/** The unsolved ring, read clockwise. A blank is a letter on a solid disc, and a digit has no disc. */
export function drawRingPuzzle({ n, clues }: Pick<RingPuzzle, 'n' | 'clues'>): Picture {
  const size = clues.length;
  const cellRadius = Math.min(MAX_CELL_RADIUS, (0.96 * Math.PI * OUTER) / (size + Math.PI));
  const radius = OUTER - cellRadius - 8;
  const cells = Array.from(clues, (cell, place) => {
    const centre = polar(radius, FIRST_TURN + place / size);
    return isBlank(cell)
      ? disc(centre, cellRadius, COLOUR.orange) + text(centre, cell, 1.4 * cellRadius, COLOUR.paper)
      : text(centre, cell, 1.6 * cellRadius);
  });
  const inner = radius - cellRadius - 50;
  const blanks = blanksOf(clues).length;
  const shapes = [
    stroke(arc(radius, 0, 1), COLOUR.tints[0]!, 2 * cellRadius + 16),
    ...cells,
    stroke(arc(inner, -0.05, 0.04), COLOUR.blue, 10),
    arrowhead(polar(inner, 0.04), polar(inner, 0.06), 44, COLOUR.blue),
    text([CENTRE, CENTRE - 120], `Fill ${blanks} blanks`, 72, COLOUR.orange),
    text([CENTRE, CENTRE - 10], 'so that every', 56),
    text([CENTRE, CENTRE + 65], `${n}-digit word`, 56),
    text([CENTRE, CENTRE + 140], 'comes once', 56),
  ];
  return {
    svg: toSvg(shapes),
    description: `A ring of ${size} digits, with a letter for each of its ${blanks} blanks: ${[...clues].join(' ')}.`,
  };
}
