import { expect, it } from 'vitest';
import { ringOf } from '../../src/core/game/ring.js';
import { drawRingPuzzle } from '../../src/pictures/ring.js';

it.each([20_808, 20_811, 20_814])("day %d's picture has its clues clockwise, and a disc for each blank", (day) => {
  const { clues } = ringOf(day);
  const { svg } = drawRingPuzzle(ringOf(day));
  const cells = Array.from(svg.matchAll(/<text x="(\S+)" y="(\S+)"[^>]*>(\w)</g), ([, x, y, cell]) => ({
    cell,
    angle: Math.atan2(Number(y) - 540, Number(x) - 540),
  }));
  const clockwise = cells
    .sort((a, b) => a.angle - b.angle)
    .map(({ cell }) => cell)
    .join('');
  expect([clockwise.length, clockwise.repeat(2)]).toEqual([clues.length, expect.stringContaining(clues)]);
  expect(svg.match(/<circle/g)).toHaveLength(clues.replace(/\d/g, '').length);
});
