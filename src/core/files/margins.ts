// What plain text may have round its symbols: comments anywhere, and titles, labels and footers at its ends.
import type { TextFile } from './file.js';
import { omitted, type Omission } from './reading.js';

const COMMENT = /^\s*(?:#|\/\/|>|;|%|--|\/\*.*\*\/\s*$)/;
/** Among the symbols, only a comment in words is sure to be one. */
const REMARK = /(?:^|[ \t])(?:#|\/\/|%)[ \t][^\n]{0,80}?\p{L}{2}[^\n]*/gmu;
/** Blank, an underline, a Markdown fence, the empty row of a spreadsheet, or a brace. */
const RULE = /^\s*(?:[-=_*]{3,}|```\w*|(?:""|[,;])+|[{}])?\s*$/;
/** `seq = `, `B(2, 4): `, `{"n": 4, "seq": `, and what Python prints before a list or bytes. */
const LABEL = /^(?:(?=[^:=]{0,60}\p{L}).{1,120}[:=])?\s*(?:b(?=['"])|(?:np\.)?array(?=\())?/u;
/** Words with a space between them, or the name B(k, n). */
const PHRASE = /\p{L}{2}\S{0,80}\s|\s\S{0,80}\p{L}{2}|B\(/u;
const CAPITALISED = /^\P{L}*\p{Lu}\p{Ll}{3,40}\P{L}*$/u;
/** What tells one kind of line from another: digits, either case, and spaces. */
const FEATURES = [/\d/, /\p{Ll}/u, /\p{Lu}/u, /\S\s+\S/];

/** A line with this many of the data's symbols in a row looks like data, and is never left out. */
const DATA_RUN = 12;
/** Where the data is shorter than that, a run as long as the data does, from this length on. */
const SHORTEST_DATA = 4;

const bare = (text: string): string => text.replace(/[\s,;'"[\](){}]/g, '');

export interface Body {
  /** The file's head and tail without their margins. */
  readonly head: string;
  readonly tail: string;
  readonly leftOut: readonly Omission[];
}

export function labelled(line: string): { label: string; value: string } {
  const label = COMMENT.test(line) ? '' : LABEL.exec(line)![0];
  return { label, value: line.slice(label.length) };
}

function shapeOf(line: string): string {
  const { label, value } = labelled(line);
  return label.trim() + FEATURES.map((feature) => Number(feature.test(value))).join('');
}

const hasLetters = (characters: ReadonlySet<string>): boolean => /\p{L}/u.test([...characters].join(''));

interface Data {
  readonly shape: string;
  readonly characters: ReadonlySet<string>;
  readonly length: number;
  /** The same without separators. */
  readonly symbols: number;
}

/** Symbols recur and prose does not, so the data is the shape of line with the most characters for each different one. */
function dataIn(lines: readonly string[]): Data | undefined {
  const texts = new Map<string, string>();
  const counts = new Map<string, number>();
  for (const line of lines) counts.set(line, (counts.get(line) ?? 0) + 1);
  for (const [line, count] of counts) {
    if (COMMENT.test(line) || RULE.test(line)) continue;
    const shape = shapeOf(line);
    texts.set(shape, (texts.get(shape) ?? '') + labelled(line).value.trim().repeat(count));
  }
  const shapes = [...texts].map(([shape, text]) => ({
    shape,
    characters: new Set(text),
    length: text.length,
    symbols: bare(text).length,
  }));
  const recurrence = ({ length, characters }: Data): number => length / characters.size;
  return shapes.filter(({ length }) => length > 0).sort((a, b) => recurrence(b) - recurrence(a))[0];
}

function looksLikeData(line: string, { characters, symbols }: Data): boolean {
  const needed = Math.min(DATA_RUN, Math.max(symbols, SHORTEST_DATA));
  let run = '';
  for (const character of bare(line)) {
    run = characters.has(character) ? (run + character).slice(-needed) : '';
    if (run.length === needed && (/^\d+$/.test(run) || new Set(run).size * 2 <= needed)) return true;
  }
  return false;
}

function isMargin(line: string, data: Data): boolean {
  if (COMMENT.test(line) || RULE.test(line)) return true;
  const text = line.trim();
  if (/[:=]\s*[[(]$/.test(text) || !/\p{L}/u.test(text) || looksLikeData(text, data)) return false;
  if (/[:=]/.test(labelled(line).label)) return shapeOf(line) !== data.shape;
  if (Array.from(text).every((character) => data.characters.has(character))) return false;
  if (PHRASE.test(text) && shapeOf(line) !== data.shape) return true;
  return hasLetters(data.characters) ? CAPITALISED.test(text) : !/\d/.test(text);
}

/** Parts the lines at the start from the rest. If all could be margins, none is. */
function partMargin(lines: readonly string[], data: Data): { margin: string[]; rest: string[] } {
  const count = Math.max(
    lines.findIndex((line) => !isMargin(line, data)),
    0,
  );
  return { margin: lines.slice(0, count), rest: lines.slice(count) };
}

/** The first line of data, and the one after the last. */
export function dataRange(lines: readonly string[]): { from: number; to: number } {
  const data = dataIn(lines);
  const from = data ? lines.findIndex((line) => !isMargin(line, data)) : -1;
  return from < 0
    ? { from: 0, to: lines.length }
    : { from, to: lines.findLastIndex((line) => !isMargin(line, data!)) + 1 };
}

export function withoutRemarks(text: string): { lines: string[]; remarks: string[] } {
  return { lines: text.replace(REMARK, '').split('\n'), remarks: text.match(REMARK) ?? [] };
}

export function bodyOf(file: TextFile): Body {
  const { lines, remarks } = withoutRemarks(file.head);
  const data = dataIn(lines);
  if (!data) return { head: lines.join('\n'), tail: file.tail ?? '', leftOut: omitted(remarks) };
  const top = partMargin(lines, data);
  const bottom = partMargin((file.tail?.split('\n') ?? top.rest).toReversed(), data);
  const last = bottom.rest.toReversed();
  const [first = '', ...others] = file.tail === undefined ? last : top.rest;
  const { label, value } = labelled(first);
  const isLabel = !looksLikeData(label, data);

  const head = [isLabel ? value : first, ...others].join('\n');
  const texts = [...top.margin, isLabel ? label : '', ...remarks, ...bottom.margin.toReversed()];
  return { head, tail: file.tail === undefined ? '' : last.join('\n'), leftOut: omitted(texts) };
}
