import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readOutput } from '../../src/core/parse/options.js';
import { generateView } from '../../src/discord/answers/generate.js';
import { describeError } from '../../src/discord/answers/style.js';
import { generate } from '../../src/index.js';
import { ORDERS, compare, greedyCycle, range, rotations, word } from '../support/oracle.js';
import { viewOf } from '../support/tools.js';

describe('a shift', () => {
  it('is explained by the rotations', async () => {
    expect((await viewOf('/shift word:0121 k:3')).content).toContain(
      [
        '**Previous** `1012`',
        '`0121` fails the rotation test, so the `1` goes to the front as it is (keep).',
        '-# With its leading `0` moved to its end, its rotations are `1210` · `0121` · `1012` · **`2101` (largest)**',
      ].join('\n'),
    );
  });

  it.each(ORDERS)('in %s, says that a word passes the test only if it does', async (order) => {
    const twin = (symbols: number[]) => (order === 'prefer-max' ? symbols : symbols.map((symbol) => 2 - symbol));
    for (const each of greedyCycle(4, 3, order)) {
      const { content } = await viewOf(`/shift word:${each.join('')} k:3 order:${order}`);
      const claims = [...content.matchAll(/`(\d+)` (fails|passes)/g)];
      expect(claims).toHaveLength(2);
      for (const [, text, verdict] of claims) {
        const tested = rotations(twin(word(text))).find(([first]) => first > 0)!;
        expect(rotations(tested).every((other) => compare(other, tested) <= 0)).toBe(verdict !== 'fails');
      }
    }
  });

  it.each([
    ['word:0121 k:3 order:prefer-min', /Previous\*\* `2012`\n.*\(reset\)/],
    ['word:0000 k:3', /Previous\*\* `1000`\n.*\(raise\)\.\n.*\n\*\*Next\*\* `0002`\n.*`0` dropped and `2` added/],
    ['word:0121', /k=3 \(taken from the largest symbol\)/],
    ['word:gattaca alphabet:ACGT', /Word\*\* `GATTACA` · n=7, k=4, prefer-max, alphabet `ACGT`/],
    ['word:000000 order:pcr3', /Offset `0`[^]*Next\*\* `000001`\n-# pcr3: /],
  ])('%s', async (options, answer) => expect((await viewOf(`/shift ${options}`)).content).toMatch(answer));
});

describe('a place', () => {
  it.each([
    ['/at offset:3 n:3 k:3', '… `000222` **▸`122`◂** `021121` …'],
    ['/find word:110 k:2', '… `01` **▸`110`◂** `10` …'],
    ['/at offset:0 n:1', '\n**▸`1`◂**\n'],
    ['/at offset:2 n:6 ring:52', '… `00` **▸`000111`◂** `100111` …'],
  ])('%s is among its neighbours', async (line, shown) => expect((await viewOf(line)).content).toContain(shown));

  it('in a ring has no index, and a word may be missing from it', async () => {
    expect((await viewOf('/at offset:2 n:6 ring:52')).content).not.toMatch(/index|prefer-max/i);
    expect((await viewOf('/find word:111111 ring:52')).content).toMatch(/^\*\*Not found\*\*.*ring of 52/);
  });
});

it('every answer fits a message, and every button its id', async () => {
  const alphabets = fc.constantFrom('01', '`*_|@', '👩‍👩‍👧🇳🇱', '["0-255"]', '****************,________________');
  const check = fc.asyncProperty(
    alphabets,
    fc.constantFrom(1, 5, 9, 17, 40, 256),
    fc.nat(),
    async (alphabet, n, offset) => {
      const place = await viewOf(`/at offset:${offset % 2 ** n} n:${n} alphabet:${alphabet}`);
      const typed = Buffer.concat([...generate({ n, alphabet, start: '-1', length: BigInt(n) })])
        .toString()
        .trim();
      for (const { content, buttons } of [
        place,
        await viewOf(`/shift word:${typed} alphabet:${alphabet}`),
        await viewOf(`/find word:${typed} alphabet:${alphabet}`),
      ]) {
        expect(content.length).toBeLessThanOrEqual(1950);
        for (const { custom_id } of buttons!.flat()) expect(custom_id.length).toBeLessThanOrEqual(100);
      }
    },
  );
  await fc.assert(check, { numRuns: 60 });
});

it('an error leaves room for a suggestion', () =>
  expect(describeError(new Error('*'.repeat(5000))).length).toBeLessThan(1200));

describe('a generated file', () => {
  function summary(options: Parameters<typeof generate>[0]) {
    const text = Buffer.concat([...generate(options)]);
    return generateView(readOutput(options), {
      bytes: text.length,
      sha256: range(64).fill(0).join(''),
      parts: 0,
      text,
    });
  }

  it('is printed too if it is short', () => {
    expect(summary({ n: 3, k: 3 })).toContain('```\n222122021121020120011101000\n```');
    expect(summary({ n: 12 })).not.toContain('```');
    expect(summary({ n: 6, format: 'words' })).not.toContain('```');
  });

  it('stays text if its symbols are backticks', () =>
    expect(summary({ n: 3, alphabet: '`@' })).toContain('\\@\\@\\@\\`\\@\\`\\`\\`'));

  it('says that the start of words is an index', () =>
    expect(summary({ n: 3, format: 'words', start: '2' })).toMatch(/from index `2`[^]*paper's index/));

  it('says when a constant will not do for a bit scan', () => {
    expect(summary({ n: 5, format: 'hex' })).toContain('leading zeros');
    expect(summary({ n: 5, format: 'hex', order: 'prefer-min' })).not.toContain('leading zeros');
  });
});
