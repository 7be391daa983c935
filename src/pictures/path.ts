import { defaultAlphabet, formatWord } from '../core/alphabet.js';
import { earlierVisit, isStandard, type Play } from '../core/game/play.js';
import { legsOf, turningPoint } from '../core/game/review.js';
import { wordAt } from '../core/orders/fkm/access.js';
import { sizeOf, wrap } from '../core/word.js';
import { ADVANCE, CENTRE, COLOUR, along, arrow, arrowhead, between, disc, fitted, stroke, text, toSvg } from './svg.js';
import type { Picture, Point } from './svg.js';

// The cycle is drawn in the shape of a running track, which is flat enough to share a phone's screen with the game's
// result.
const HEIGHT = 524;
const MIDDLE: Point = [CENTRE, 236];
const RADIUS = 112;
const STRAIGHT = 520;
const HALF_LAP = STRAIGHT + Math.PI * RADIUS;

/** On a board with more words than this, a long stretch with no slip in it is drawn as one "…". */
const MAX_WHOLE = 27n;
const MAX_STRETCH = 4n;
const MAX_MARKED = 30;
const MAX_LABEL_LENGTH = 7;
const DASHES = 'stroke-dasharray="22 14"';

/**
 * The point a fraction `turn` of the way round the track, clockwise from the top left. `outX` and `outY` move it
 * outward.
 */
function pointAt(turn: number, [outX, outY]: Point = [0, 0]): Point {
  const side = turn % 1 < 0.5 ? 1 : -1;
  const run = ((2 * turn) % 1) * HALF_LAP;
  const angle = Math.max(run - STRAIGHT, 0) / RADIUS;
  const x = Math.min(run, STRAIGHT) - STRAIGHT / 2 + (RADIUS + outX) * Math.sin(angle);
  return [MIDDLE[0] + side * x, MIDDLE[1] - side * (RADIUS + outY) * Math.cos(angle)];
}

const track = (from: number, to: number): string =>
  `M${Array.from({ length: 121 }, (_, i) => pointAt(from + ((to - from) * i) / 120).join()).join(' L')}`;

/**
 * The words to draw along the track, in the order of best play. Each is given as its distance in rounds from 0…0, and
 * undefined stands for a long stretch that is left out.
 */
function stopsOf(play: Play): (bigint | undefined)[] {
  const size = sizeOf(play);
  const ends = new Set([size, 0n, ...legsOf(play).flatMap(({ from, to }) => [from, to]), play.par]);
  const sorted = [...ends].sort((a, b) => (a < b ? 1 : -1));
  return sorted.slice(0, -1).flatMap((from, i) => {
    const length = from - sorted[i + 1]!;
    if (size > MAX_WHOLE && length > MAX_STRETCH) return [from, from - 1n, undefined, from - length + 1n];
    return Array.from({ length: Number(length) }, (_, step) => from - BigInt(step));
  });
}

interface Label {
  readonly turn: number;
  readonly word: string;
  /** A note such as "start" or "repeat", written on a line next to the word. */
  readonly tag?: string | undefined;
}

/**
 * Writes each label beside the track, but skips one that would overlap an earlier label. `room` is the length of track
 * for each word.
 */
function labelShapes(labels: readonly Label[], room: number): string[] {
  const taken: { x: number; y: number; half: number }[] = [];
  const write = ([x, y]: Point, content: string, size: number, colour?: string): string => {
    const half = (content.length * size * ADVANCE) / 2;
    if (taken.some((other) => Math.abs(x - other.x) < half + other.half + 8 && Math.abs(y - other.y) < size)) return '';
    taken.push({ x, y, half });
    return text([x, y], content, size, colour);
  };
  return labels.flatMap(({ turn, word, tag = '' }) => {
    const size = Math.min(fitted(word, 42, 130), Math.max(fitted(word, 42, room - 24), 31));
    const [x, y] = pointAt(turn, [(Math.max(word.length, tag.length) * size * ADVANCE) / 2 + 30, 48]);
    return [write([x, y], word, size), tag && write([x, y + (y < MIDDLE[1] ? -42 : 42)], tag, 36, COLOUR.blue)];
  });
}

