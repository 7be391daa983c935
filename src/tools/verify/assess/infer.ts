import { NAMED_ALPHABETS, defaultAlphabet, separatorOf, symbolFinder, type Alphabet } from '../../../core/alphabet.js';
import { InputError } from '../../../core/errors.js';
import { parseAlphabet } from '../../../core/parse/alphabet.js';
import { isFullLength, nearestN } from '../../../core/verify/length.js';
import { isNumber } from '../../../files/numbers.js';

function namedAlphabet(spellings: readonly string[]): Alphabet | undefined {
  const named = [...NAMED_ALPHABETS.values()].map(parseAlphabet);
  return named.find(
    (alphabet) => alphabet.length === spellings.length && alphabet.every((symbol) => spellings.includes(symbol)),
  );
}

/** Whether symbols look like an alphabet even if each occurs once. The letters of `None` do not. */
export function isNatural(alphabet: Alphabet): boolean {
  const isRun = (value: (symbol: string) => number): boolean =>
    alphabet.every((symbol, i) => value(symbol) - value(alphabet[0]!) === i);
  return (
    isRun(Number) ||
    isRun((symbol) => (symbol.length === 1 ? parseInt(symbol, 36) : NaN)) ||
    (!/[\p{L}\d]/u.test(alphabet.join('')) && !separatorOf(alphabet)) ||
    namedAlphabet(alphabet) !== undefined
  );
}

/** Letters and digits are of one family, and all else of the other. */
export const isSign = (symbol: string): boolean => !/[\p{L}\p{N}]/u.test(symbol);

/** The number of symbols, less a few rare ones if the length or their family says that they are strays. */
function inferK(spellings: readonly string[], counts: readonly number[]): number {
  const sum = (some: readonly number[]): number => some.reduce((total, count) => total + count, 0);
  const length = sum(counts);
  // A symbol is rare if it occurs twice at most, and a quarter as often as the average.
  const isCommon = (count: number): boolean => count > 2 || count * 4 * counts.length > length;
  const common = counts.filter(isCommon);
  const k = common.length;
  const fits = (size: number, symbols: number): boolean =>
    isFullLength(size, { n: nearestN(size, symbols), k: symbols });
  if (k > 1 && (fits(length, k) || fits(sum(common), k))) return k;

  const all = Math.max(counts.length, 2);
  const areNumbers = sum(counts.filter((_, id) => !isNumber(spellings[id]!))) <= 2;
  const isOdd = (spelling: string): boolean => (areNumbers ? !isNumber(spelling) : isSign(spelling));
  const odd = counts.filter((_, id) => isOdd(spellings[id]!));
  const others = counts.filter((_, id) => !isOdd(spellings[id]!));
  const areStrays = others.length > 1 && sum(odd) <= 2 && Math.max(...odd) < Math.min(...others);
  return areStrays && !fits(length, all) ? others.length : all;
}

/** The order that a file's symbols most likely have. */
function arrange(spellings: readonly string[]): Alphabet {
  const all = (pattern: RegExp): boolean => spellings.every((spelling) => pattern.test(spelling));
  if (all(/^[+-]?\d+(\.\d*)?(e[+-]?\d+)?$/i)) return spellings.toSorted((a, b) => Number(a) - Number(b));
  if (all(/^(true|false)$/i) || all(/^[\p{Nd}\p{Ll}]$/u) || all(/^[\p{Nd}\p{Lu}]$/u)) return spellings.toSorted();
  // Prefer-max brings in its symbols from the largest down.
  return namedAlphabet(spellings) ?? spellings.toReversed();
}

/** The alphabet of a file, from its spellings in the order of their first appearance, and how often each occurs. */
export function inferAlphabet(spellings: readonly string[], counts: readonly number[], k?: number): Alphabet {
  const size = k ?? inferK(spellings, counts);
  const find = symbolFinder(defaultAlphabet(size));
  const fitsDefault = spellings.every((spelling) => find(spelling) !== undefined);
  if (fitsDefault && (k !== undefined || spellings.length < 2)) return defaultAlphabet(size);
  if (spellings.length < size) {
    const reason = `has ${spellings.length === 1 ? 'only one symbol' : `${spellings.length} different symbols`}`;
    throw new InputError('file', `${reason}, where k is ${size}. Give the alphabet to check it anyway.`);
  }
  const commonest = [...counts.keys()].sort((a, b) => counts[b]! - counts[a]!).slice(0, size);
  return arrange(spellings.filter((_, id) => commonest.includes(id)));
}
