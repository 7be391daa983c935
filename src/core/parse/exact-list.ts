// An alphabet typed as a JSON list, such as ["a-z", ",", " "]. This form can hold any symbol, and is never ambiguous.
import type { Alphabet } from '../alphabet.js';
import { between, expand, isRange } from './ranges.js';

/** In a JSON list, a range may run between any two characters. */
const ANY_RANGE = /^(.)-(.)$/su;
/** Fewer consecutive characters than this are listed one by one, and not written as a range. */
const SHORTEST_RUN = 5;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function symbolsOf(item: string): string[] {
  const [, first, last] = ANY_RANGE.exec(item) ?? [];
  if (first && last && first < last) return between(first, last);
  return isRange(item) ? expand(item) : [item];
}

/** Returns undefined if the text is not a JSON list of strings. */
export function parseExactList(text: string): string[] | undefined {
  const items = text.startsWith('[') && parseJson(text);
  if (!Array.isArray(items) || !items.every((item) => typeof item === 'string')) return undefined;
  return items.flatMap(symbolsOf);
}

export function formatExactList(alphabet: Alphabet): string {
  const runs: string[][] = [];
  const codeOf = (symbol: string): number => ([...symbol].length === 1 ? symbol.codePointAt(0)! : NaN);
  for (const symbol of alphabet) {
    const run = runs.at(-1);
    if (run && codeOf(symbol) === codeOf(run.at(-1)!) + 1) run.push(symbol);
    else runs.push([symbol]);
  }
  return JSON.stringify(runs.flatMap((run) => (run.length < SHORTEST_RUN ? run : `${run[0]}-${run.at(-1)}`)));
}
