// Infers an alphabet from the symbols that occur, and how often they do.
import { NAMED_ALPHABETS, defaultAlphabet, separatorOf, symbolFinder, type Alphabet } from '../alphabet.js';
import { InputError } from '../errors.js';
import { parseAlphabet } from '../parse/alphabet.js';
import { kOf, type Question, type Tally } from '../series.js';

function namedAlphabet(spellings: readonly string[]): Alphabet | undefined {
  const named = [...NAMED_ALPHABETS.values()].map(parseAlphabet);
  return named.find(
    (alphabet) => alphabet.length === spellings.length && alphabet.every((symbol) => spellings.includes(symbol)),
  );
}

/** Whether symbols look like an alphabet even if each occurs once, as 0 1 2 do. The letters of `None` do not. */
export function isNatural(alphabet: Alphabet): boolean {
  const counts = (value: (symbol: string) => number): boolean =>
    alphabet.every((symbol, i) => value(symbol) - value(alphabet[0]!) === i);
  return (
    counts(Number) ||
    counts((symbol) => (symbol.length === 1 ? parseInt(symbol, 36) : NaN)) ||
    (!/[\p{L}\d]/u.test(alphabet.join('')) && !separatorOf(alphabet)) ||
    namedAlphabet(alphabet) !== undefined
  );
}

/** Sorts symbols into the order that their alphabet most likely has. `spellings` are in order of first appearance. */
function inOrder(spellings: readonly string[]): Alphabet {
  const all = (pattern: RegExp): boolean => spellings.every((spelling) => pattern.test(spelling));
  if (all(/^[+-]?\d+(\.\d*)?(e[+-]?\d+)?$/i)) return spellings.toSorted((a, b) => Number(a) - Number(b));
  if (all(/^(true|false)$/i) || all(/^[\p{Nd}\p{Ll}]$/u) || all(/^[\p{Nd}\p{Lu}]$/u)) return spellings.toSorted();
  // In prefer-max, the default order, symbols first appear from the largest down.
  return namedAlphabet(spellings) ?? spellings.toReversed();
}

/** The alphabet of the k commonest symbols. If k is not given, it is inferred too. */
export function inferAlphabet(
  symbols: readonly Tally[],
  { k, ...question }: Question & { k?: number | undefined } = {},
): Alphabet {
  const size = k ?? kOf(symbols, question);
  const find = symbolFinder(defaultAlphabet(size));
  const fitsDefault = symbols.every(({ spelling }) => find(spelling) !== undefined);
  if (fitsDefault && (k !== undefined || symbols.length < 2)) return defaultAlphabet(size);
  if (symbols.length < size) {
    const count = `has ${symbols.length === 1 ? 'only one symbol' : `${symbols.length} different symbols`}`;
    throw new InputError('file', {
      problem: `${count}, where k is ${size}.`,
      advice: 'Give the alphabet to check it anyway.',
    });
  }
  const commonest = symbols.toSorted((a, b) => b.count - a.count).slice(0, size);
  return inOrder(symbols.filter((symbol) => commonest.includes(symbol)).map(({ spelling }) => spelling));
}
