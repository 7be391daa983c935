// How plain text writes its symbols, learnt from the lines at its start that can be nothing but data.
import { isPhrase, symbolFinder } from '../../core/alphabet.js';
import { isFullLength } from '../../core/length.js';
import { isSign } from '../../core/series.js';
import { isHeading, stemOf } from '../names.js';
import { isMissing, refusalIfRounded } from '../numbers.js';
import type { Hints } from '../reading.js';
import { areEven, areItemsSymbols, groupBy, most, phrasesIn, recur, separatorsOf, splitter } from '../spacing.js';
import { FEWEST_SYMBOLS, SHORTEST_RUN } from '../thresholds.js';
import {
  CAPITALISED,
  RULE,
  WORD,
  isProse,
  isSentence,
  isSetting,
  loneWordIn,
  namesSymbols,
  partsOf,
  runsIn,
  type Parts,
} from './line.js';
import { symbolsIn, type Style } from './scan.js';

/** Programs often print n and k, or the length, on a line of their own before the symbols. */
const SIZES = /^[1-9]\d{0,6}(?: \d{1,3})?$/;

export interface TextStyle extends Style {
  /** Whether a symbol is a whole item, or one character. */
  readonly areItems: boolean;
  /** The symbols at the start of the file. A line that has nothing else is data. */
  readonly symbols: ReadonlySet<string>;
  readonly separators: string;
  /** Whether separators stand between the symbols of a line. */
  readonly areApart: boolean;
  /** The length of a group such as `0110`, if each line has several. */
  readonly groupLength: number | undefined;
  /** Whether each symbol is one character that stands alone. */
  readonly areSingle: boolean;
  readonly areOnePerLine: boolean;
  /** The symbols that have spaces in them. */
  readonly phrases: readonly string[];
  /** Whether a label's value is symbols, and no setting or statistic such as `Checksum: 4821`. */
  readonly labelsSymbols: (label: string, value: string) => boolean;
  /** The file's first line, if that line gives n, k or the length. */
  readonly sizes: string | undefined;
}

const itemsOf = splitter(`,;'"[](){}|`);

/** Whether lines have one width, but for a shorter last one that goes on in the same characters. */
function areWrapped(lines: readonly string[]): boolean {
  const above = new Set(lines.slice(0, -1).join(''));
  return areEven(lines.map(({ length }) => length)) && most([...(lines.at(-1) ?? '')], (one) => above.has(one));
}

/** The lines that must be data: those with no word, with items that recur, or of one width with characters that recur. */
function surelyData(lines: readonly string[]): string[] {
  // A column of symbols has the same few lines thousands of times, and two of each show that they recur.
  const counted = lines.some((line) => WORD.test(line))
    ? [...groupBy(lines, String).values()].flatMap((same) => same.slice(0, 2))
    : [];
  const items = groupBy(counted.flatMap(itemsOf), String);
  const plain = counted.filter((line) => !isProse(line) && !CAPITALISED.test(line));
  const byWidth = [...groupBy(plain, ({ length }) => length).values(), areWrapped(plain) ? plain : []];
  const even = new Set(byWidth.filter((group) => recur(itemsOf(group.join(' ')).join(''))).flat());
  const itemsRecur = (line: string): boolean =>
    most(
      itemsOf(line).filter((item) => !isSign(item)),
      (item) => items.get(item)!.length > 1,
    );
  const sure = lines.filter(
    (line) => !WORD.test(line) || isMissing(line) || ((even.has(line) || itemsRecur(line)) && !isSentence(line)),
  );
  const unruled = sure.filter((line) => !RULE.test(line));
  return unruled.some((line) => /[\p{L}\d]/u.test(line)) ? unruled : sure;
}

