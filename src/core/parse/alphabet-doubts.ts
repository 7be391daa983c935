// Typed alphabets whose commas, spaces or dashes could be symbols, or could be syntax.
import { graphemes, type Alphabet } from '../alphabet.js';
import { MAX_K } from '../word.js';
import { LETTER_RANGES, between, expand, isRange } from './ranges.js';

const PUNCTUATION = /[!-/:-@[-`{-~]/;
/** `heads`, `-1`, `0.5`, `no_go`, `C#` or `\x80`: nobody means such an item as a row of symbols. */
const NAME = /^[+\\-]?[\p{L}\p{N}]+(?:[._/-][\p{L}\p{N}]+)*[#+'%-]?$/u;
/** As in `a-z,.`, or with nothing on its other side, a comma stands where it would as a symbol. */
const COMMA_AS_SYMBOL = /^,|,$|.-.,[.;:!?]$/;
/** Shorter ones are sets of signs, such as `+-0` and `<->`. */
const SHORTEST_ASCII_RANGE = 10;

/** `text` as a row of characters, if it might be meant so and not as the list of these `items`. */
export function listAsCharacters(text: string, items: readonly string[]): Alphabet | undefined {
  const isOdd = (item: string): boolean =>
    graphemes(item).length > 1 && PUNCTUATION.test(item) && !NAME.test(item) && !isRange(item);
  if (!items.some(isOdd) && !COMMA_AS_SYMBOL.test(text)) return undefined;
  const characters = expand(text);
  return new Set(characters).size === characters.length ? characters : undefined;
}

function isLikelyRange(first: string, last: string): boolean {
  if ([...first, ...last].length !== 2 || LETTER_RANGES.test(`${first}-${last}`)) return false;
  const size = last.codePointAt(0)! - first.codePointAt(0)! + 1;
  return size <= MAX_K && size >= (last <= '~' ? SHORTEST_ASCII_RANGE : 2);
}

/** A row of symbols with its dash taken as a range between signs, such as `!-~`, if that makes an alphabet. */
export function dashAsRange(symbols: Alphabet): Alphabet | undefined {
  const at = symbols.indexOf('-');
  const [first, last] = [symbols[at - 1], symbols[at + 1]];
  if (!first || !last || !isLikelyRange(first, last)) return undefined;
  const ranged = symbols.toSpliced(at - 1, 3, ...between(first, last));
  return new Set(ranged).size === ranged.length ? ranged : undefined;
}
