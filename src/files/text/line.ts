// The syntax of one line of plain text:
//
//   line = [bullet] [label] [value] [comment]
//
// A value is data, a title, or a sentence with runs of symbols in it. Which of those depends on the file's style.
import { isSign } from '../../core/series.js';
import { isUsualName } from '../names.js';
import { isMissing } from '../numbers.js';
import { areEven, isRun, most } from '../spacing.js';
import { SHORTEST_RUN } from '../thresholds.js';

/** A marker at the start of a line, or with a space on either side, and then a letter or a digit; or a shell's prompt. */
const COMMENT =
  /^\s*(?:(?:#|\/[/*]).{0,80}?[\p{L}\d]|(?:[>;%]|--|\$ ).{0,80}?\p{L}|>>|[\w.-]+@[\w.-]+[: ][^$#]{0,80}[$#](?: |$)|```\w*$).*|(?:^|\s)(?:#|\/\/|%)\s.{0,80}?[\p{L}\d].*/u;
/** The dash of a list in YAML or Markdown, or a line's number: `2)`, `9-16:`, or a number before letters alone. */
const BULLET = /^(?:-|\d+(?:-\d+)?[):]|\d+(?= +\p{L}{2}[\p{L} ]*$))\s+/u;
/** `seq = `, `B(2, 4): `, `{"n": 4, "seq": `, YAML's `seq: |`, and what Python prints before a list or bytes. */
const LABEL =
  /^(?:(?=[^:=]{0,60}\p{L}).{1,120}[:=](?!>|(?<=\d:)\d\d\b))?\s*(?:[|>][-+]?$|b(?=['"])|(?:np\.)?array(?=\())?/u;
const SETTING = /\b(?:n|k|length|len|size|count|alphabet|seed|date|time(?:stamp)?|id)\W*$/i;
/** Digits, each perhaps on its own, or letters of one case. */
const RUN = new RegExp(
  String.raw`(?<![\p{L}\d=.])(?:\d{N,}|\d(?:(?:,? |,)\d){M,}|[A-Z]{N,}|[a-z]{N,})(?![\p{L}\d])`
    .replaceAll('N', String(SHORTEST_RUN))
    .replace('M', String(SHORTEST_RUN - 1)),
  'gu',
);

/** Two letters together, or the name B(k, n). */
export const WORD = /\p{L}{2}|B\(/u;
export const CAPITALISED = /^\P{L}*\p{Lu}\p{Ll}{2}/u;
/** A word or a letter alone, perhaps in quotes or brackets, as a heading or a unit is. */
export const loneWordIn = (text: string): string => /^[\s"'([]*(\p{L}+)[\s"')\],;:]*$/u.exec(text)?.[1] ?? '';
/** An underline, or the dash that stands for no unit. */
export const RULE = /^[-=_*]+$/;

export interface Parts {
  readonly label: string;
  readonly value: string;
  readonly comment?: string | undefined;
}

export function withoutComment(line: string): Parts {
  // A spreadsheet's `#DIV/0!` is a cell gone wrong, and no comment.
  const match = isMissing(line.split(/[,;\t]/, 1)[0]!) ? null : COMMENT.exec(line);
  return { label: '', value: line.slice(0, match?.index).trim(), comment: match?.[0] };
}

/** Whether the lines hold nothing but comments. */
export const areComments = (lines: readonly string[]): boolean =>
  lines.every((line) => withoutComment(line).value === '');

export function partsOf(line: string): Parts {
  const { value: text, comment } = withoutComment(line);
  const item = text.replace(BULLET, '');
  // A label has a space or a quote in it or beside it, or else is all of the line's words: `a=b=a` is no label.
  const label = LABEL.exec(item)![0];
  const isLabel = /[\s'"]/.test(item.slice(0, label.length + 1)) || /^\w+[:=][^:=]*$|^[\w.]+\(/.test(item);
  // “I got 00010111 for n=3” is a sentence.
  const holdsRun = isSetting(label) && runsIn(label).length > 0;
  return isLabel && !holdsRun
    ? { label, value: item.slice(label.length), comment }
    : { label: '', value: item, comment };
}

/** Whether a label names a size or the like, whose value is never the symbols. */
export const isSetting = (label: string): boolean => SETTING.test(label);

/** Whether a label, such as `seq =`, says that its value is symbols, however few. */
export const namesSymbols = (label: string): boolean => isUsualName(label.replace(/[\s:=]+$/, ''));

/** Words of uneven lengths. Symbols in groups have one length, though the last group may be shorter. */
export const isProse = (text: string): boolean =>
  WORD.test(text) &&
  !areEven(
    text
      .split(/\s+/)
      .filter((item) => !isSign(item))
      .map(({ length }) => length),
  );

/** The runs of symbols in a sentence such as “is 00010111 a De Bruijn sequence?” */
export const runsIn = (text: string): string[] =>
  (text.match(RUN) ?? []).filter((run) => isRun(run.replace(/[, ]/g, '')));

/** Whether runs stand among other letters or digits than their own, as in `[code]00010111[/code]` or `5'-AACCAGTC-3'`. */
export function isSentence(text: string): boolean {
  const runs = WORD.test(text) ? runsIn(text) : [];
  if (runs.length === 0 || (/\s/.test(text) && !isProse(text))) return false;
  const symbols = new Set(runs.join(''));
  const rest = runs.reduce((left, run) => left.replace(run, ''), text).match(/[\p{L}\d]/gu) ?? [];
  return rest.length > 1 && most(rest, (character) => !symbols.has(character));
}
