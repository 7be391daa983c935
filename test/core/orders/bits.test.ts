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

it.each(Object.entries({ grandmamaRule, pcr3Rule, pcr4Rule }))(
  'the packed path of %s equals the plain one',
  (_, rule) => {
    const compare = (word: number[], k: number, size: number, count: number) => {
      const board = { n: word.length, k };
      const codes = Uint8Array.from(range(k), (symbol) => 255 - 9 * symbol);
      const made = (run: Run) => Buffer.from(fill(new Uint8Array(count), run(word, 'forward', codes, size)));
      expect(made(rule.forwardRun!(board)!).equals(made(plainRun(rule, board)))).toBe(true);
    };
    for (const [n, k] of [
      [9, 3],
      [8, 4],
      [6, 7],
      [5, 10],
      [4, 16],
    ])
      compare(range(n).fill(0), k, 5000, k ** n + n);

    const pattern = fc.array(fc.oneof(fc.nat(1), fc.nat(15)), { minLength: 1, maxLength: 16, size: 'max' });
    const k = fc.integer({ min: 3, max: 16 });
    const size = fc.integer({ min: 1, max: 300 });
    const check = fc.property(pattern, k, fc.nat(4), size, (pattern, k, shorter, size) => {
      const n = Math.floor(32 / Math.ceil(Math.log2(k))) - shorter;
      compare(
        range(n).map((i) => pattern[i % pattern.length] % k),
        k,
        size,
        3000,
      );
    });
    fc.assert(check, { numRuns: 200 });
  },
);
