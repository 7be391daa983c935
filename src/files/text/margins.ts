// The grammar of plain text round its symbols:
//
//   file   = margin* [label] data+ margin*
//   margin = blank | rule | comment | setting | title
//
// A setting is `name: value`, and a title is a phrase or a word. Neither is ever spelt as the data is.
import type { TextFile } from '../file.js';
import { isMissing, isNumber } from '../numbers.js';
import { omitted, type Omission } from '../reading.js';

const COMMENT = /^\s*(?:#|\/\/|>|;|%|--|\/\*.*\*\/\s*$)/;
/** Among the symbols, only a comment in words is sure to be one. */
const REMARK = /(?:^|[ \t])(?:#|\/\/|%)[ \t][^\n]{0,80}?\p{L}{2}[^\n]*/gmu;
/** Blank, an underline, a Markdown fence, the empty row of a spreadsheet, or a brace. */
const RULE = /^(?:[-=_*]{3,}|```\w*|(?:""|[,;])+|[{}])?$/;
/** `seq = `, `B(2, 4): `, `{"n": 4, "seq": `, and what Python prints before a list or bytes. */
const LABEL = /^(?:(?=[^:=]{0,60}\p{L}).{1,120}[:=])?\s*(?:b(?=['"])|(?:np\.)?array(?=\())?/u;
const SIZE_LABEL = /\b(?:n|k|length|len|size|count|order)\W*$/i;
/** Words with a space between them, or the name B(k, n). */
const PHRASE = /\p{L}{2}\S{0,80}\s|\s\S{0,80}\p{L}{2}|B\(/u;
const WORD = /^[^\p{L}\d]*\p{L}[^\d]{0,40}$/u;
const CAPITALISED = /^\P{L}*\p{Lu}\p{Ll}{3,}\P{L}*$/u;
const PIECE = /[^\s,;'"[\](){}|]+/g;

const LINES_SAMPLED = 5000;
const LONGEST_WORD = 20;
const FEWEST_GROUPS = 4;
/** A line that holds this many of the data's symbols in a row, or as many as the data has, is never left out. */
const DATA_RUN = 12;
const SHORTEST_DATA = 4;

export interface Body {
  /** The file's head and tail without their margins. */
  readonly head: string;
  readonly tail: string;
  readonly leftOut: readonly Omission[];
  /** The numbers of a first line that was left out as a statement of sizes. */
  readonly sizes?: readonly number[];
}

/** How the lines that are surely data are spelt. */
interface Spelling {
  readonly characters: ReadonlySet<string>;
  readonly pieces: ReadonlySet<string>;
  readonly length: number;
  /** The one line that holds them, where no line is sure to. */
  readonly line?: string | undefined;
}

export const isComment = (line: string): boolean => (COMMENT.test(line) && !isMissing(line)) || RULE.test(line.trim());
const piecesOf = (text: string): string[] => text.match(PIECE) ?? [];
const recur = (items: string | readonly string[]): boolean => new Set(items).size * 2 <= items.length;

export function labelled(line: string): { label: string; value: string } {
  const label = COMMENT.test(line) ? '' : LABEL.exec(line)![0];
  return { label, value: line.slice(label.length) };
}

const hasLabel = (line: string): boolean => /[:=]/.test(labelled(line).label);

/** Numbers or signs, single characters, a run of characters, or groups or names that recur. */
function isSymbols(text: string): boolean {
  const pieces = piecesOf(text);
  const [first] = pieces;
  if (first === undefined) return false;
  if (pieces.every((piece) => isNumber(piece) || !/\p{L}/u.test(piece))) return true;
  if (pieces.length === 1) return first.length > LONGEST_WORD || recur(first);
  const areEven = pieces.slice(0, -1).every(({ length }) => length === first.length);
  return recur(pieces) || pieces.every(recur) || (areEven && pieces.length >= FEWEST_GROUPS);
}

function countsOf(items: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** Lines of symbols, lines whose every piece is written elsewhere too, and one of many lines of one width and case. */
function surelyData(lines: readonly string[]): string[] {
  const formOf = (line: string): string => [line.trim().length, /\p{Ll}/u.test(line), /\p{Lu}/u.test(line)].join();
  const pieces = countsOf(lines.flatMap(piecesOf));
  const forms = countsOf(lines.filter((line) => !PHRASE.test(line)).map(formOf));
  const isSure = (line: string): boolean =>
    isSymbols(labelled(line).value) ||
    piecesOf(line).every((piece) => pieces.get(piece)! > 1) ||
    (!PHRASE.test(line) && forms.get(formOf(line))! >= FEWEST_GROUPS);
  const sure = new Set([...new Set(lines)].filter(isSure));
  return lines.filter((line) => sure.has(line) && piecesOf(line).length > 0);
}

function spellingOf(lines: readonly string[]): Spelling {
  const content = lines.slice(0, LINES_SAMPLED).filter((line) => !isComment(line));
  const plain = content.filter((line) => !hasLabel(line));
  const sure = surelyData(plain);
  // Failing those, the data is the longest value that has a label, or else the lines that are not phrases, or the last.
  const valueOf = (line: string): string[] => piecesOf(labelled(line).value);
  const lengthOf = (line: string): number => valueOf(line).join('').length;
  const values = content.filter(
    (line) => hasLabel(line) && !SIZE_LABEL.test(labelled(line).label) && lengthOf(line) > 0,
  );
  const lower = plain.filter((line) => !CAPITALISED.test(line));
  const words = lower.filter((line) => !PHRASE.test(line));
  const longest = values.sort((a, b) => lengthOf(b) - lengthOf(a))[0] ?? (words.length > 0 ? undefined : lower.at(-1));
  const line = sure.length > 0 ? undefined : longest;
  const pieces = (sure.length > 0 ? sure : line ? [line] : words).flatMap(valueOf);
  const text = pieces.join('');
  return { characters: new Set(text), pieces: new Set(pieces), length: text.length, line };
}

function holdsRun(line: string, { characters, length }: Spelling): boolean {
  const needed = Math.min(DATA_RUN, Math.max(length, SHORTEST_DATA));
  let run = '';
  for (const character of piecesOf(line).join('')) {
    run = characters.has(character) ? (run + character).slice(-needed) : '';
    if (run.length === needed && (/^\d+$/.test(run) || recur(run))) return true;
  }
  return false;
}

/** `next` is the line below, for a line at the top. */
function isMargin(line: string, data: Spelling, next?: string): boolean {
  if (isComment(line)) return true;
  const text = line.trim();
  if (line === data.line || /[:=]\s*[[(]$/.test(text) || !/\p{L}/u.test(text) || holdsRun(text, data)) return false;
  const isSpelt = (part: string): boolean =>
    Array.from(piecesOf(part).join('')).every((one) => data.characters.has(one));
  if (hasLabel(line)) {
    const { label, value } = labelled(line);
    const symbols = piecesOf(value).join('');
    // A short rest may lack some of the symbols that the labelled line has.
    const isMost = symbols.length > Math.max(data.length, 2 * new Set(symbols).size) && isSymbols(value);
    const beginsData = next !== undefined && !hasLabel(next) && symbols !== '' && (isSpelt(value) || isMost);
    return !beginsData || SIZE_LABEL.test(label);
  }
  if (isSpelt(text) || data.pieces.has(text.toLowerCase()) || isSymbols(text) || isMissing(text)) return false;
  if (PHRASE.test(text)) return true;
  // A word is a title if it is in a case that the data lacks, and is more than a letter that may be a stray.
  const cases = [/\p{Lu}/u, /\p{Ll}/u, /\p{Lo}/u].filter((kind) => kind.test([...data.characters].join('')));
  const isForeign = Array.from(text).some((one) => /\p{L}/u.test(one) && !cases.some((kind) => kind.test(one)));
  const isCapitalised = CAPITALISED.test(text);
  return (
    WORD.test(text) && (isForeign || isCapitalised) && (text.length > 1 || (next !== undefined && cases.length === 0))
  );
}

/** The first line of data, and the one after the last. If all could be margins, none is. */
export function dataRange(lines: readonly string[], data = spellingOf(lines)): { from: number; to: number } {
  const from = lines.findIndex((line, i) => !isMargin(line, data, lines[i + 1] ?? ''));
  if (from < 0) return { from: 0, to: lines.length };
  return {
    from,
    to:
      Math.max(
        lines.findLastIndex((line) => !isMargin(line, data)),
        from,
      ) + 1,
  };
}

export function withoutRemarks(text: string): { lines: string[]; remarks: string[] } {
  return { lines: text.replace(REMARK, '').split('\n'), remarks: text.match(REMARK) ?? [] };
}

export function bodyOf(file: TextFile): Body {
  const { lines, remarks } = withoutRemarks(file.head);
  const data = spellingOf(lines);
  const { from, to } = dataRange(lines, data);
  const ends = file.tail?.split('\n');
  const end = ends ? dataRange(ends, data).to : to;
  const [first = '', ...others] = lines.slice(from, ends ? undefined : to);
  const { label, value } = holdsRun(labelled(first).label, data) ? { label: '', value: first } : labelled(first);
  return {
    head: [value, ...others].join('\n'),
    tail: ends?.slice(0, end).join('\n') ?? '',
    leftOut: omitted([...lines.slice(0, from), label, ...remarks, ...(ends ?? lines).slice(end)]),
  };
}
