import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { locate } from '../../../src/core/access.js';
import { generate, next, wordAt, type GenerateOptions } from '../../../src/core/index.js';
import { blocksFrom } from '../../../src/core/necklace.js';
import { readOutput } from '../../../src/core/read/output.js';
import { FORMATS, render, unitsOf } from '../../../src/core/formats/index.js';
import { streamFrom } from '../../../src/core/stream.js';
import {
  ORDERS,
  SHA256_N12_K2,
  boards,
  greedyCycle,
  greedySequence,
  lyndonWords,
  range,
} from '../../support/oracle.js';

const bytes = (options: GenerateOptions) => Buffer.concat([...generate(options)]);
const text = (options: GenerateOptions) => bytes(options).toString();
const spell = (w: readonly number[], k: number) => (k > 36 ? w.join(' ') : w.map((s) => s.toString(36)).join(''));

describe('whole sequences', () => {
  it.each(ORDERS)('equal the greedy %s definition in every format', (order) => {
    for (const { n, k } of boards(5000)) {
      const cycle = greedyCycle(n, k, order);
      const sequence = cycle.map((w) => w[n - 1]);
      const blocks = lyndonWords(n, k).map((w) => (order === 'prefer-min' ? w : w.map((s) => k - 1 - s)));
      expect(text({ n, k, order })).toBe(`${spell(sequence, k)}\n`);
      expect(text({ n, k, order, format: 'linear' })).toBe(`${spell([...sequence, ...sequence.slice(0, n - 1)], k)}\n`);
      expect(text({ n, k, order, format: 'words' })).toBe(cycle.map((w) => `${spell(w, k)}\n`).join(''));
      expect(text({ n, k, order, format: 'lyndon' })).toBe(blocks.map((w) => `${spell(w, k)}\n`).join(''));
    }
  });

  it.each([
    [12, SHA256_N12_K2],
    [24, 'b5cb20ff8893844102506992817a479846bb9b3229bd015017643928bbf3be6d'],
  ])('have the known SHA-256 at n=%d', (n, hash) => {
    expect(createHash('sha256').update(bytes({ n })).digest('hex')).toBe(hash);
  });

  it("equal pwntools' cyclic", () => {
    expect(text({ n: 4, alphabet: 'a-z', order: 'prefer-min', length: 20n })).toBe('aaaabaaacaaadaaaeaaa\n');
  });

  it('go backward across windows', () => {
    const backward = bytes({ n: 23, direction: 'backward' }).subarray(0, -1);
    expect(backward.equals(bytes({ n: 23 }).subarray(0, -1).reverse())).toBe(true);
  });

  it('are written in any alphabet', () => {
    expect(text({ n: 2, alphabet: '👍🏽🇳🇱' })).toBe('🇳🇱🇳🇱👍🏽👍🏽\n');
    expect(text({ n: 2, alphabet: 'heads,tails', format: 'lyndon' })).toBe('tails\ntails heads\nheads\n');
  });
});

describe('slices', () => {
  const slices = fc.record({
    board: fc.constantFrom(...boards(300)),
    order: fc.constantFrom(...ORDERS),
    format: fc.constantFrom(...FORMATS),
    direction: fc.constantFrom('forward' as const, 'backward' as const),
    from: fc.nat(),
    count: fc.integer({ min: 1, max: 700 }),
  });

  it('wrap round the end, and backward is the same slice reversed', () => {
    const check = fc.property(slices, ({ board: { n, k }, from, count, ...rest }) => {
      const size = k ** n;
      const [sequence, cycle] = [greedySequence(n, k, rest.order), greedyCycle(n, k, rest.order)];
      const blockOf = lyndonWords(n, k).flatMap((w, block) => w.map(() => block));
      const steps = range(count + (rest.format === 'linear' ? n - 1 : 0));
      const places = steps.map((i) => (from + size * n + (rest.direction === 'forward' ? i : count - 1 - i)) % size);
      const lines: number[][] = [];
      places.forEach((place, i) => {
        if (rest.format === 'words') lines.push(cycle[place]);
        else if (i === 0 || (rest.format === 'lyndon' && blockOf[place] !== blockOf[places[i - 1]]))
          lines.push([sequence[place]]);
        else lines.at(-1)!.push(sequence[place]);
      });
      const actual = text({ n, k, ...rest, start: BigInt(from % size), length: BigInt(count) });
      expect(actual).toBe(lines.map((line) => `${spell(line, k)}\n`).join(''));
    });
    fc.assert(check, { numRuns: 400 });
  });

  it('can be cut anywhere, into pieces of any size, and still join exactly', () => {
    const check = fc.property(
      slices,
      fc.nat(),
      fc.integer({ min: 1, max: 99 }),
      ({ board, count, ...rest }, at, pieceSize) => {
        const options = { ...board, ...rest, length: BigInt(count) };
        const output = readOutput(options);
        const cut = BigInt(at) % unitsOf(output);
        const parts = [{ to: cut }, { from: cut }].flatMap((part) =>
          Array.from(render(output, { ...part, pieceSize }), (piece) => Buffer.from(piece.bytes)),
        );
        expect(Buffer.concat(parts).toString()).toBe(text(options));
      },
    );
    fc.assert(check, { numRuns: 400 });
  });

  it('start at 10^100 of a sequence of 4^256 symbols', () => {
    const slice = text({ n: 256, k: 4, start: '10^100', length: '1e6' });
    expect(slice).toHaveLength(1_000_001);
    expect(slice.slice(0, 257)).toBe(slice[0] + next(wordAt(10n ** 100n, 256, 4), 4).join(''));
    expect(slice.slice(-257, -1)).toBe(wordAt(10n ** 100n + 999_744n, 256, 4).join(''));
  });
});

it('the fast generator equals the plain one, from anywhere on any board', () => {
  const k = fc.oneof(fc.integer({ min: 2, max: 5 }), fc.integer({ min: 2, max: 256 }));
  const n = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 256 }));
  const offset = fc.oneof(
    fc.bigInt(-100_000n, 100_000n),
    fc
      .bigUint64Array({ minLength: 32, maxLength: 32 })
      .map((parts) => parts.reduce((sum, part) => (sum << 64n) + part)),
  );
  const check = fc.property(n, k, offset, (n, k, offset) => {
    const { necklace } = locate(offset, { n, k });
    const fast = streamFrom(necklace, Uint8Array.from(range(k)), 200_000).next().value;
    const plain = new Uint8Array(fast.length);
    const blocks = blocksFrom(necklace, k);
    for (let at = 0, block; at < plain.length; at += block.length) plain.set((block = blocks.next().value), at);
    expect(Buffer.from(fast).equals(plain)).toBe(true);
  });
  fc.assert(check, { numRuns: 200 });
});
