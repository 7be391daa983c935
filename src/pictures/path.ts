import { wordAt } from '../core/orders/fkm/access.js';
import { defaultAlphabet, formatWord } from '../core/alphabet.js';
import { roundsOf, type Play } from '../core/game/play.js';
import { legsOf, turningPoint } from '../core/game/review.js';
import { sizeOf } from '../core/word.js';
import {
  ADVANCE,
  CENTRE,
  COLOUR,
  SIZE,
  along,
  arc,
  arrowhead,
  disc,
  polar,
  stroke,
  text,
  toSvg,
  type Picture,
  type Point,
} from './svg.js';

const RADIUS = 370;
const MAX_LABELS = 27n;
const MIN_ARROW = 60;
const DASHES = 'stroke-dasharray="22 14"';

const loop = ([x, y]: Point, radius: number): string => `M${x - radius},${y} a${radius},${radius} 0 1 1 0,1`;

function legend(x: number, colour: string, extra: string, label: string): string {
  const y = SIZE + 62;
  return stroke(`M${x},${y} h70`, colour, 14, extra) + text([x + 86 + (label.length * 38 * ADVANCE) / 2, y], label, 38);
}

/** How much of the cycle to draw. On a large board, that is only the part that the play could have used. */
function spanOf(play: Play): bigint {
  const size = sizeOf(play);
  const farthest = legsOf(play).reduce((most, { to }) => (to > most ? to : most), play.par);
  return size <= MAX_LABELS || farthest === size ? size : farthest + farthest / 8n + 1n;
}

/** A finished play as a path round the cycle: best play follows the rim, and each slip cuts across. */
export function drawPath(play: Play): Picture {
  const { n, k } = play;
  const legs = legsOf(play);
  const span = spanOf(play);
  const turnOf = (distance: bigint): number => 1 - Number((distance * 1_000_000n) / span) / 1e6;
  const pointOf = (distance: bigint): Point => polar(RADIUS, turnOf(distance));
  const turning = turningPoint(play);

  const shapes = [disc([CENTRE, CENTRE], RADIUS, 'none', COLOUR.faint)];
  for (const { from, to } of legs.filter((leg) => !leg.slip))
    shapes.push(stroke(arc(RADIUS, turnOf(from), turnOf(to)), COLOUR.blue, 22));

  const isVisited = (distance: bigint): boolean =>
    legs.some(({ from, to, slip }) =>
      slip ? distance === from || distance === to : from >= distance && distance >= to,
    );
  for (let distance = span; span <= MAX_LABELS && distance > 0n; distance--) {
    const word = formatWord(wordAt(distance - BigInt(n), n, k), defaultAlphabet(k));
    const fontSize = Math.min(span > 16n ? 34 : 46, 135 / (word.length * ADVANCE));
    const isPlayed = isVisited(distance);
    shapes.push(
      disc(pointOf(distance), 17, isPlayed ? COLOUR.blue : COLOUR.paper, isPlayed ? COLOUR.paper : COLOUR.faint),
    );
    shapes.push(text(polar(RADIUS + 96, turnOf(distance)), word, fontSize, isPlayed ? COLOUR.ink : '#6b727c'));
  }
  if (span > MAX_LABELS) {
    shapes.push(
      disc(pointOf(0n), 17, COLOUR.ink),
      text(polar(RADIUS + 70, 0), play.par === span ? 'start and goal: 0…0' : 'goal: 0…0', 46),
    );
  }
  if (play.par !== span)
    shapes.push(
      disc(pointOf(play.par), 26, 'none', COLOUR.ink, 6),
      text(polar(RADIUS + (span > MAX_LABELS ? 100 : -100), turnOf(play.par)), 'start', 40),
    );

  for (const { from, to, slip } of legs.filter((leg) => leg.slip)) {
    const start = pointOf(from);
    const end = pointOf(to);
    if (Math.hypot(start[0] - end[0], start[1] - end[1]) < MIN_ARROW) {
      // A slip that ends where it began, or too near to show, is a loop.
      shapes.push(stroke(loop(along(start, [CENTRE, CENTRE], 70), 56), COLOUR.orange, 12, DASHES));
      continue;
    }
    const middle: Point = [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2];
    const via = along(middle, [CENTRE, CENTRE + 1], 150);
    const path = `M${start.join()} Q${via.join()} ${along(end, via, 45).join()}`;
    shapes.push(
      stroke(path, COLOUR.orange, slip!.round === turning?.round ? 14 : 8, DASHES),
      arrowhead(via, along(end, via, 16), 44, COLOUR.orange),
    );
  }
  if (turning) {
    const point = pointOf(turning.from);
    const round = String(turning.round);
    shapes.push(
      disc(point, 38, COLOUR.orange, COLOUR.paper),
      text(point, round, Math.min(46, 105 / round.length), COLOUR.paper),
      text([CENTRE, SIZE + 2], `The mistake was in round ${round}`, 40, COLOUR.orange),
    );
  } else {
    shapes.push(
      text([CENTRE, CENTRE - 40], `${roundsOf(play)} rounds`, 72),
      text([CENTRE, CENTRE + 50], play.slips.length > 0 ? 'slips cancel' : 'no slip', 56),
    );
  }

  shapes.push(legend(70, COLOUR.blue, '', 'best play, clockwise'), legend(740, COLOUR.orange, DASHES, 'slip'));

  const description = `The path of the game round the cycle${turning ? `, decided by a mistake in round ${turning.round}` : ''}.`;
  return { svg: toSvg(shapes, SIZE + 104), description };
}
