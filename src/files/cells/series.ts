// A run of values, such as a column or an array: each a symbol, or each a string of them.
import { InputError } from '../../core/errors.js';
import { BRACKETS, QUOTES } from '../../core/parse/text.js';
import { MAX_SEQUENCES, cellsOf, joinCells, symbolsOfPieces, writtenAs, type Cells } from './cells.js';
import { WORDS_SAMPLED, chainOf, directionOf } from '../text/chain.js';
import { vocabularyOf, type Choice } from './choice.js';
import { NEAR, fitness, jointFitness } from './fitness.js';
import { refusalIfRounded, isNumber } from '../numbers.js';
import type { Hints } from '../reading.js';
import { splitter } from '../text/scan.js';

const HEX_BYTE = /^0x[\da-f]{2}$/i;
const MAX_PACKED = 1 << 19;
/** Rounded digits cannot be judged, so they are chosen, and refused, only for want of anything like a sequence. */
const ROUNDED_FIT = 0.5;

const piecesOf = splitter(`,;${QUOTES}${BRACKETS}`);

function asOne(cells: Cells, hints: Hints): Choice {
  return { sequences: [writtenAs(cells)], leftOut: [], fit: fitness(cells, hints), vocabulary: vocabularyOf(cells) };
}

/** Rows of symbols: the words of a list, sequences of their own, or one sequence that was cut into rows. */
export function readRowsOf(rows: readonly Cells[], hints: Hints, names: readonly string[] = []): Choice {
  if (rows.length === 1) return asOne(rows[0]!, hints);
  const chain = chainOf(rows);
  if (chain) return { sequences: [chain], leftOut: [], fit: 1, vocabulary: '' };
  const joined = { ...asOne(joinCells(rows), hints), note: `Its ${rows.length} rows were joined into one sequence.` };
  const fit = jointFitness(rows, hints);
  if (fit <= joined.fit || rows.some(({ length }) => length === 0)) return joined;
  return { sequences: rows.map((row, i) => writtenAs(row, names[i])), leftOut: [], fit, vocabulary: joined.vocabulary };
}

/** The symbols that one value spells. */
function symbolsIn(value: string, hints: Hints): Cells {
  const pieces = piecesOf(value);
  return pieces.length > 1 ? symbolsOfPieces(pieces, hints) : cellsOf(value.trim());
}

/** `where` names the place of a value, for the refusal of an empty one. `names` are those of the values. */
export function readSeries(
  values: readonly string[],
  hints: Hints,
  where: (index: number) => string,
  names?: readonly string[],
): Choice {
  const filled = values.filter((value) => value !== '');
  const empty = values.indexOf('');
  const fault =
    empty >= 0 && empty < filled.length ? new InputError('file', `has no symbol in ${where(empty)}.`) : undefined;
  const single = { ...asOne(filled, hints), fault };
  const sample = filled.slice(0, WORDS_SAMPLED);
  if (single.fit >= NEAR || sample.every((value) => value.length === 1)) return single;
  const rounded = sample.map(refusalIfRounded).find(Boolean);
  if (rounded) return { ...single, fault: rounded, fit: ROUNDED_FIT };
  if (filled.length <= MAX_PACKED && filled.every((value) => HEX_BYTE.test(value))) {
    const bits = filled.map((value) => Number(value).toString(2).padStart(8, '0')).join('');
    const packed = { ...asOne(bits, hints), fault, note: 'The symbols are the bits of its bytes, the highest first.' };
    return packed.fit > single.fit ? packed : single;
  }
  // Measurements are not strings of symbols.
  if (sample.some((value) => isNumber(value) && /[.-]/.test(value))) return single;

  const spell = (value: string): Cells => symbolsIn(value, hints);
  if (filled.length > MAX_SEQUENCES && !directionOf(sample.map(spell))) return single;
  const rows = { ...readRowsOf(filled.map(spell), hints, names), fault };
  const areLong = sample.every((value) => value.length > 3) && single.fit === 0;
  return rows.fit >= NEAR || areLong ? rows : single;
}
