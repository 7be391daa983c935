// What people call the columns of a table. docs/files.md lists these names.
import { MOST_TITLES } from './thresholds.js';

const SYMBOLS =
  /(?:^|[^a-z])(?:seq(?:uence)?|sym(?:bol)?|bit|digit|cond(?:ition)?|stim(?:ulus)?|de.?bruijn)s?(?:[_ .-]?\d+|[_ .-][a-z])?$/i;
const HEADINGS =
  /^(?:colou?r|name|value|item|label|type|cue|trial|order|level|class|category|state|letter|card|word|V1)s?$/i;
const PEOPLE = /^(?:(?:\w+_)?pid|ppt?|sub(?:j|ject)?|participant|person|player)(?:.?(?:id|nr|no|number))?$/i;
const BLOCKS = /^(?:block|session|run|row|line)(?:.?(?:id|nr|no|number))?$/i;
/** These are tested on a name's words, in lower case with spaces between them. */
const PREVIOUS = /\b(?:prev|previous)\b|^lag \w|\w lag\b/;
const OUTCOMES =
  /\b(?:resp(?:onse)?(?:s| key| button)?|answers?|keys|press(?:ed)?|choice|corr(?:ect)?|acc(?:uracy)?|rt) ?$/;
const EXPECTED = /^(?:corr|correct|expected) (?:ans|resp|key)/;
const PRACTICE = /prac|train|warm.?up|tutorial|instr/i;
const NUMBERED = /\p{L} #?\d/u;
const SECTIONS = [
  // `Later:`
  /^\P{L}*\p{L}[\p{L} ]*:$/u,
  /\b(?:block|run|session|part|half|page|continued)\b/i,
  /^\P{L}*(?:wave|round|phase|section|set|list|day|week|trials) #?\d/iu,
  /^(?:(?:sub)?totals?|sum|mean|average)\b/i,
  /^[-=_*]{3}/,
];

/** Whether a name is one that people usually give to the column or variable with the symbols. */
export const isUsualName = (name: string): boolean => SYMBOLS.test(name);

const wordsOf = (name: string): string[] =>
  name.split(/[^a-zA-Z]+|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());

/**
 * A column that follows from the sequence and is not the sequence: what a person answered, or the previous trial's
 * condition. The answer that was expected, such as `corrAns`, is a part of the design.
 */
export function namesOutcome(name: string): boolean {
  const words = wordsOf(name).join(' ');
  return PREVIOUS.test(words) || (OUTCOMES.test(words) && !EXPECTED.test(words) && !isUsualName(name));
}

/** A column or a value that marks trials as practice. */
export const namesPractice = (text: string): boolean => PRACTICE.test(text);

/** Whether a word above a single column is its heading, and not the first of its symbols. */
export const isHeading = (name: string): boolean => isUsualName(name) || HEADINGS.test(name);

/** Names for the columns that say which sequence a row belongs to. */
export const namesPeople = (name: string): boolean => PEOPLE.test(name);
export const namesBlocks = (name: string): boolean => BLOCKS.test(name);

/** A name without its digits, so that `p1` and `p2` both give `p`. */
export const stemOf = (name: string): string => name.replace(/\d+/g, '');

/** Tells the lines that begin or sum up a section, and so may stand between rows, from those that may be trials. */
export class SectionTitles {
  private readonly numberedAbove = new Set<string>();

  /** After `Durchgang 1` above the data, `Durchgang 2` is a section's title too. */
  addAbove(title: string): void {
    if (NUMBERED.test(title) && this.numberedAbove.size < MOST_TITLES) this.numberedAbove.add(stemOf(title.trim()));
  }

  /** `Block 2`, `Second half:` and `Total` are titles, and `catch 2` is not. */
  has(text: string): boolean {
    const line = text.trim();
    if (SECTIONS.some((pattern) => pattern.test(line))) return true;
    return NUMBERED.test(line) && this.numberedAbove.has(stemOf(line));
  }
}
