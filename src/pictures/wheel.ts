import { defaultAlphabet, separatorOf, type Alphabet } from '../core/alphabet.js';
import { counted, shorten } from '../core/formats/phrases.js';
import { nameOf, recurs, type Sequence } from '../core/sequence.js';
import { layoutOf } from '../core/query/slice.js';
import { graphShapes, hasGraph } from './graph.js';
import {
  ADVANCE,
  CENTRE,
  COLOUR,
  SIZE,
  arc,
  arrowhead,
  canPrint,
  fitted,
  polar,
  stroke,
  text,
  toSvg,
  type Picture,
  type Point,
} from './svg.js';

const OUTER = 500;
/**
 * How many characters fit round the wheel, at the smallest size that is readable on a phone. A longer sequence is drawn
 * as bars.
 */
const MAX_CHARACTERS = 128;
const MAX_WINDOW_LENGTH = 25;

function blockShapes(blockEnds: readonly number[], size: number, width: number): string[] {
  const ends = blockEnds.map((end) => end / size);
  const bands = ends.map((end, block) => {
    // With an odd number of blocks, the last needs a third tint to differ from both its neighbours.
    const tint = COLOUR.tints[block === ends.length - 1 && block % 2 === 0 ? 2 : block % 2]!;
    return stroke(arc(OUTER - width / 2, ends[block - 1] ?? 0, end), tint, width);
  });
  // The lines between blocks are short when the symbols are crowded, as a line across the whole band would look like
  // one more symbol.
  const depth = size > 36 ? 14 : width;
  const cuts = ends.map((end) => `M${polar(OUTER - depth, end).join()} L${polar(OUTER + 8, end).join()}`);
  return [...bands, stroke(cuts.join(' '), COLOUR.ink, ends.length > 60 ? 2 : 5)];
}

function letterShapes(labels: readonly string[], width: number): string[] {
  const radius = OUTER - width / 2;
  const slot = (2 * Math.PI * radius) / labels.length;
  const size = Math.min(
    64,
    (0.84 * Math.min(slot, width)) / (Math.max(...labels.map((label) => label.length)) * ADVANCE),
  );
  return labels.map((label, i) => {
    const turn = (i + 0.5) / labels.length;
    // Crowded symbols are rotated to follow the wheel, as upright ones would overlap at its left and right sides.
    if (slot > 1.2 * size) return text(polar(radius, turn), label, size);
    return `<g transform="rotate(${turn * 360} ${CENTRE} ${CENTRE})">${text(polar(radius, 0), label, size)}</g>`;
  });
}

/**
 * Draws each symbol as a bar whose height is its value. A run of equal symbols is one seamless sector, so that the
 * picture can serve as an encoder's track.
 */
function barShapes(symbols: readonly number[], k: number, width: number): string[] {
  const base = OUTER - width;
  const ends = symbols.flatMap((symbol, i) => (symbol === symbols[i + 1] ? [] : [i + 1]));
  return ends.map((end, run) => {
    const height = (0.08 + (0.72 * symbols[end - 1]!) / (k - 1)) * width;
    return stroke(
      arc(base + height / 2, (ends[run - 1] ?? 0) / symbols.length, end / symbols.length),
      COLOUR.blue,
      height,
    );
  });
}

export interface Wheel extends Picture {
  readonly blocks: number;
  readonly hasGraph: boolean;
  /** The text that the picture uses for each symbol, or undefined if it draws bars instead. */
  readonly labels: Alphabet | undefined;
}

function titleShapes(sequence: Sequence, isInCorners: boolean): string[] {
  const board = `n=${sequence.n} k=${sequence.k}`;
  const name = nameOf(sequence);
  if (!isInCorners)
    return [text([CENTRE, CENTRE + 130], board, 56), text([CENTRE, CENTRE + 195], name, fitted(name, 46, 460))];
  return [text([120, SIZE - 40], board, 40), text([SIZE - 160, SIZE - 36], name, fitted(name, 36, 290))];
}

/** Draws a frame round one word on the wheel, with a caption in the middle that gives the word and its offset. */
function windowShapes(word: string, where: string, [from, to]: [number, number], width: number): string[] {
  const [outer, inner] = [OUTER + 6, OUTER - width - 6];
  const sides = [from, to].map((turn) => `M${polar(inner, turn).join()} L${polar(outer, turn).join()}`);
  const shown = shorten(word, MAX_WINDOW_LENGTH);
  const frame = polar(inner, Math.min((from + to) / 2, from + 0.05));
  const caption: Point = [CENTRE + 110, CENTRE - 170];
  return [
    stroke(
      [arc(outer, from, to), arc(inner, from, to), ...sides].join(' '),
      COLOUR.orange,
      9,
      'stroke-linecap="round"',
    ),
    stroke(`M${frame.join()} L${caption.join()}`, COLOUR.orange, 6),
    text([CENTRE, CENTRE - 135], 'this window reads', 44),
    text([CENTRE, CENTRE - 55], shown, fitted(shown, 92, 580), COLOUR.orange),
    text([CENTRE, CENTRE + 25], where, 44),
  ];
}

const START = [
  stroke(arc(OUTER + 22, 0, 0.035), COLOUR.ink, 6),
  arrowhead(polar(OUTER + 22, 0.035), polar(OUTER + 22, 0.043), 28, COLOUR.ink),
  text([CENTRE - 68, 22], 'start', 34),
];

/**
 * Draws a sequence as a wheel, with any Lyndon blocks tinted. Inside is the De Bruijn graph if that is small enough,
 * and otherwise one example word with its offset.
 */
export function drawWheel(sequence: Sequence & { readonly alphabet: Alphabet }): Wheel {
  const { n, k, alphabet, order } = sequence;
  const { symbols, blockEnds } = layoutOf(sequence);
  const size = symbols.length;
  const isPrintable = alphabet.every(canPrint) && !separatorOf(alphabet);
  const shown = isPrintable ? alphabet : defaultAlphabet(k);
  const labels = symbols.map((symbol) => shown[symbol]!);
  const hasLetters = size * shown[k - 1]!.length <= MAX_CHARACTERS;
  const width = hasLetters ? 76 : 170;
  // Only a full De Bruijn sequence, which is one that has an `order`, visits each word of the graph once.
  const showsGraph = order !== undefined && hasGraph(sequence);
  const wordFrom = (offset: number): string[] => Array.from({ length: n }, (_, j) => labels[(offset + j) % size]!);
  const offset = Math.floor(size / 12);
  const word = wordFrom(offset).join(separatorOf(shown));
  const inside = showsGraph
    ? graphShapes([...labels.keys()].map(wordFrom), OUTER - width - 14)
    : windowShapes(
        word,
        `${recurs(sequence) ? 'at' : 'only at'} offset ${offset}`,
        [offset / size, (offset + Math.min(n, size)) / size],
        width,
      );

  const shapes = [
    ...blockShapes(blockEnds.length > 0 ? blockEnds : [size], size, width),
    ...(hasLetters ? letterShapes(labels, width) : barShapes(symbols, k, width)),
    ...inside,
    ...START,
    ...titleShapes(sequence, showsGraph),
  ];
  return {
    svg: toSvg(shapes),
    description: `A wheel of ${counted(size, 'symbol')}${recurs(sequence) ? '' : ` in which no word of ${n} repeats`}: ${nameOf(sequence)}, k=${k}.`,
    blocks: blockEnds.length,
    hasGraph: showsGraph,
    labels: hasLetters ? shown : undefined,
  };
}
