// The shift rules, against plain C that tests for a necklace at each symbol.
import { registerOf } from '../src/core/orders/algebra/polynomial.js';
import { temporaryFolder } from '../test/support/processes.js';
import { compile, race, type Command } from './race.js';

/** The boards are small enough that C takes a few seconds at most. */
const BOARDS = [
  ['pcr3', 28, 2],
  ['grandmama', 26, 2],
  ['pcr4', 26, 2],
  ['ccr1', 26, 2],
  ['ccr2', 26, 2],
  ['ccr3', 26, 2],
  ['lfsr', 26, 2],
  ['pcr3', 13, 4],
  ['pcr3', 8, 10],
  ['pcr4', 13, 4],
  ['pcr4', 8, 10],
  ['grandmama', 13, 4],
  ['grandmama', 8, 10],
] as const;

export async function rules(): Promise<void> {
  const folder = temporaryFolder();
  try {
    const program = compile('rules', folder.path);
    const heats = BOARDS.map(([order, n, k]) => {
      const lags = order === 'lfsr' ? registerOf({ n, k }).taps.map(({ lag }) => lag) : [];
      const yardstick: Command = [program, order, ...[n, k, ...lags].map(String)];
      return [`--order ${order} --n ${n} --k ${k}`, yardstick] as const;
    });
    await race('Against the rules in C', heats);
  } finally {
    folder.remove();
  }
}
