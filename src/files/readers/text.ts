// Plain text, of any size: lines of symbols, among titles, labels and comments.
import { quote, type InputError } from '../../core/errors.js';
import { distanceFromFull } from '../../core/length.js';
import { MOST_STRAYS } from '../../core/series.js';
import { SectionTitles, isHeading, namesBlocks, stemOf } from '../names.js';
import { isMissing } from '../numbers.js';
import type { Reader } from '../reading.js';
import { ELLIPSIS, abbreviated, refusal } from '../refusals.js';
import { isRun, most, recur, splitter } from '../spacing.js';
import {
  CAPITALISED,
  RULE,
  WORD,
  isProse,
  isSetting,
  loneWordIn,
  partsOf,
  runsIn,
  withoutComment,
} from '../text/line.js';
import { memoized } from '../text/memo.js';
import { readLines, type Grammar, type Piece } from '../text/scan.js';
import { styleOf, type TextStyle } from '../text/style.js';
import { LONGEST_WORD, MOST_TITLES, SHORTEST_RUN } from '../thresholds.js';

/** A line's number and Python's mark for bytes, which may be spelt with the symbols. */
const PREFIX = /^\s*(?:\d+\)\s|b['"].+['"]$)/;

const DATE = /^(?:19|20)\d{6}$/;

const notASequence = (why: string, advice: string): InputError =>
  refusal(`does not look like a sequence: ${why}`, advice);

function grammarOf(style: TextStyle): Grammar {
  const { symbols, symbolsOf, areItems } = style;
  const itemsOf = splitter(style.separators, style.phrases);
  const known = [...symbols].join(' ');
  const areNames = areItems && WORD.test(known);
  const titles = new SectionTitles();

  function isSpelt(text: string): boolean {
    for (const symbol of symbolsOf(text)) if (!symbols.has(symbol)) return false;
    return true;
  }
  /** Whether text is mostly not symbols. In `0 1 catch 1` the word counts once, and not for each of its letters. */
  function isForeign(text: string): boolean {
    const items = style.areApart && !CAPITALISED.test(text) ? itemsOf(text) : [];
    if (items.length > 1 && !most(items, (item) => !symbols.has(item))) return false;
    return !most([...symbolsOf(text)], (symbol) => symbols.has(symbol));
  }

  function isTitle(text: string, isAtTop: boolean): boolean {
    const items = itemsOf(text);
    const hasWord = WORD.test(text) || (isAtTop && loneWordIn(text) !== '' && !/\p{L}/u.test(known));
    if (!hasWord || isMissing(text)) return RULE.test(text);
    if (items.some((item) => item.length > LONGEST_WORD && /^[\p{L}\d]+$/u.test(item))) return false;
    const isCapitalised = CAPITALISED.test(text) && !(/\p{Lu}/u.test(known) && /\p{Ll}/u.test(known));
    // Among names, one more may be a slip: `rigth` and `Left` are strays, and `Colour` is a title.
    if (areNames && items.length === 1)
      return isHeading(items[0]!) || (isCapitalised && !symbols.has(items[0]!.toLowerCase()));
    return isForeign(text) || (isCapitalised && !areNames);
  }

  /**
   * In a column or among names, any line that is no section's title could be a wrong symbol, even a dash. Among lines of
   * characters, it must be one item or end in the symbols, as `catch` and `catch 01` do.
   */
  function mayBeStray(text: string): boolean {
    if (titles.has(text) || isHeading(text)) return false;
    if (style.areOnePerLine) return true;
    const items = itemsOf(text);
    return !RULE.test(text) && (areNames || items.length === 1 || isSpelt(items.at(-1) ?? text));
  }

  function titleOf(title: string, isAtTop: boolean, mayBeStray: boolean): Piece {
    if (isAtTop) titles.addAbove(title);
    return { title, mayBeStray };
  }

  /** `0 0 1 x 0 1 1 0 1 0 1 1` begins and ends with symbols, of which some are in no run. It is no sentence. */
  function hasInnerStray(text: string, runs: readonly string[]): boolean {
    const items = itemsOf(text);
    const rest = itemsOf(runs.reduce((left, run) => left.replace(run, ' '), text));
    const strays = rest.filter((item) => !isSpelt(item)).length;
    return isSpelt(items[0]!) && isSpelt(items.at(-1)!) && strays <= MOST_STRAYS && strays < rest.length;
  }

  /** Whether a word of a sentence is a sequence of about a full length with one stray in it, and no date. */
  function isCorruptRun(word: string): boolean {
    if (!isRun(word) || DATE.test(word)) return false;
    const strays = [...symbolsOf(word)].filter((symbol) => !symbols.has(symbol));
    return strays.length === 1 && distanceFromFull(word.length, Math.max(symbols.size, 2)) <= 1;
  }

  /** The runs of symbols in a sentence, in order. */
  function ownRunsIn(text: string): string[] {
    const corrupt = (text.match(/[\p{L}\d]+/gu) ?? []).filter(isCorruptRun);
    const runs = [...runsIn(text).filter(isSpelt), ...corrupt];
    return corrupt.length > 0 ? runs.sort((a, b) => text.indexOf(a) - text.indexOf(b)) : runs;
  }

  function piecesOf(label: string, value: string, isAtTop: boolean): Piece[] {
    const isData = isSpelt(value);
    const runs = isData || areItems || !WORD.test(value) ? [] : ownRunsIn(value);
    if (runs.length > 0 && !hasInnerStray(value, runs)) {
      const comment = runs.reduce((rest, run) => rest.replace(run, '…'), label + value);
      // The runs come last, since the last may go on in the next block.
      return [{ comment }, ...runs.map((data) => ({ label: '', data }))];
    }
    if (label) {
      const isSymbols = style.labelsSymbols(label, value) && !isForeign(value);
      if (symbolsOf(value).length === 0 || (isSymbols && (isData || !isTitle(value, isAtTop))))
        return [{ label, data: value }];
      // A short second sequence may be in other symbols, or be one item where the symbols are such as `1.0`.
      const isSeries = value.length >= SHORTEST_RUN - 1 && /^[\p{L}\d]+$/u.test(value) && recur(value);
      return [titleOf(label + value, isAtTop, !isSetting(label) && (isSeries || mayBeStray(label + value)))];
    }
    if (!isData && isTitle(value, isAtTop)) return [titleOf(value, isAtTop, mayBeStray(value))];
    if (!isData && ELLIPSIS.test(value)) throw abbreviated();
    if (!isData && !areItems && isProse(value))
      throw notASequence(
        `it has the text ${quote(value)}.`,
        'Take it out or, if it is symbols, give the alphabet option.',
      );
    return [{ data: value }];
  }

  const parse: Grammar = (line, goesOn, isAtTop) => {
    if (isAtTop && line.trim() === style.sizes) return [{ comment: line }];
    // Above letters that each stand alone, `cue` is a heading even if c, u and e are among them.
    if (isAtTop && style.areSingle && loneWordIn(line).length > 1 && !isMissing(line)) return [{ title: line }];
    if (isSpelt(line) && !PREFIX.test(line)) return [{ data: line }];
    const { label, value, comment } = goesOn ? withoutComment(line) : partsOf(line);
    return [...(goesOn ? [{ data: value }] : piecesOf(label, value, isAtTop)), ...(comment ? [{ comment }] : [])];
  };
  const parseWhole = memoized((line) => parse(line, false, false));
  return (line, goesOn, isAtTop) => (goesOn || isAtTop ? parse(line, goesOn, isAtTop) : parseWhole(line));
}

export const readText: Reader = async (file, hints) => {
  const style = styleOf(file.head, hints);
  const { all, outline } = await readLines(file, style, () => grammarOf(style), hints);
  const { lineCount, lineLengths, titleCount, lastTitle, margins, interruptions } = outline;
  if (titleCount > (lineCount && Math.max(MOST_TITLES, lineCount)))
    throw notASequence(
      `it is mostly text such as ${quote(lastTitle)}. Save the symbols alone.`,
      'If that is symbols, give the alphabet option.',
    );

  const parts = outline.labelled(all);
  const filled = [...parts.lengths.keys()].filter((i) => parts.lengths[i]! > 0);
  const labels = filled.map((i) => parts.labels![i]?.replace(/[\s:=]+$/, ''));
  // A label that is the same on each line, such as `RAW_Data:`, names no sequence of its own.
  const areNamed = labels.length > 1 && !labels.includes(undefined) && (new Set(labels).size > 1 || labels[0] === '');
  const areBlocks = labels.every((label = '') => namesBlocks(stemOf(label).trim())) || undefined;
  const rows = areNamed
    ? { all, count: filled.length, lengths: filled.map((i) => parts.lengths[i]!), labels, areBlocks }
    : {
        all,
        count: lineCount,
        lengths: lineLengths,
        groupLength: style.groupLength,
        columns: style.areApart ? [] : undefined,
      };
  const unused = parts.labels!.filter((_, i) => !areNamed || parts.lengths[i] === 0);
  const leftOut = [...margins.leftOut, ...new Set(unused)].filter((text) => text !== undefined);
  return {
    fields: [{ rows: { ...rows, interruptions } }],
    ...margins,
    leftOut,
    sizes: style.sizes?.split(' ').map(Number),
  };
};
