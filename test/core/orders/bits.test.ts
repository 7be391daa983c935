import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ccr1Rule } from '../../../src/core/orders/ccr1.js';
import { ccr2Rule } from '../../../src/core/orders/ccr2.js';
import { ccr3Rule } from '../../../src/core/orders/ccr3.js';
import { DIRECTIONS } from '../../../src/core/orders/construction.js';
import { grandmamaRule } from '../../../src/core/orders/grandmama.js';
import { fill } from '../../../src/core/orders/chunks.js';
import { plainRun, type Run } from '../../../src/core/orders/shift/rule.js';
import { lfsrRule } from '../../../src/core/orders/lfsr.js';
import { pcr3Rule } from '../../../src/core/orders/pcr3.js';
import { pcr4Rule } from '../../../src/core/orders/pcr4.js';
import { range } from '../../support/oracle.js';

const RULES = { grandmamaRule, pcr3Rule, pcr4Rule, ccr1Rule, ccr2Rule, ccr3Rule, lfsrRule };

it.each(Object.entries(RULES))('the integer path of %s equals the plain one', (_, rule) => {
  const compare = (word: number[], direction: (typeof DIRECTIONS)[number], size: number, count: number) => {
    const board = { n: word.length, k: 2 };
    const made = (run: Run) =>
      Buffer.from(fill(new Uint8Array(count), run(word, direction, Uint8Array.of(7, 200), size)));
    expect(made(rule.fastRun!(board)!).equals(made(plainRun(rule, board)))).toBe(true);
  };
  compare(range(16).fill(0), 'forward', 5000, 2 ** 16);

  // Short patterns give the periodic words, on which ties decide.
  const pattern = fc.array(fc.nat(1), { minLength: 1, maxLength: 32, size: 'max' });
  const n = fc.oneof(fc.integer({ min: 16, max: 32 }), fc.constant(32));
  const size = fc.integer({ min: 1, max: 300 });
  const check = fc.property(pattern, n, fc.constantFrom(...DIRECTIONS), size, (pattern, n, direction, size) => {
    compare(
      range(n).map((i) => pattern[i % pattern.length]),
      direction,
      size,
      400,
    );
  });
  fc.assert(check, { numRuns: 150 });
});