function dataIn(head: string, { alphabet }: Hints): { data: string[]; labels: string[] } {
  const find = alphabet && symbolFinder(alphabet);
  const isSpelt = (line: string): unknown =>
    find && [...new Set(line)].every((one) => /\s/.test(one) || find(one)! >= 0);
  const lines = head.split('\n').map((line) => (isSpelt(line) ? { label: '', value: line.trim() } : partsOf(line)));
  const filled = lines.filter(({ value }) => value !== '' && value !== '""');
  const named = filled.filter(({ label }) => !isSetting(label));
  const valuesOf = (parts: readonly Parts[]): string[] => parts.map(({ value }) => value);
  const runs = valuesOf(filled)
    .filter(({ length }) => length >= SHORTEST_RUN)
    .flatMap(runsIn);
  const widest = Math.max(
    ...[...(named.some(({ label }) => label) ? surelyData(valuesOf(named)) : []), ...runs].map(({ length }) => length),
  );
  // Other labels, such as `Version:`, have values that are shorter than a line of symbols.
  const shortest = Math.max(FEWEST_SYMBOLS, widest - 1);
  const likely = named.filter(({ label, value }) => !label || namesSymbols(label) || value.length >= shortest);
  const sure = surelyData(valuesOf(likely));
  // One letter above digits is their heading.
  if (loneWordIn(sure[0] ?? '').length === 1 && sure.length > 1 && !/\p{L}/u.test(sure.slice(1).join(''))) sure.shift();
  // A usual name that occurs only at the top is a heading too, even if it is as wide as the names below.
  if (isHeading(loneWordIn(sure[0] ?? '')) && sure.lastIndexOf(sure[0]!) === 0) sure.shift();
  const choices = [sure, runs, valuesOf(named).filter((value) => !isProse(value))];
  return { data: choices.find(({ length }) => length > 0) ?? [], labels: likely.map(({ label }) => stemOf(label)) };
}

/** The first line, if it is a few numbers with a character that the long lines below lack, as `4 2` above bits is. */
function sizesIn([first = '', ...rest]: readonly string[]): string | undefined {
  if (!SIZES.test(first) || first.length >= SHORTEST_RUN || (rest[0] ?? '').length < SHORTEST_RUN) return undefined;
  const others = rest.join('');
  return [...first].some((character) => !others.includes(character)) ? first : undefined;
}

export function styleOf(head: string, hints: Hints): TextStyle {
  const { data, labels } = dataIn(head, hints);
  const sizes = sizesIn(data);
  const lines = data.slice(sizes ? 1 : 0);
  const text = lines.join('\n');
  const rounded = refusalIfRounded(splitter(`;"'`)(text));
  if (rounded) throw rounded;

  const separators = separatorsOf(text, hints);
  const phrases = hints.alphabet?.filter(isPhrase) ?? phrasesIn(text, separators);
  const items = splitter(separators, phrases)(text);
  const isListed = items.length > lines.length;
  const areItems = phrases.length > 0 || areItemsSymbols(items, isListed, hints);
  const symbolsOf = symbolsIn(separators, areItems, phrases);
  const symbols = new Set([...new Set(symbolsOf(text)), ...(hints.alphabet ?? [])]);
  const groupLength = isListed && !areItems ? symbolsOf(items[0]!).length : undefined;
  const areSingle = items.length > 1 && items.every(({ length }) => length === 1);
  // A digit may first occur after the sample. Among digits, any digit is a symbol unless it numbers a line, as in `2:`.
  const areDigits = /^\d+$/.test([...symbols].join('')) && !separators.includes(':');
  const widest = Math.max(...lines.map(({ length }) => length));
  const stems = new Set(labels);
  function labelsSymbols(label: string, value: string): boolean {
    if (hints.column !== undefined) return true;
    if (isSetting(label)) return false;
    if (namesSymbols(label) || stems.has(stemOf(label))) return true;
    const own = [...symbolsOf(value)];
    if (2 * value.length >= widest) return own.length >= FEWEST_SYMBOLS;
    if (own.length >= SHORTEST_RUN && isFullLength(own.length, Math.max(symbols.size, 2))) return true;
    // A shorter sequence that has lost a symbol, or gained a stray, is still no setting.
    const foreign = own.filter((symbol) => !symbols.has(symbol));
    return own.length >= SHORTEST_RUN - 1 && foreign.length <= 1 && new Set(own).size > 1;
  }
  return {
    labelsSymbols,
    isSymbol: (character) => !areItems && (symbols.has(character) || (areDigits && /\d/.test(character))),
    separators,
    symbolsOf,
    areItems,
    symbols,
    sizes,
    groupLength,
    areSingle,
    areOnePerLine: !isListed && (areItems || areSingle),
    phrases,
    mayHaveHeading: areSingle || sizes !== undefined || /^\s*b['"]/m.test(head),
    areApart: isListed && (areItems || groupLength === 1),
  };
}
