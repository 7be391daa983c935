// An array as a programming language writes it, with its declaration and comments, or as R or MATLAB prints one.
import { quote } from '../../core/errors.js';
import { fieldsOfValue, type Value } from '../cells/values.js';
import { literalsIn, sizeOf, type Found } from '../code/literal.js';
import { isUsualName } from '../names.js';
import type { Reader } from '../reading.js';
import { ELLIPSIS, abbreviated, notOfKind, refusal } from '../refusals.js';
import { groupBy, isRun, recur } from '../spacing.js';
import { isSetting } from '../text/line.js';
import { FEWEST_SYMBOLS } from '../thresholds.js';

/**
 * Printouts in which a line of data has a prefix. `begins` matches a line that comes with each new array, or before it.
 * `stray` matches a line that may not stand between two lines of one array.
 */
const PREFIXED = [
  // R begins a line with the place of its first item.
  { line: /^ *\[\d+\] +(?=[^\s=:])(.*)/, begins: /^ *\[1\]/, item: /[^\s"]+/g, stray: /\S/ },
  // Assembly and BASIC have a directive, and may have a comment.
  {
    line: /^[ \t]*(?:\w+:?[ \t]+)?(?:\.(?:byte|db|word)|d[bw]|dc\.b|defb|DATA)[ \t]+([\d"'][^;#/]*)/i,
    begins: /^[a-z_]\w*:/i,
    item: /[^\s,"']+/g,
    // An instruction has operands.
    stray: /^\s*\S+\s*$|^(?:\w+:)?[\d\s,]+$/,
  },
];
/** MATLAB and Octave print a long row in parts, each under such a heading. */
const MATLAB_HEADING = /^ *Columns? \d+(?: (?:through|and) \d+)?:? *$/m;
const LABELLED_DIGITS = /^\w+:\s*\d+\s*$/;
/** An empty line, a comment, or an assembler's directive. */
const ASIDE = /^\s*(?:$|[;#%/.*])/;
/** A lone word between two lines that are each a value, as in JSON Lines. */
const BETWEEN_VALUES = /^ *[[{]…[\]}],?\n *([^\s…]{1,200}(?: \d+)?)\n *[[{]…/m;
/** What NumPy and its kin print beside an array. */
const SETTINGS = ['dtype', 'device', 'shape', 'requires_grad'];
/** An operator beside a list, which makes another list of it. */
const OPERATION = /…[\])}]\s*[+*]|[\w\])}]\s*[+*]\s*\[…/;
const R_OMISSION = 'reached getOption';
/** A bracket and then a separator, or a string that is given a name. */
const CODE = /[[{(][^]{0,200}?[\s,;]\S|[[{(][\d;]+[)\]}]|(?:=|<-)\s*b?["'`]/;

interface Parsed {
  readonly value: Value;
  readonly leftOut: readonly string[];
  readonly isOpen?: boolean;
  /** A line that stands between two lines of one array, and is no part of its syntax. */
  readonly intruder?: string | undefined;
}

const itemsOf = (line: string): string[] => line.match(/[^\s"]+/g) ?? [];

const isAbbreviated = (value: Value): boolean =>
  typeof value === 'object' ? Object.values(value ?? {}).some(isAbbreviated) : ELLIPSIS.test(String(value));

function parsePrefixed(text: string): Parsed | undefined {
  const lines = text.split('\n');
  const format = PREFIXED.find(({ line }) => lines.some((one) => line.test(one)));
  if (!format) return undefined;
  const parts: string[][] = [[]];
  let other: string | undefined;
  let intruder: string | undefined;
  for (const line of lines) {
    // `bob: 0001011` has a label and no directive, so it begins no array.
    if (format.begins.test(line) && !LABELLED_DIGITS.test(line)) parts.push([]);
    if (parts.at(-1)!.length === 0) other = undefined;
    else if (format.line.test(line)) intruder ??= other;
    else if (format.stray.test(line) && !ASIDE.test(line)) other ??= line;
    for (const item of format.line.exec(line)?.[1]!.match(format.item) ?? []) parts.at(-1)!.push(item);
  }
  return {
    value: parts.filter(({ length }) => length > 0),
    leftOut: lines.filter((line) => !format.line.test(line)),
    intruder,
  };
}

function parseMatlab(text: string): Parsed | undefined {
  const [before, ...parts] = text.split(MATLAB_HEADING);
  if (parts.length === 0) return undefined;
  const isItems = (line: string): boolean => /^[\d\s.e+-]+$/.test(line) && /\d/.test(line);
  const lines = parts.join('').split('\n');
  const blocks = parts.map((part) => part.split('\n').filter(isItems));
  const height = blocks.reduce((least, { length }) => Math.min(least, length), Infinity);
  const rows = blocks[0]!.map((_, row) => blocks.flatMap((block) => itemsOf(block[row] ?? '')));
  return {
    value: rows,
    intruder:
      blocks.find(({ length }) => length > height)?.at(-1) ??
      lines
        .slice(0, lines.findLastIndex(isItems))
        .find((line) => !isItems(line) && !ASIDE.test(line) && !/=\s*$|^>>/.test(line)),
    leftOut: [before!, ...parts].flatMap((part) => part.split('\n').filter((line) => !isItems(line))),
  };
}

/** Values with one name, or with none, are the items of one array. Small ones are settings, unless `keepsAll` is set. */
function gather(found: readonly Found[], keepsAll: boolean): Map<string, Value> {
  const isLarge = (value: Value): boolean =>
    (typeof value === 'string' ? value.length : sizeOf(value)) >= FEWEST_SYMBOLS;
  return new Map(
    [...groupBy(found, ({ name = '' }) => name)].flatMap(([name, group]): [string, Value][] => {
      const all = group.map(({ value }) => value);
      // In `for one in order: run(one)`, the word after the colon is no second value of `order`.
      const values = all.some(Array.isArray)
        ? all.filter((value) => typeof value !== 'string' || isRun(value) || !/^\p{L}+$/u.test(value))
        : all;
      const large = values.filter(isLarge);
      // Names that recur are symbols, however short some of them are.
      const areSymbols =
        values.every((value) => typeof value === 'string' && !isRun(value)) && recur(values as string[]);
      const kept = areSymbols || large.length * 2 > values.length || large.length === 0 ? values : large;
      return !SETTINGS.includes(name) &&
        (large.length > 0 || (name !== '' && (keepsAll || kept.length >= FEWEST_SYMBOLS)))
        ? [[name, kept.length === 1 ? kept[0]! : kept]]
        : [];
    }),
  );
}

/** Symbols that have a name and no quotes or brackets, as in `Sequence: AABACADB`. They count as much as an array does. */
function bareValueIn(line: string): Found | undefined {
  const [, name, value] = /^\s*([\p{L}\d_ ]{1,60})[:=] *([\p{L}\d, ]+)$/u.exec(line) ?? [];
  // `MASK = 11110000` and `created = 20240202` assign a number, so they are not taken for a sequence of digits.
  const isNumber = /= *\d{1,14}$/.test(line) && !isUsualName(name?.trim() ?? '');
  const isSymbols = value && !isNumber && !isSetting(name!) && isRun(value.replace(/[, ]/g, ''));
  return isSymbols ? { name: name!.trim(), value } : undefined;
}

/** `keepsNames` is for a user who has named a variable. Otherwise a lone array needs no name. */
function parseCode(text: string, keepsNames = false): Parsed | undefined {
  const { found, comments, outside, isClosed, intruder } = literalsIn(text);
  const lines = outside.split('\n').filter((line) => /[\p{L}\d+*]/u.test(line));
  const bare = lines.map(bareValueIn);
  const fields = gather([...found, ...bare.filter((one) => one !== undefined)], keepsNames);
  const [only] = fields.values();
  if (only === undefined || found.length === 0) return undefined;
  return {
    value: fields.size === 1 && (!keepsNames || fields.has('')) ? only : Object.fromEntries(fields),
    leftOut: [...comments, ...lines.filter((_, i) => !bare[i])],
    isOpen: !isClosed,
    intruder: intruder ?? BETWEEN_VALUES.exec(outside)?.[1],
  };
}

const parsePrintout = (text: string): Parsed | undefined => parsePrefixed(text) ?? parseMatlab(text);

const hasFunctions = (text: string): boolean => /\w\([^()\n]*\)\s*\{\s/.test(text);

/** Whether text is source code, or has arrays and no line of data outside them. */
export function isList(head: string): boolean {
  if (parsePrintout(head) || hasFunctions(head)) return true;
  const isData = (line: string): boolean =>
    /^[\s|│[…\]]*\d[^\p{L}]*$|^\s*\d+[\s,;]/u.test(line) || isRun(line.trim().replace(/^b?(['"])(.*)\1$/, '$2'));
  const parsed = CODE.test(head) && /[ ,;"'`]/.test(head) && !/^\S*[$%]\S*$/m.test(head) && parseCode(head);
  return parsed ? !parsed.leftOut.some(isData) : false;
}

export const readList: Reader = async (file, hints) => {
  const text = await file.whole('list');
  const parsed = parsePrintout(text) ?? parseCode(text, hints.column !== undefined);
  if ((!parsed || parsed.isOpen) && hasFunctions(text))
    throw refusal('is source code with no bit scan that I can find. To check an array, save it alone.');
  if (!parsed) throw notOfKind('list', 'it has no array of symbols');
  if (parsed.isOpen) throw refusal('has a bracket that is never closed. Was it cut short?');
  if (parsed.intruder) throw refusal(`has ${quote(parsed.intruder.trim())} among its symbols.`);
  if (isAbbreviated(parsed.value) || text.includes(R_OMISSION)) throw abbreviated();
  if (parsed.leftOut.some((line) => OPERATION.test(line)))
    throw refusal('builds its list with “+” or “*”. Print the list, and save what is printed.');
  return { fields: await fieldsOfValue(parsed.value, hints), leftOut: parsed.leftOut };
};
