import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { FORMATS, bytesOf, noteOn, render } from '../../../src/core/formats/index.js';
import { generate, next, wordAt, type GenerateOptions } from '../../../src/core/index.js';
import { readOutput } from '../../../src/core/parse/options.js';
import { DIRECTIONS } from '../../../src/core/query/slice.js';
import { ORDERS, SHA256_N12_K2, boards, greedyCycle, lyndonWords, range } from '../../support/oracle.js';

const bytes = (options: GenerateOptions) => Buffer.concat([...generate(options)]);
const text = (options: GenerateOptions) => bytes(options).toString();
const spell = (w: readonly number[], k: number) => (k > 36 ? w.join(' ') : w.map((s) => s.toString(36)).join(''));

describe('whole sequences', () => {
  it.each(ORDERS)('equal the greedy %s definition in every format', (order) => {
    for (const { n, k } of boards(2200)) {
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

it('starts at 10^100 of a sequence of 4^256 symbols', () => {
  const slice = text({ n: 256, k: 4, start: '10^100', length: '1e6' });
  expect(slice).toHaveLength(1_000_001);
  expect(slice.slice(0, 257)).toBe(slice[0] + next(wordAt(10n ** 100n, 256, 4), 4).join(''));
  expect(slice.slice(-257, -1)).toBe(wordAt(10n ** 100n + 999_744n, 256, 4).join(''));
});

describe('hex and lookup', () => {
  it('give the classic pair for 32 bits', () => {
    expect(text({ n: 5, order: 'prefer-min', format: 'hex' })).toBe('0x04653ADF\n');
    expect(text({ n: 5, order: 'prefer-min', format: 'lookup' })).toMatch(/^0\n1\n2\n6\n3\n11\n/);
  });

  function scansEveryBit(options: GenerateOptions & { n: number }) {
    const bits = 2 ** options.n;
    const constant = BigInt(text({ ...options, format: 'hex' }));
    const table = text({ ...options, format: 'lookup' }).split('\n');
    const top = (bit: number) => BigInt.asUintN(bits, constant * 2n ** BigInt(bit)) >> BigInt(bits - options.n);
    return range(bits).every((bit) => table[Number(top(bit))] === String(bit));
  }

  it.each([5, 6])('scan every bit by multiplying at n=%d, unless the note says that they cannot', (n) => {
    expect(scansEveryBit({ n, order: 'prefer-min' })).toBe(true);
    for (const order of ['prefer-max', 'prefer-min', 'prefer-same', 'lfsr'] as const) {
      for (const direction of DIRECTIONS) {
        for (const start of range(2 ** n).map(BigInt)) {
          const note = noteOn(readOutput({ n, order, direction, start, format: 'hex' }));
          expect(scansEveryBit({ n, order, direction, start })).toBe(note === undefined);
          if (note) expect(scansEveryBit({ n, order, direction, start: /start (\d+)/.exec(note)![1] })).toBe(true);
        }
      }
    }
  });

  it('write a table of more than one page', () => {
    const output = readOutput({ n: 23, format: 'lookup' });
    const pieces = Array.from(render(output, { from: 7n, to: 2n ** 22n + 9n })).filter(({ units }) => units > 0);
    const offsets = Buffer.from(pieces.at(-1)!.bytes).toString().trim().split('\n');
    const values = offsets.map((offset) => parseInt(wordAt(BigInt(offset), 23, 2).join(''), 2));
    expect(values).toEqual([2 ** 22 + 7, 2 ** 22 + 8]);
  });
});

it('keeps a formula as text in csv, and says so', () => {
  const options = {
    n: 1,
    order: 'prefer-min',
    format: 'csv',
    alphabet: JSON.stringify(['=1+1', '-', '@a', "'-", '"', ',', 'a']),
  } as const;
  expect(text(options)).toBe(`offset,symbol\n0,'=1+1\n1,'-\n2,'@a\n3,''-\n4,""""\n5,","\n6,a\n`);
  expect(noteOn(readOutput(options))).toContain('apostrophe');
});

it.each(FORMATS)('knows about how many bytes %s takes', (format) => {
  for (const options of [{ n: 12 }, { n: 11, alphabet: '♠♥' }, { ring: '3000', alphabet: 'yes,no' }]) {
    if (format === 'lyndon' && options.ring) continue;
    const ratio = Number(bytesOf(readOutput({ ...options, format }))) / bytes({ ...options, format }).length;
    expect(Math.abs(ratio - 1)).toBeLessThan(0.02);
  }
});
