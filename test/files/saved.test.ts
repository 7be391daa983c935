import { describe, expect, it } from 'vitest';
import { verify } from '../../src/index.js';
import { greedySequence } from '../support/oracle.js';
import { countWindows } from '../core/verify/count.js';
import { SAVINGS } from './savings.js';

const BOARDS = [
  { n: 4, k: 2 },
  { n: 3, k: 3 },
  { n: 2, k: 12 },
];

describe('a sequence and a spoilt copy get the verdicts of counting windows, when saved as', () => {
  it.each(Object.entries(SAVINGS))('%s', async (name, save) => {
    for (const { n, k } of BOARDS) {
      const greedy = greedySequence(n, k);
      const turn = name.length % greedy.length;
      const symbols = [...greedy.slice(turn), ...greedy.slice(0, turn)];
      expect(await verify(save(symbols))).toMatchObject({ valid: true, n, k, length: k ** n, sequenceCount: 1 });

      const spoilt = symbols.with(9, (symbols[9] + 1) % k);
      const { distinct, repeats } = countWindows(spoilt, n, k, true);
      expect(await verify(save(spoilt))).toMatchObject({
        valid: false,
        n,
        k,
        flaw: { kind: 'repeat', offsets: repeats[0].offsets },
        windows: { distinct },
      });
    }
  });
});
