// Finds the integer constants in a piece of source code.
import { COMMENTS } from './literal.js';
import { TYPE_SUFFIX } from '../numbers.js';
import { isRun } from '../spacing.js';
import { FEWEST_SYMBOLS } from '../thresholds.js';

export interface Integer {
  readonly radix: number;
  /** Without separators. */
  readonly digits: string;
  /** The width, where the literal states one. */
  readonly bits?: number | undefined;
  /** Whether a prefix, a suffix or the like shows that this is a number, and not a string of symbols. */
  readonly isMarked: boolean;
  readonly name?: string | undefined;
}

/** How languages mark a base. Each has a group `digits`, and Verilog's a group `bits`. */
const NOTATIONS: readonly [radix: number, pattern: string][] = [
  [16, `(?:0x|#x|&h|\\$|16\\^\\^|16r|(?<bits>\\d{1,8})? ?'s?h ?)(?<digits>[\\da-f][\\da-f_']*?)${TYPE_SUFFIX}`],
  [16, `(?:x"|16#)(?<digits>[\\da-f_]+)["#]`],
  [16, `(?<digits>\\d[\\da-f]{3,16})h`],
  [2, `(?:0b|#b|&b|2\\^\\^|2r|(?<bits>\\d{1,8})? ?'s?b ?)_?(?<digits>[01][01_']*?)${TYPE_SUFFIX}`],
  [2, `(?<digits>[01][01_]{7,})b`],
  [2, `2#(?<digits>[01_]+)#`],
  [8, `(?:0o|(?<bits>\\d{1,8})?'s?o)(?<digits>[0-7][0-7_]*?)${TYPE_SUFFIX}`],
  [10, `(?<bits>\\d{1,8})?'s?d(?<digits>\\d[\\d_]*)`],
  [10, `(?<digits>[1-9][\\d_']{2,}?)(?=[uiln]|_[ui])${TYPE_SUFFIX}`],
];
const MARKED = NOTATIONS.map(([radix, pattern]) => ({
  radix,
  pattern: new RegExp(`(?<![\\w.'$-])${pattern}(?![\\w.'$])`, 'gi'),
}));

/** Digits alone or after a declaration, perhaps in threes. */
const UNMARKED =
  /^(?:(?<name>[^\n]{1,120}[=:]|#define \w+) *)?["']?(?<digits>[\da-f]+|\d{1,3}(?:[_',]\d{3})+)["']?;?$/i;
/** Binary literals, whose `b` would otherwise pass for a hex digit. */
const BINARY = /^(?:0b[01]+|[01]{8,}b)$/i;
/** A comment, but not `#define` or Scheme's `#x`. */
const COMMENT = new RegExp(`(?!#(?:define|[xb][\\da-f]))(?<![\\da-f])(?:${COMMENTS})`, 'gi');
/** A number alone, whose digits are in groups or wrapped. */
const GROUPED = /^0[xb][\da-f]{4,}\s+(?!0b[01]+\b)[\da-f\s]+$/i;
const NAME = /(\w+)\s*(?::[^=]{0,60})?[=:]|#define\s+(\w+)/;
/** One word, or the end of a declaration. */
const ALONE = /(?:^|[=:]\s*|#define \w+ +)\S{1,20}$/;

const bare = (digits: string): string => digits.replace(/[_',]/g, '').toLowerCase();

function markedIn(line: string): Integer[] {
  const [, variable, macro] = NAME.exec(line.slice(0, 200)) ?? [];
  return MARKED.flatMap(({ radix, pattern }) =>
    Array.from(line.matchAll(pattern), ({ groups }) => {
      const bits = groups!.bits === undefined ? undefined : Number(groups!.bits);
      return { radix, digits: bare(groups!.digits!), bits, isMarked: true, name: variable ?? macro };
    }),
  );
}

/** Whether text has a run of symbols, side by side or each on its own, that must not be passed over. */
function holdsSymbols(text: string): boolean {
  const pieces = text.match(/[\p{L}\d]+/gu) ?? [];
  const runs = pieces.map((piece) => (piece.length === 1 ? piece : ` ${piece} `)).join('');
  return runs.split(' ').some(isRun);
}

/** The constants, and the text around them. A file that also has a run of symbols is taken to have no constants. */
export function integersIn(source: string): { integers: Integer[]; rest: string[] } {
  const comments = source.match(COMMENT) ?? [];
  const code = source
    .replace(COMMENT, '')
    .trim()
    .replace(GROUPED, (number) => number.replace(/\s+/g, ''));
  const plain = UNMARKED.exec(code)?.groups;
  if (plain && !BINARY.test(plain.digits!)) {
    const digits = bare(plain.digits!);
    const radix = /[a-f]|^0/.test(digits) ? 16 : 10;
    return { integers: [{ radix, digits, isMarked: false }], rest: [...comments, plain.name ?? ''] };
  }

  if (!MARKED.some(({ pattern }) => code.search(pattern) >= 0)) return { integers: [], rest: [] };
  const lines = code.split('\n').map((line) => ({ line, found: markedIn(line) }));
  const all = lines.flatMap(({ found }) => found);
  // A number with few digits is a symbol, such as a byte, unless it stands alone.
  const integers = all.filter(
    ({ digits }) => digits.length >= FEWEST_SYMBOLS || (all.length === 1 && ALONE.test(code)),
  );
  const rest = lines.map(({ line, found }) =>
    found.length > 0 ? MARKED.reduce((text, { pattern }) => text.replace(pattern, '…'), line) : line,
  );
  if (holdsSymbols(rest.join('\n'))) return { integers: [], rest: [] };
  return { integers, rest: [...comments, ...rest.filter((line) => /[\p{L}\d]/u.test(line))] };
}
