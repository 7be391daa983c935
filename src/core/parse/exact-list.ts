// A JSON list, such as ["a-z", ",", " "]: the one way to type an alphabet that holds any symbol and leaves no doubt.
import type { Alphabet } from '../alphabet.js';
import { between, expand, isRange } from './ranges.js';

/** Here a range may have any two ends. */
const ANY_RANGE = /^(.)-(.)$/su;
const SHORTEST_RUN = 5;

function itemsOf(text: string): unknown {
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

/** Nothing if the text is not such a list. */
export function parseExactList(text: string): string[] | undefined {
  const items = text.startsWith('[') && itemsOf(text);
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
