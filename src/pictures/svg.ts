/** The width of a picture. A phone shows it at about a third of this. */
export const SIZE = 1080;
export const CENTRE = SIZE / 2;

/**
 * The palette. Every picture has its own white background, so it looks the same in light and dark themes. Blue and
 * orange are from the Okabe-Ito palette for colour-blind readers, and no picture relies on colour alone.
 */
export const COLOUR = {
  paper: '#ffffff',
  ink: '#14171c',
  faint: '#9aa1ab',
  blue: '#0072b2',
  orange: '#d55e00',
  glow: '#f8d3b8',
  tints: ['#bfe0f5', '#fbe3b0', '#e4e6ea'],
};

/** The width of one character of the monospace font, as a fraction of the font size. */
export const ADVANCE = 0.602;

/** The largest font size, up to `size`, at which `content` is no wider than `room`. */
export const fitted = (content: string, size: number, room: number): number =>
  Math.min(size, room / (content.length * ADVANCE));

/**
 * Whether the font can draw every character of `text`. It has Latin, Greek, Cyrillic, arrows, shapes, chess pieces and
 * suits.
 */
export const canPrint = (text: string): boolean => /^[!-~¡-¬®-ſΑ-ΡΣ-ωЀ-џ←-↕■-◿♔-♧]+$/.test(text);

export type Point = readonly [x: number, y: number];

/** The point at `radius` from the picture's centre, a fraction `turn` of the way round, clockwise from the top. */
export function polar(radius: number, turn: number): Point {
  return [CENTRE + radius * Math.sin(2 * Math.PI * turn), CENTRE - radius * Math.cos(2 * Math.PI * turn)];
}

export function text([x, y]: Point, content: string, size: number, fill: string = COLOUR.ink): string {
  const safe = content.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);
  return `<text x="${x}" y="${y + size * 0.36}" font-size="${size}" fill="${fill}" text-anchor="middle">${safe}</text>`;
}

export function stroke(path: string, colour: string, width: number, extra = ''): string {
  return `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" ${extra}/>`;
}

export function disc([x, y]: Point, radius: number, fill: string, edge = 'none', width = 4): string {
  return `<circle cx="${x}" cy="${y}" r="${radius}" fill="${fill}" stroke="${edge}" stroke-width="${width}"/>`;
}

/**
 * The SVG path of a clockwise arc between two fractions of a turn. It is drawn in two halves, as one SVG arc cannot be
 * a whole circle.
 */
export function arc(radius: number, from: number, to: number): string {
  const towards = (turn: number): string => `A${radius},${radius} 0 0 1 ${polar(radius, turn).join()}`;
  return `M${polar(radius, from).join()} ${towards((from + to) / 2)} ${towards(to)}`;
}

export const between = ([x, y]: Point, [toX, toY]: Point): Point => [(x + toX) / 2, (y + toY) / 2];

/** The point that is `distance` from the first point, in the direction of the second. */
export function along([x, y]: Point, [toX, toY]: Point, distance: number): Point {
  const share = distance / (Math.hypot(toX - x, toY - y) || 1);
  return [x + (toX - x) * share, y + (toY - y) * share];
}

/** An arrowhead with its tip at `tip`, coming from `from`. */
export function arrowhead(from: Point, tip: Point, size: number, fill: string): string {
  const [x, y] = along(tip, from, size);
  const [dx, dy] = [(tip[1] - y) * 0.45, (x - tip[0]) * 0.45];
  return `<path d="M${tip.join()} L${x + dx},${y + dy} L${x - dx},${y - dy}Z" fill="${fill}"/>`;
}

interface ArrowStyle {
  readonly colour: string;
  readonly width: number;
  /** The length of the arrowhead. */
  readonly head: number;
  readonly extra?: string;
}

/** An arrow that bends toward `via`. */
export function arrow(from: Point, via: Point, tip: Point, { colour, width, head, extra }: ArrowStyle): string {
  const path = `M${from.join()} Q${via.join()} ${along(tip, via, head * 0.8).join()}`;
  return stroke(path, colour, width, extra) + arrowhead(via, tip, head, colour);
}

/** A whole SVG document, with a description of it for screen readers. */
export interface Picture {
  readonly svg: string;
  readonly description: string;
}

export function toSvg(shapes: readonly string[], height: number = SIZE): string {
  const frame = `width="${SIZE}" height="${height}" viewBox="0 0 ${SIZE} ${height}"`;
  const font = 'font-family="DejaVu Sans Mono, monospace" font-weight="bold"';
  const paper = `<rect width="${SIZE}" height="${height}" rx="36" fill="${COLOUR.paper}"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame} ${font}>${paper}${shapes.join('')}</svg>\n`;
}
