// The first pass over a sequence: what symbols it has, and how many.
import { symbolFinder, type Alphabet } from '../../../core/alphabet.js';
import { InputError, quote } from '../../../core/errors.js';
import { GAP, MAX_HELD, sourceOf, type SymbolStream } from '../../../core/verify/symbols.js';
import { MAX_K } from '../../../core/word.js';
import { BrokenList } from '../../../files/text/chain.js';
import { plainNumber } from '../../../files/numbers.js';
import type { Written } from '../../../files/reading.js';

export interface Survey {
  readonly written: Written;
  readonly length: number;
  /** In the order of their first appearance, with how often each occurs and where it first does. */
  readonly spellings: readonly string[];
  readonly counts: readonly number[];
  readonly firsts: readonly number[];
  /** In a list of words, the first that does not follow the one before. The survey stops there. */
  readonly brokenAt: number | undefined;
  /** The place in `spellings` of each symbol, if the sequence is short enough to hold. */
  readonly ids: Uint8Array | undefined;
}

/** Gives every way of writing a symbol one spelling: the alphabet's own, or else a number's plainest. */
export function speller(alphabet: Alphabet | undefined): (text: string) => string {
  const find = alphabet && symbolFinder(alphabet);
  return (text) => {
    if (/[\p{Cc}\ufffd]/u.test(text)) {
      throw new InputError('file', `is not text in UTF-8 or UTF-16: it holds ${quote(text)}. Save it as UTF-8.`);
    }
    const plain = plainNumber(text);
    return alphabet?.[find!(text) ?? find!(plain) ?? -1] ?? plain;
  };
}

function count(chunk: Uint8Array, counts: Float64Array): void {
  for (let i = 0; i < chunk.length; i++) counts[chunk[i]!]!++;
}

export async function surveyOf(written: Written, spell: (text: string) => string): Promise<Survey> {
  const seen: string[] = [];
  const idOf = (text: string): number => {
    const spelling = spell(text);
    if (!seen.includes(spelling) && seen.push(spelling) > MAX_K) {
      throw new InputError('file', `has more than ${MAX_K} different symbols.`);
    }
    return seen.indexOf(spelling);
  };
  const counts = new Float64Array(MAX_K);
  const firsts: number[] = [];
  let held: Uint8Array[] | undefined = [];
  let length = 0;
  let brokenAt: number | undefined;
  try {
    for await (const chunk of written.open(idOf)) {
      count(chunk, counts);
      for (const id of seen.keys()) if (counts[id]! > 0) firsts[id] ??= length + chunk.indexOf(id);
      length += chunk.length;
      if (length > MAX_HELD) held = undefined;
      held?.push(chunk.slice());
    }
  } catch (error) {
    if (!(error instanceof BrokenList)) throw error;
    brokenAt = error.line;
  }

  // A scanner may ask for the code of a character that then turns out to be part of a longer one.
  const used = [...seen.keys()].filter((id) => counts[id]! > 0).sort((a, b) => firsts[a]! - firsts[b]!);
  const places = Uint8Array.from(seen.keys(), (id) => used.indexOf(id));
  const ids = held && new Uint8Array(length);
  let size = 0;
  for (const chunk of held ?? []) for (const id of chunk) ids![size++] = places[id]!;
  return {
    written,
    length,
    brokenAt,
    ids,
    spellings: used.map((id) => seen[id]!),
    counts: used.map((id) => counts[id]!),
    firsts: used.map((id) => firsts[id]!),
  };
}

/** The symbols of a surveyed sequence, with a gap for each that is not in the alphabet. */
export function streamOf({ written, length, spellings, ids }: Survey, alphabet: Alphabet): SymbolStream {
  const spell = speller(alphabet);
  const symbolOf = (text: string): number => {
    const symbol = alphabet.indexOf(spell(text));
    return symbol < 0 ? GAP : symbol;
  };
  const symbols = spellings.map(symbolOf);
  const hasGaps = alphabet.length <= GAP && symbols.includes(GAP);
  return { open: ids ? sourceOf(ids.map((id) => symbols[id]!)) : () => written.open(symbolOf), length, hasGaps };
}
