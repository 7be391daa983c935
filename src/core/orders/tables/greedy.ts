import type { Board } from '../../word.js';
import type { Work } from '../../work.js';
import type { Construction } from '../construction.js';
import { plainCodes } from '../chunks.js';
import { STEPS_PER_REPORT, byTable, readTable } from './table.js';

/** What defines a greedy order. A "tail" is the last n-1 symbols so far, read as a number in base k. */
interface Preferences {
  /** The tail that the sequence starts from, before its first symbol. */
  readonly start: number;
  /** The symbol to append the first time that a tail is reached. Each later visit appends the next symbol, modulo k. */
  readonly firstChoice: (tail: number) => number;
}

/** A span that lies within this many symbols of the start is built by itself, without building the whole table. */
const MAX_PREFIX = 1 << 12;

/** Makes a construction that always appends its most preferred symbol that gives a new word. */
export function byGreedyChoice(preferencesOn: (board: Board) => Preferences): Omit<Construction, 'summary'> {
  function* build({ n, k }: Board, length = k ** n): Work<Uint8Array> {
    if (n === 1) return plainCodes(k);
    const { start, firstChoice } = preferencesOn({ n, k });
    const symbols = new Uint8Array(length);
    const visits = new Uint8Array(k ** (n - 1));
    for (let at = 0, tail = start; at < length; at++) {
      const symbol = (firstChoice(tail) + visits[tail]!++) % k;
      symbols[at] = symbol;
      tail = (tail * k + symbol) % visits.length;
      if (at % STEPS_PER_REPORT === 0) yield at / length;
    }
    return symbols;
  }
  const whole = byTable(build);
  return {
    ...whole,
    *open(span, codes, size) {
      const { n, k, first, count, direction } = span;
      const isShortPrefix = direction === 'forward' && first >= 0n && first + count <= Math.min(MAX_PREFIX, k ** n - 1);
      if (!isShortPrefix) return yield* whole.open(span, codes, size);
      return readTable(yield* build(span, Number(first + count)), span, codes, size);
    },
  };
}
