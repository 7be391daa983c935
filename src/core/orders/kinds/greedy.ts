import type { Board } from '../../word.js';
import type { Work } from '../../work.js';
import type { Construction } from '../construction.js';
import { plainCodes } from './chunks.js';
import { STEPS_PER_REPORT, byTable } from './table.js';

/** A tail is n-1 symbols, read as a number in base k. */
interface Preferences {
  /** The tail before the first symbol. */
  readonly start: number;
  /** The symbol to append on first meeting a tail. Each later meeting appends one more, modulo k. */
  readonly firstChoice: (tail: number) => number;
}

export function byGreed(preferencesOn: (board: Board) => Preferences): Omit<Construction, 'summary'> {
  return byTable(function* ({ n, k }): Work<Uint8Array> {
    if (n === 1) return plainCodes(k);
    const { start, firstChoice } = preferencesOn({ n, k });
    const symbols = new Uint8Array(k ** n);
    const meetings = new Uint8Array(k ** (n - 1));
    for (let at = 0, tail = start; at < symbols.length; at++) {
      const symbol = (firstChoice(tail) + meetings[tail]!++) % k;
      symbols[at] = symbol;
      tail = (tail * k + symbol) % meetings.length;
      if (at % STEPS_PER_REPORT === 0) yield at / symbols.length;
    }
    return symbols;
  });
}
