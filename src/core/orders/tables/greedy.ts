import type { Board } from '../../word.js';
import type { Work } from '../../work.js';
import type { Construction } from '../construction.js';
import { plainCodes } from '../chunks.js';
import { STEPS_PER_REPORT, byTable, readTable } from './table.js';

/** A tail is n-1 symbols, read as a number in base k. */
interface Preferences {
  /** The tail before the first symbol. */
  readonly start: number;
  /** The symbol to append on first meeting a tail. Each later meeting appends one more, modulo k. */
  readonly firstChoice: (tail: number) => number;
}

/** This many symbols from the start are made alone, without the rest of the table. */
const OPENING = 1 << 12;

export function byGreed(preferencesOn: (board: Board) => Preferences): Omit<Construction, 'summary'> {
  function* build({ n, k }: Board, length = k ** n): Work<Uint8Array> {
    if (n === 1) return plainCodes(k);
    const { start, firstChoice } = preferencesOn({ n, k });
    const symbols = new Uint8Array(length);
    const meetings = new Uint8Array(k ** (n - 1));
    for (let at = 0, tail = start; at < length; at++) {
      const symbol = (firstChoice(tail) + meetings[tail]!++) % k;
      symbols[at] = symbol;
      tail = (tail * k + symbol) % meetings.length;
      if (at % STEPS_PER_REPORT === 0) yield at / length;
    }
    return symbols;
  }
  const whole = byTable(build);
  return {
    ...whole,
    *open(span, codes, size) {
      const { n, k, first, count, direction } = span;
      const isOpening = direction === 'forward' && first >= 0n && first + count <= Math.min(OPENING, k ** n - 1);
      if (!isOpening) return yield* whole.open(span, codes, size);
      return readTable(yield* build(span, Number(first + count)), span, codes, size);
    },
  };
}