function legend(x: number, colour: string, extra: string, label: string): string {
  const y = HEIGHT - 34;
  return stroke(`M${x},${y} h58`, colour, 14, extra) + text([x + 72 + (label.length * 36 * ADVANCE) / 2, y], label, 36);
}

/**
 * Draws a finished game as a path round the cycle: best play follows the track, and each slip is an arrow that cuts
 * across it.
 */
export function drawPath(play: Play): Picture {
  const { n, k, par } = play;
  const size = sizeOf(play);
  const legs = legsOf(play);
  const stops = stopsOf(play);
  const marked = stops.length <= MAX_MARKED ? stops.filter((stop) => stop !== undefined) : [];
  const turning = turningPoint(play);
  const turnOf = (distance: bigint): number => (distance === 0n ? 1 : stops.indexOf(distance) / stops.length);

  const shapes = [stroke(track(0, 1), COLOUR.faint, 5)];
  for (const { from, to } of legs.filter((leg) => !leg.slip)) {
    const ahead = turnOf(from) + 0.5 / stops.length;
    shapes.push(stroke(track(turnOf(from), turnOf(to)), COLOUR.blue, 16));
    shapes.push(arrowhead(pointAt(Math.max(ahead - 0.012, 0)), pointAt(ahead + 0.014), 54, COLOUR.blue));
  }
  for (const stop of marked) {
    const isVisited = legs.some(({ from, to, slip }) =>
      slip ? [from, to].includes(stop) : from >= stop && stop >= to,
    );
    shapes.push(disc(pointAt(turnOf(stop)), 15, isVisited ? COLOUR.ink : COLOUR.paper, COLOUR.faint));
  }
  for (const { from, to, slip } of legs.filter((leg) => leg.slip)) {
    const [start, end] = [pointAt(turnOf(from)), pointAt(turnOf(to))];
    const isLoop = wrap(from - to, size) === 0n;
    const via = along(between(start, end), [CENTRE, MIDDLE[1] + 1], 130);
    const width = slip!.round === turning?.round ? 13 : 6;
    if (isLoop) shapes.push(disc(along(start, MIDDLE, 50), 42, 'none', COLOUR.orange, width));
    else shapes.push(arrow(start, via, along(end, via, 16), { colour: COLOUR.orange, width, head: 44, extra: DASHES }));
  }

  const tags = new Map([[size, isStandard(play) ? 'start, goal' : 'goal']]);
  if (par !== size) tags.set(par, 'start');
  if (earlierVisit(play) !== undefined && legs.at(-1)?.to) tags.set(legs.at(-1)!.to, 'repeat');
  const slipEnds = turning ? [turning.from, turning.to || size] : [];
  const wordOf = (distance: bigint): string => formatWord(wordAt(distance - BigInt(n), n, k), defaultAlphabet(k));
  const fits = wordOf(size).length <= MAX_LABEL_LENGTH;
  const words = [...new Set([...tags.keys(), ...slipEnds, ...marked])]
    .filter((stop) => stops.includes(stop))
    .map((stop) => ({ turn: turnOf(stop), word: fits ? wordOf(stop) : '', tag: tags.get(stop) }));
  const gaps = stops.flatMap((stop, i) => (stop === undefined ? [{ turn: i / stops.length, word: '…' }] : []));
  shapes.push(
    ...labelShapes([...words, ...gaps], (2 * HALF_LAP) / stops.length),
    legend(50, COLOUR.blue, '', 'best play'),
  );
  if (play.slips.length > 0)
    shapes.push(legend(400, COLOUR.orange, DASHES, turning ? `mistake in round ${turning.round}` : 'mistakes'));

  const description = `The path of the game round the cycle${turning ? `, decided by a mistake in round ${turning.round}` : ''}.`;
  return { svg: toSvg(shapes, HEIGHT), description };
}
