// Suggests values of `lines`, for a file whose symbols have other text above or below them.
import { InputError } from '../core/errors.js';
import { TextFile, type FileInput } from './file.js';
import { groupBy, isRun, most, recur } from './spacing.js';
import { areComments, runsIn } from './text/line.js';
import { FEWEST_SYMBOLS, MIB, SHORTEST_RUN } from './thresholds.js';

/** The lines of a text file that is small enough to be read again for each suggestion. */
export async function linesOf(input: FileInput): Promise<string[] | undefined> {
  try {
    const file = await TextFile.open(input, false);
    return (await file.isLarger(MIB)) ? undefined : (await file.whole('table')).trimEnd().split('\n');
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** From the first line that could be symbols to the last, so that nothing which could be symbols is left out. */
function spanOfSymbols(lines: readonly string[]): [first: number, last: number] {
  const items = lines.map((line) => line.match(/[\p{L}\d]+/gu) ?? []);
  const equal = groupBy(lines, (line) => line.trim());
  const surely = lines.map((line, i) => {
    const isList = items[i]!.length >= SHORTEST_RUN && recur(items[i]!);
    const isRepeated = items[i]!.length > 0 && equal.get(line.trim())!.length > 1;
    const runs = isRun(items[i]!.join('')) ? items[i]! : runsIn(line);
    return isList || isRepeated ? items[i]! : runs.flatMap((run) => [...new Set(run)]);
  });
  const symbols = new Set(surely.flat());
  const isSpelt = (item: string): boolean => symbols.has(item) || most([...item], (one) => symbols.has(one));
  const isSeries = (item: string): boolean =>
    item.length >= FEWEST_SYMBOLS && [...item].every((one) => symbols.has(one));
  const mayBeSymbols = (_: string, i: number): boolean =>
    surely[i]!.length > 0 || most(items[i]!, isSpelt) || items[i]!.some(isSeries);
  return [lines.findIndex(mayBeSymbols) + 1, lines.findLastIndex(mayBeSymbols) + 1];
}

/** The range of lines that has all the symbols, unless that is the whole file and would be read no differently. */
export function suggestLines(lines: readonly string[]): string | undefined {
  const [first, last] = spanOfSymbols(lines);
  if (first === 0 || (first === 1 && last === lines.length && !areComments(lines))) return undefined;
  return first === last ? `${first}` : `${first}-${last === lines.length ? '' : last}`;
}
