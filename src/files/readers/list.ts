// An array as a programming language writes it, with its declaration and comments, or as R or MATLAB prints one.
import { InputError } from '../../core/errors.js';
import type { Choice } from '../cells/choice.js';
import type { TextFile } from '../file.js';
import { FEWEST_SYMBOLS, literalsIn, sizeOf, type Found } from '../code/literal.js';
import { omitted, type Hints, type Reading } from '../reading.js';
import { readValue, type Value } from '../cells/values.js';
import { LIMIT, isLongAndFlat } from './json.js';
import { abbreviated } from './text.js';

/** R begins each line of a vector with the place of its first item, as `[1]`, and each vector of a list with `[[1]]`. */
const R_LINE = /^ *\[(\d+)\] +(?=[^\s=:])(.*)/;
/** MATLAB and Octave print a long row in parts, each under such a heading. */
const MATLAB_HEADING = /^ *Columns? \d+(?: (?:through|and) \d+)?:? *$/m;
/** What NumPy and its kin print beside an array. */
const SETTINGS = ['dtype', 'device', 'shape', 'requires_grad'];
/** A line of data in assembly or BASIC, up to its comment. */
const DIRECTIVE =
  /^[ \t]*(?:\w+:?[ \t]+)?(?:\.(?:byte|db|word)|d[bw]|dc\.b|defb|DATA)[ \t]+(\d[^;#/\n]*|["'][^;#/\n]*)/im;
/** An operator beside a list, which makes another list of it. */
const OPERATION = /…[\])}]\s*[+*]|[\w\])}]\s*[+*]\s*\[…/;
const R_OMISSION = 'reached getOption';
const ELLIPSIS = /^(?:\.\.\.|[…⋯⋮])$/;
/** Brackets with something in them, or a string that is given a name. */
const MAY_BE_CODE = /[[{(]|(?:=|<-)\s*b?["'`]/;

interface Parsed {
  readonly value: Value;
  readonly leftOut: readonly string[];
}

const itemsOf = (line: string): string[] => line.match(/[^\s"]+/g) ?? [];

const isAbbreviated = (value: Value): boolean =>
  typeof value === 'object' ? Object.values(value ?? {}).some(isAbbreviated) : ELLIPSIS.test(String(value));

function parseR(text: string): Parsed | undefined {
  const vectors: string[][][] = [];
  const leftOut: string[] = [];
  for (const line of text.split('\n')) {
    const [, place, items] = R_LINE.exec(line) ?? [];
    if (items === undefined) leftOut.push(line);
    else if (place === '1' || vectors.length === 0) vectors.push([itemsOf(items)]);
    else vectors.at(-1)!.push(itemsOf(items));
  }
  const value = vectors.map((lines) => lines.flat());
  return vectors.length > 0
    ? { value: value.every(({ length }) => length === 1) ? value.flat() : value, leftOut }
    : undefined;
}

function parseAssembly(text: string): Parsed | undefined {
  if (!DIRECTIVE.test(text)) return undefined;
  const lines = text.split('\n').map((line) => ({ line, items: DIRECTIVE.exec(line)?.[1] }));
  const value = lines.flatMap(({ items }) => items?.match(/[^\s,"']+/g) ?? []);
  return { value, leftOut: lines.filter(({ items }) => items === undefined).map(({ line }) => line) };
}

function parseMatlab(text: string): Parsed | undefined {
  const [before, ...parts] = text.split(MATLAB_HEADING);
  if (parts.length === 0) return undefined;
  const isItems = (line: string): boolean => /^[\d\s.e+-]+$/.test(line) && /\d/.test(line);
  const blocks = parts.map((part) => part.split('\n').filter(isItems));
  const rows = blocks[0]!.map((_, row) => blocks.flatMap((block) => itemsOf(block[row] ?? '')));
  return {
    value: rows,
    leftOut: [before!, ...parts].flatMap((part) => part.split('\n').filter((line) => !isItems(line))),
  };
}

/** Values with one name, or with none, are the items of one array. */
function gather(found: readonly Found[]): Map<string, Value> {
  const byName = new Map<string, Value[]>();
  for (const { name = '', value } of found) {
    if (!byName.has(name)) byName.set(name, []);
    byName.get(name)!.push(value);
  }
  const isLarge = (value: Value): boolean =>
    (typeof value === 'string' ? value.length : sizeOf(value)) >= FEWEST_SYMBOLS;
  return new Map(
    [...byName].flatMap(([name, values]): [string, Value][] => {
      const large = values.filter(isLarge);
      const kept = large.length * 2 > values.length || large.length === 0 ? values : large;
      return !SETTINGS.includes(name) && (large.length > 0 || (name !== '' && kept.length >= FEWEST_SYMBOLS))
        ? [[name, kept.length === 1 ? kept[0]! : kept]]
        : [];
    }),
  );
}

function parseCode(text: string): Parsed | undefined {
  const { found, comments, outside } = literalsIn(text);
  const fields = gather(found);
  const [only] = fields.values();
  if (only === undefined) return undefined;
  const lines = outside.split('\n').filter((line) => /[\p{L}\d+*]/u.test(line));
  return { value: fields.size === 1 ? only : Object.fromEntries(fields), leftOut: [...comments, ...lines] };
}

/** Whether a line that would be left out is all digits or all symbols. */
function holdsData({ leftOut }: Parsed, { vocabulary }: Choice): boolean {
  const symbols = new Set(vocabulary.replaceAll(' ', ''));
  return leftOut.some((line) => {
    const characters = Array.from(line.replace(/[\s,;]/g, ''));
    return characters.length > 0 && characters.every((character) => symbols.has(character) || /\d/.test(character));
  });
}

export async function readList(file: TextFile, hints: Hints): Promise<Reading[] | string> {
  const isPrinted =
    MATLAB_HEADING.test(file.head) ||
    DIRECTIVE.test(file.head) ||
    file.head.split('\n').some((line) => R_LINE.test(line));
  if (!isPrinted && !MAY_BE_CODE.test(file.head)) return 'it has no brackets.';
  if (!isPrinted && !hints.isForced && (isLongAndFlat(file) || (file.size > LIMIT && !/^[^\n]*[[{]/.test(file.head))))
    return 'it is too large.';
  const text = await file.whole(LIMIT, 'a list');
  const parsed = parseR(text) ?? parseMatlab(text) ?? parseAssembly(text) ?? parseCode(text);
  if (!parsed) return 'it has no list of symbols.';
  if (isAbbreviated(parsed.value) || text.includes(R_OMISSION)) throw abbreviated();
  if (parsed.leftOut.some((line) => OPERATION.test(line))) {
    throw new InputError('file', 'builds its list with “+” or “*”. Print the list, and save what is printed.');
  }
  const choice = await readValue(parsed.value, hints);
  if (!choice || (choice.fit === 0 && !hints.isForced)) return 'it has no list of symbols.';
  if (holdsData(parsed, choice)) return 'it has symbols outside its lists.';
  if (choice.fault) throw choice.fault;
  return [{ ...choice, leftOut: [...omitted(parsed.leftOut), ...choice.leftOut] }];
}
