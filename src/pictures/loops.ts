// The picture for the last training lesson. It groups the words of n=3, k=2 into "loops", each of which is the
// rotations of one word.
import { aliceResets, previous } from '../core/orders/fkm/rules.js';
import { COLOUR, along, arrow, between, disc, text, toSvg, type Picture, type Point } from './svg.js';

const HEIGHT = 500;
const NODE = 56;
const TOP = 125;
const BOTTOM = 315;

/** The position of each word in the picture, grouped by loop. */
const LOOPS: readonly Readonly<Record<string, Point>>[] = [
  { '000': [76, 220] },
  { '100': [245, TOP], '010': [435, TOP], '001': [340, BOTTOM] },
  { '101': [645, TOP], '110': [835, TOP], '011': [740, BOTTOM] },
  { '111': [1004, 220] },
];
const PLACES = new Map(LOOPS.flatMap((loop) => Object.entries(loop)));

const symbolsOf = (word: string): number[] => Array.from(word, Number);

function loopShape(points: readonly Point[]): string {
  const path = `M${points.map((point) => point.join()).join(' L')} Z`;
  const tint = COLOUR.tints[0]!;
  return `<path d="${path}" fill="${tint}" stroke="${tint}" stroke-width="${2 * NODE + 26}" stroke-linejoin="round" stroke-linecap="round"/>`;
}

function arrowShape(from: Point, to: Point, colour: string, width: number): string {
  return arrow(along(from, to, NODE), between(from, to), along(to, from, NODE), { colour, width, head: 20 + width });
}

/**
 * Draws the move that best play makes from `word`, as a labelled arrow. If that move leaves the loop, a thin arrow also
 * shows the word's next rotation.
 */
function roundShapes(word: string, from: Point): string[] {
  const reached = previous(symbolsOf(word), 2).join('');
  const rotated = word.slice(-1) + word.slice(0, -1);
  const to = PLACES.get(reached)!;
  const [active, passive] = word.endsWith('0') ? ['raise', 'pass'] : ['reset', 'keep'];
  const [move, colour] = reached === rotated ? [passive, COLOUR.blue] : [active, COLOUR.orange];
  return [
    arrowShape(from, to, colour, 12),
    text([between(from, to)[0], move === 'reset' ? BOTTOM + 46 : 32], move, 36, colour),
    [word, reached].includes(rotated) ? '' : arrowShape(from, PLACES.get(rotated)!, COLOUR.blue, 4),
  ];
}

function wordShape(word: string, point: Point): string {
  const isDoor = aliceResets(symbolsOf(word), 2);
  const letters = text(point, word, 46, isDoor ? COLOUR.paper : COLOUR.ink);
  return disc(point, NODE, isDoor ? COLOUR.ink : COLOUR.paper, COLOUR.ink) + letters;
}

/**
 * Draws a perfect game as a tour of the loops of rotations. Each loop's "door", the word at which Alice resets, is
 * dark.
 */
export function drawLoops(): Picture {
  const y = HEIGHT - 50;
  const shapes = [
    ...LOOPS.map((loop) => loopShape(Object.values(loop))),
    ...[...PLACES].flatMap(([word, point]) => [...roundShapes(word, point), wordShape(word, point)]),
    disc([110, y], 24, COLOUR.tints[0]!) + text([360, y], 'a loop of rotations', 36),
    disc([720, y], 24, COLOUR.ink) + text([850, y], 'its door', 36),
  ];
  const description =
    'The eight words of n=3, k=2 in four loops of rotations. Bob raises to enter a loop, and Alice resets at its door to leave it.';
  return { svg: toSvg(shapes, HEIGHT), description };
}
