import fc from 'fast-check';
import { expect, it } from 'vitest';
import { locate } from '../../../../src/core/orders/fkm/access.js';
import { blocksFrom } from '../../../../src/core/orders/fkm/necklace.js';
import { spellingOf } from '../../../../src/core/formats/spelling.js';
import { Stream, overshootOf } from '../../../../src/core/orders/fkm/stream.js';
import { range } from '../../../support/oracle.js';

const SIZE = 100_000;

/** One byte; three, of which the first two seldom differ; and uneven numbers. */
const SPELLINGS = [
  (symbol: number) => Buffer.of(symbol),
  (symbol: number) => Buffer.from(String.fromCharCode(0x2660 + 3 * symbol)),
  (symbol: number) => Buffer.from(`${symbol ** 2} `),
];

it('the fast generator equals the plain one, from anywhere on any board, in any spelling, and reversed', () => {
  const k = fc.oneof(fc.integer({ min: 2, max: 5 }), fc.integer({ min: 2, max: 256 }));
  const n = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 256 }));
  const offset = fc.oneof(
    fc.bigInt(-100_000n, 100_000n),
    fc
      .bigUint64Array({ minLength: 32, maxLength: 32 })
      .map((parts) => parts.reduce((sum, part) => (sum << 64n) + part)),
  );
  const spelling = fc.tuple(fc.constantFrom(...SPELLINGS), fc.constantFrom('', '\n'));
  const check = fc.property(n, k, offset, spelling, fc.boolean(), (n, k, offset, [spell, lineEnd], wantsReversed) => {
    const within = range(k).map(spell);
    const last = within.map((text) => Buffer.concat([text, Buffer.from(lineEnd)]));
    const { necklace, skip } = locate(offset, { n, k });
    const isReversed = wantsReversed && last[k - 1].length === 1;
    const stream = new Stream(n, spellingOf(within, last), SIZE, isReversed);
    // Tables that were left further on must not show.
    stream.seek({ necklace, skip });
    stream.read();
    stream.seek({ necklace, skip });
    const { bytes, units } = stream.read();

    const plain: number[] = [];
    let count = 0;
    for (const block of blocksFrom(necklace, k)) {
      for (let i = 0; i < block.length; i++) {
        const text = (i === block.length - 1 ? last : within)[block[i]];
        if (count++ >= skip) for (let j = 0; j < text.length; j++) plain.push(text[j]);
      }
      if (count - skip >= units) break;
    }
    expect(count - skip).toBe(units);
    expect(Buffer.from(isReversed ? plain.reverse() : plain).equals(bytes)).toBe(true);
    expect(bytes.length).toBeLessThanOrEqual(SIZE + overshootOf({ n, k }, last[k - 1].length));
  });
  fc.assert(check, { numRuns: 100 });
});
