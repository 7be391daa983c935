// One sequence on each line, perhaps after a label.
import { pause } from '../../core/work.js';
import { MAX_SEQUENCES, cellsOf, checkSequenceCount, joinCells, writtenAs, type Cells } from '../cells/cells.js';
import { SAMPLE } from '../decode.js';
import { fitness, jointFitness } from '../cells/fitness.js';
import { MIB, type TextFile } from '../file.js';
import { dataRange, labelled, withoutRemarks } from '../text/margins.js';
import { omitted, type Hints, type Reading } from '../reading.js';
import { splitter } from '../text/scan.js';
import { isProse } from '../text/sentence.js';
import { spacingsOf } from '../text/spacing.js';

const LIMIT = 4 * MIB;
/** Lines shorter than this are near to sequences by chance too often, and count only if one of them is one. */
const TELLING_LENGTH = 16;
/** A labelled value with fewer characters is a setting, such as `n = 4`. */
const FEWEST_LABELLED = 4;
/** `1. `, `2) ` and `3: ` */
const NUMBERING = /^\s*\d{1,6}[.):]\s+/;

/** Whether these rows are sequences of their own, and not one that was wrapped. */
function areApart(rows: readonly Cells[], hints: Hints): boolean {
  if (rows.length < 2 || rows.length > MAX_SEQUENCES) return false;
  const joined = fitness(joinCells(rows), hints);
  if (joined === 1) return false;
  const isTelling = rows.some((row) => row.length >= TELLING_LENGTH || fitness(row, hints) === 1);
  return isTelling && jointFitness(rows, hints) > joined;
}

function partLabel(line: string): { label: string; value: string } {
  const label = NUMBERING.exec(line)?.[0];
  return label ? { label, value: line.slice(label.length) } : labelled(line);
}

interface Row {
  readonly line: string;
  readonly name: string;
  readonly cells: Cells;
}

function rowsIn(lines: readonly string[], hints: Hints): { rows: Row[]; others: string[] } {
  const parted = lines.map(partLabel);
  // The margins are found with the labels taken off, which would otherwise give each line a shape of its own.
  const values = parted.map(({ label, value }) => (label.trim() && value.trim().length < FEWEST_LABELLED ? '' : value));
  const { from, to } = dataRange(values);
  const { separators, tokens } = spacingsOf(values.slice(from, to).join('\n').slice(0, SAMPLE), hints)[0]!;
  const piecesOf = splitter(separators);
  const all = parted.map(({ label }, i): Row => {
    const pieces = i < from || i >= to ? [] : piecesOf(values[i]!);
    return {
      line: lines[i]!,
      name: label.replace(/[\s:=.)]+$/, '').trim(),
      cells: tokens ? pieces : cellsOf(pieces.join('')),
    };
  });
  const isRow = ({ cells }: Row): boolean => cells.length > 0;
  return { rows: all.filter(isRow), others: all.filter((row) => !isRow(row)).map(({ line }) => line) };
}

export async function readRows(file: TextFile, hints: Hints): Promise<Reading[] | string> {
  const { isForced } = hints;
  if (file.size > LIMIT && !isForced) return 'it is too large.';
  const text = await file.whole(LIMIT, 'several sequences');
  // Each may have a heading or a blank line.
  const lineCount = text.split('\n', 2 * MAX_SEQUENCES + 2).length;
  if (isForced) checkSequenceCount(lineCount / 2);
  else if (lineCount > 2 * MAX_SEQUENCES || !text.trim().includes('\n')) return 'it is one sequence.';

  const { lines, remarks } = withoutRemarks(text);
  const { rows, others } = rowsIn(lines, hints);
  await pause();
  const areNamed = rows.length > 1 && rows.every(({ cells, name }) => /\p{L}/u.test(name) && fitness(cells, hints) > 0);
  if (
    !isForced &&
    !areNamed &&
    !areApart(
      rows.map(({ cells }) => cells),
      hints,
    )
  )
    return 'it is one sequence.';
  if (!isForced && rows.some(({ line, name, cells }) => !name && typeof cells === 'string' && isProse(line, ',;')))
    return 'it is prose.';
  checkSequenceCount(rows.length);
  return [
    {
      sequences: rows.map(({ cells, name }) => writtenAs(cells, name || undefined)),
      leftOut: omitted([...others, ...remarks]),
    },
  ];
}
