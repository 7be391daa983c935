// Detects a typed alphabet that is ambiguous, because its commas, spaces or dashes could be symbols or syntax.
import { graphemes, type Alphabet } from '../alphabet.js';
import { MAX_K } from '../word.js';
import { LETTER_RANGES, between, expand, isRange } from './ranges.js';

const PUNCTUATION = /[!-/:-@[-`{-~]/;
/** A list item that is clearly one symbol and not a row of them: `heads`, `-1`, `0.5`, `no_go`, `C#` or `\x80`. */
const NAME = /^[+\\-]?[\p{L}\p{N}]+(?:[._/-][\p{L}\p{N}]+)*[#+'%-]?$/u;
/** A comma that is probably a symbol: one at either end of the text, or between a range and punctuation, as in `a-z,.` */
const COMMA_AS_SYMBOL = /^,|,$|.-.,[.;:!?]$/;
/** Text that would be a shorter range, such as `+-0` or `<->`, is taken as three symbols. */
const SHORTEST_ASCII_RANGE = 10;

/** Reads `text` as one symbol for each character, if that is a plausible alternative to the list of `items`. */
export function listAsCharacters(text: string, items: readonly string[]): Alphabet | undefined {
  const isUnusualName = (item: string): boolean =>
    graphemes(item).length > 1 && PUNCTUATION.test(item) && !NAME.test(item) && !isRange(item);
  if (!items.some(isUnusualName) && !COMMA_AS_SYMBOL.test(text)) return undefined;
  const characters = expand(text);
  return new Set(characters).size === characters.length ? characters : undefined;
}

function isLikelyRange(first: string, last: string): boolean {
  if ([...first, ...last].length !== 2 || LETTER_RANGES.test(`${first}-${last}`)) return false;
  const size = last.codePointAt(0)! - first.codePointAt(0)! + 1;
  return size <= MAX_K && size >= (last <= '~' ? SHORTEST_ASCII_RANGE : 2);
}

/** Expands a dash between two signs into a range, as in `!-~`, if the result is a plausible alphabet. */
export function dashAsRange(symbols: Alphabet): Alphabet | undefined {
  const at = symbols.indexOf('-');
  const [first, last] = [symbols[at - 1], symbols[at + 1]];
  if (!first || !last || !isLikelyRange(first, last)) return undefined;
  const ranged = symbols.toSpliced(at - 1, 3, ...between(first, last));
  return new Set(ranged).size === ranged.length ? ranged : undefined;
}
