// Suggests values of `where` and `by` for a column, from names, lengths and which rows have which symbols, and
// never from whether the result would be valid, so that no suggestion can cut a flaw out of a sequence.
import { quote, type Doubt } from '../../core/errors.js';
import { counted } from '../../core/formats/phrases.js';
import { distanceFromFull } from '../../core/length.js';
import { MOST_STRAYS } from '../../core/series.js';
import { namesBlocks, namesOutcome, namesPeople, namesPractice } from '../names.js';
import { isMissing } from '../numbers.js';
import type { Hints } from '../reading.js';
import { countsOf, groupBy, most } from '../spacing.js';
import { LEFT_OUT } from '../text/scan.js';
import { FEWEST_SYMBOLS } from '../thresholds.js';
import type { Grid } from './grid.js';
import { groupingOf, type Grouping } from './rows.js';

/** A column of symbols, in its table. */
export interface TableColumn {
  readonly grid: Grid;
  readonly index: number;
  readonly grouping: Grouping | undefined;
  readonly hints: Hints;
}

/** A value or a name that `where` would misread, or that is too long to type. */
const UNTYPABLE = /[,=!"'\p{Cc}]|.{60}/u;
/** What a column such as `is_practice` has in the rows that are not practice. */
const NO = /^(?:0|false|no|null|na|)$/i;

/** Whether a value is what a screen shows between trials: a sentence, HTML, or a word such as `welcome`. */
const isScreen = (value: string): boolean =>
  / .* |<|^(?:welcome|intro|instructions?|break|pause|thanks|debrief)$/i.test(value);

/** How many of the values are about as common as symbols are. */
function sizeOfAlphabet(symbols: readonly string[], { alphabet, k }: Hints): number {
  const counts = [...countsOf(symbols).values()].filter((count) => count > 1);
  const middle = counts.toSorted((a, b) => a - b)[counts.length >> 1]!;
  return alphabet?.length ?? k ?? counts.filter((count) => 2 * count >= middle).length;
}

/** How far these rows are from a full length: those of the furthest person, or of all the blocks together. */
function distanceOf(rows: readonly number[], symbols: readonly string[], { grouping, hints }: TableColumn): number {
  const k = sizeOfAlphabet(
    rows.map((row) => symbols[row]!),
    hints,
  );
  if (k < 2) return Infinity;
  const groups = [...groupBy(rows, (row) => grouping?.keys[row]).values()];
  const apart = groups.reduce((furthest, { length }) => Math.max(furthest, distanceFromFull(length, k, hints)), 0);
  return grouping?.areBlocks ? Math.min(apart, distanceFromFull(rows.length, k, hints)) : apart;
}

interface Condition {
  /** As `where` takes it. */
  readonly text: string;
  readonly keeps: (row: number) => boolean;
  readonly isPractice: boolean;
}

/** Whether a condition names what the trials have in common, as `phase=main` does. That is the easiest to check. */
const isPlain = ({ text }: Condition): boolean =>
  /[^!]=\p{L}/u.test(text) && !isScreen(text.slice(text.indexOf('=') + 1)) && !/=fix/i.test(text);

/** For each column: its two commonest values, and all but practice, its commonest value, its first, or an empty cell. */
function* conditionsOn(rows: readonly number[], { grid, index }: TableColumn): Generator<Condition> {
  for (const [i, header] of grid.names.entries()) {
    if (namesOutcome(header) || namesPeople(header)) continue;
    const name = UNTYPABLE.test(header) ? String(i + 1) : header;
    const cells = grid.column(i);
    const counts = countsOf(rows.map((row) => cells[row]!));
    const commonest = [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!).slice(0, 2);
    const first = cells[rows[0]!]!;
    const practice = i === index ? [] : [...counts.keys()].filter(namesPractice);
    // Block 1 is a part of the experiment, where block 0 may be practice.
    const isBlock = namesBlocks(header) && first === '1';
    for (const value of isBlock ? [] : commonest) {
      const isPractice = namesPractice(header) && i !== index && NO.test(value);
      if (!UNTYPABLE.test(value)) yield { text: `${name}=${value}`, keeps: (row) => cells[row] === value, isPractice };
    }
    for (const values of [practice, [''], ...(isBlock ? [] : [[commonest[0]!], [first]])]) {
      if (values.length === 0 || values.length > MOST_STRAYS || values.some((value) => UNTYPABLE.test(value))) continue;
      const keeps = (row: number): boolean => !values.includes(cells[row]!);
      yield { text: `${name}!=${values.join()}`, keeps, isPractice: values === practice };
    }
  }
}

/** Whether the dropped rows are no trials: screens round the trials or between them, or a few trials before the rest. */
function areNoTrials(
  dropped: readonly number[],
  kept: readonly number[],
  symbols: readonly string[],
  column: TableColumn,
): boolean {
  const personOf = (row: number): string | undefined =>
    column.grouping?.areBlocks === false ? column.grouping.keys[row] : undefined;
  const byPerson = groupBy(kept, personOf);
  if (dropped.some((row) => !byPerson.has(personOf(row)))) return false;
  const isBefore = (row: number): boolean => row < byPerson.get(personOf(row))![0]!;
  const isAfter = (row: number): boolean => row > byPerson.get(personOf(row))!.at(-1)!;
  const alphabet = new Set(kept.map((row) => symbols[row]));

  // Rows with the sequence's own symbols may be practice if they come first, and the length fits better without them.
  const trials = dropped.filter((row) => alphabet.has(symbols[row]));
  const mayBePractice = (): boolean =>
    trials.length > MOST_STRAYS * byPerson.size &&
    2 * trials.length <= kept.length &&
    trials.every(isBefore) &&
    distanceOf(kept, symbols, column) < distanceOf([...kept, ...trials], symbols, column);
  // A value that is about as common as the symbols are is a symbol too.
  const usual = [...countsOf(kept.map((row) => symbols[row]!)).values()].reduce((a, b) => Math.max(a, b));
  const hasSymbol = [...countsOf(dropped.map((row) => symbols[row]!))].some(
    ([value, count]) => !alphabet.has(value) && count > byPerson.size && Math.abs(count - usual) < usual / 2,
  );
  // A fixation cross comes with each trial. Any other row may be a stray or a real trial, unless it shows a screen.
  const others = dropped.filter((row) => {
    const isOutside = isBefore(row) || isAfter(row);
    return !isScreen(symbols[row]!) && !(isOutside && (alphabet.has(symbols[row]) || isMissing(symbols[row]!)));
  });
  const areScreens = others.length === 0 || others.length >= kept.length - byPerson.size;
  return areScreens && !hasSymbol && (trials.length === 0 || mayBePractice());
}

/**
 * Some logs have several rows for each trial, one for each screen shown, and all with the trial's symbol. This tells
 * whether `rows` are such groups, and `kept` is exactly the middle row of each.
 */
function keepsOneOfEach(rows: readonly number[], kept: readonly number[], symbols: readonly string[]): boolean {
  const size = rows.length / kept.length;
  if (!Number.isInteger(size)) return false;
  // The stimulus comes after the fixation cross, and before any feedback.
  const place = size >> 1;
  const isOfTrial = (row: number, i: number): boolean => symbols[row] === symbols[kept[Math.floor(i / size)]!];
  return kept.every((row, i) => row === rows[i * size + place]) && rows.every(isOfTrial);
}

/** The condition that leaves out rows which are marked as practice, or else the most rows that are no trials. */
function bestCondition(
  rows: readonly number[],
  symbols: readonly string[],
  column: TableColumn,
): Condition | undefined {
  let best: { condition: Condition; size: number } | undefined;
  for (const condition of conditionsOn(rows, column)) {
    const kept = rows.filter(condition.keeps);
    if (kept.length < FEWEST_SYMBOLS || kept.length === rows.length) continue;
    if (condition.isPractice && 2 * kept.length > rows.length) return condition;
    const isPlainer = kept.length === best?.size && isPlain(condition) && !isPlain(best.condition);
    if (best && kept.length >= best.size && !isPlainer) continue;
    const dropped = rows.filter((row) => !condition.keeps(row));
    const mayFit =
      column.hints.partial === true ||
      dropped.every((row) => isScreen(symbols[row]!)) ||
      distanceOf(kept, symbols, column) <= 1;
    if (keepsOneOfEach(rows, kept, symbols) || (mayFit && areNoTrials(dropped, kept, symbols, column)))
      best = { condition, size: kept.length };
  }
  return best?.condition;
}

/** A `where` that leaves out practice, instructions, fixation crosses and empty rows, if the column has any. */
export function suggestWhere(column: TableColumn): Doubt | undefined {
  const { grid, index, hints } = column;
  const symbols = grid.column(index);
  const name = grid.names[index]!;
  let kept = [...symbols.keys()].filter((row) => symbols[row] !== '');
  const conditions: Condition[] = [];
  // One condition may be needed for the practice, and another for the screens between the trials.
  for (let best; kept.length > 0 && conditions.length < 2 && (best = bestCondition(kept, symbols, column));) {
    conditions.push(best);
    kept = kept.filter(best.keeps);
  }
  const keptBy = (all: readonly Condition[]): number[] =>
    [...symbols.keys()].filter((row) => all.every(({ keeps }) => keeps(row)));
  const hasGaps = keptBy(conditions).some((row) => symbols[row] === '' && row > kept[0]! && row < kept.at(-1)!);
  const texts = [
    ...conditions.map(({ text }) => text),
    ...(hasGaps ? [`${UNTYPABLE.test(name) ? index + 1 : name}!=`] : []),
  ];
  if (texts.length === 0) return undefined;

  // One condition may do the work of several.
  const exact = [...conditionsOn(kept, column)].filter(
    (one) => kept.every(one.keeps) && keptBy([one]).length === kept.length,
  );
  const plainest =
    exact.find(isPlain) ?? (texts.length > 1 ? exact.sort((a, b) => a.text.length - b.text.length)[0] : undefined);
  const where = [hints.where ?? [], plainest?.text ?? texts].flat().join();
  if (where.length > LEFT_OUT.length) return undefined;
  const empty = /=(?:,|$)/.test(where) ? ' In the where option, no value after “=” stands for an empty cell.' : '';
  const others = counted(grid.height - kept.length, 'row');
  return {
    text: `${others} may be practice, instructions or the like. The rest hold ${counted(kept.length, 'symbol')} in ${quote(name)}.${empty}`,
    fix: { where },
  };
}

/** Finer ways to split the rows, by a column in which equal values stand together, into parts of about a full length. */
export function finerGroupings({ grid, index, grouping, hints }: TableColumn): Grouping[] {
  const symbols = grid.column(index);
  const rows = [...symbols.keys()].filter((row) => symbols[row] !== '');
  const k = sizeOfAlphabet(
    rows.map((row) => symbols[row]!),
    hints,
  );
  const runsOf = (keys: readonly string[]): number => rows.filter((row, i) => keys[row] !== keys[rows[i - 1]!]).length;
  const coarse = grouping ? runsOf(grouping.keys) : 1;
  const byCount = new Map<number, Grouping>();
  for (const [i, name] of k < 2 ? [] : grid.names.entries()) {
    if (i === index || UNTYPABLE.test(name) || runsOf(grid.column(i)) * k * k > rows.length + k) continue;
    // Practice is to be left out, and is no sequence of its own.
    if (namesPractice(name) || namesPractice(grid.column(i)[rows[0]!]!)) continue;
    const finer = groupingOf(grid, [...(grouping?.columns ?? []), i]);
    const parts = [...groupBy(rows, (row) => finer.keys[row]).values()];
    const areFull = most(parts, ({ length }) => distanceFromFull(length, k, hints) <= 1);
    if (parts.length > coarse && parts.length === runsOf(finer.keys) && areFull && !byCount.has(parts.length))
      byCount.set(parts.length, finer);
  }
  return [...byCount.values()];
}
