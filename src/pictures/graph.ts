import type { Board } from '../core/word.js';
import { CENTRE, COLOUR, along, arrow, disc, fitted, polar, text, type Point } from './svg.js';

/**
 * Whether a board's De Bruijn graph is small enough to draw. With more words they no longer fit their circles, and with
 * more edges those become a tangle.
 */
export const hasGraph = ({ n, k }: Board): boolean => k ** n <= 27 && k ** (n + 1) <= 125;

/**
 * Draws the De Bruijn graph with its words in a circle, in the order of the sequence. The sequence's edges then form
 * the rim, and all other edges are chords.
 */
export function graphShapes(words: readonly (readonly string[])[], outerRadius: number): string[] {
  const count = words.length;
  const half = Math.sin(Math.PI / Math.max(count, 3));
  // The fraction of the rim that the words' circles cover. The rest is for arrows, which get less room in a large graph
  // so that the words stay readable.
  const share = count <= 16 ? 0.56 : 0.7;
  const node = Math.min(72, (share * outerRadius * half) / (1 + share * half));
  const points = words.map((_, i) => polar(outerRadius - node, (i + 0.5) / count));

  const edge = (from: Point, to: Point, colour: string, width: number, head: number, bend: number): string => {
    // Bending to one side keeps an edge apart from its reverse.
    const via: Point = [
      (from[0] + to[0]) / 2 + (to[1] - from[1]) * bend,
      (from[1] + to[1]) / 2 - (to[0] - from[0]) * bend,
    ];
    return arrow(along(from, via, node), via, along(to, via, node), { colour, width, head });
  };
  const chords = words.flatMap((word, i) =>
    words.flatMap((other, j) => {
      if (j === (i + 1) % count || word.slice(1).join(' ') !== other.slice(0, -1).join(' ')) return [];
      if (i === j)
        return [disc(along(points[i]!, [CENTRE, CENTRE], node * 1.15), node * 0.45, 'none', COLOUR.faint, 3)];
      const isForward = (j - i + count) % count < count / 2;
      return [edge(points[i]!, points[j]!, COLOUR.faint, 3, 22, isForward ? -0.3 : 0.22)];
    }),
  );
  const head = Math.min(34, (outerRadius - node) * half - node);
  const cycle = points.map((point, i) => edge(point, points[(i + 1) % count]!, COLOUR.orange, head / 3.4, head, 0.06));
  const nodes = words.map((word, i) => {
    const size = fitted(word.join(''), 64, 1.8 * node);
    return disc(points[i]!, node, COLOUR.paper, COLOUR.ink, i === 0 ? 8 : 3) + text(points[i]!, word.join(''), size);
  });
  const track = count > 8 ? [disc([CENTRE, CENTRE], outerRadius - node, 'none', COLOUR.glow, node * 1.3)] : [];
  return [...track, ...chords, ...cycle, ...nodes];
}
