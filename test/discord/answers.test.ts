import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readOutput } from '../../src/core/parse/options.js';
import { generateView } from '../../src/discord/answers/generate.js';
import { describeError } from '../../src/discord/answers/style.js';
import { verifyView } from '../../src/discord/answers/verify.js';
import { generate } from '../../src/index.js';
import { ORDERS, compare, greedyCycle, range, rotations, word } from '../support/oracle.js';
import { runLine, viewOf, whyOfShift } from '../support/tools.js';

describe('a shift', () => {
  it('leads with both neighbours, and has no other word or number of its working', async () =>
    expect((await viewOf('/shift word:0121 k:3')).content.split('\n')).toEqual([
      '## Previous `1012`',
      '## Next `1210`',
      'Just before and after `0121`.',
      '-# Sequence: n=4, k=3, prefer-max',
    ]));

  it.each(ORDERS)('in %s, calls a word a door only if the sequence enters its loop there', async (order) => {
    const cycle = greedyCycle(4, 3, order);
    const loopOf = (symbols: number[]) => String(rotations(symbols).sort(compare)[0]);
    const doors = cycle.filter((each, i) => cycle.findIndex((other) => loopOf(other) === loopOf(each)) === i);
    for (const each of cycle) {
      const why = await whyOfShift(`word:${each.join('')} k:3 order:${order}`);
      const claims = [...why.matchAll(/`(\d+)` is (a|no) door/g)];
      expect(claims).toHaveLength(2);
      for (const [, text, verdict] of claims)
        expect(doors.some((door) => compare(door, word(text)) === 0)).toBe(verdict === 'a');
    }
  });

  it.each([
    ['word:0121 k:3', /`1211` is no door.*`2111`. So the `0` stays[^]*`2101`[^]*Offset\*\* `41`.*Index\*\* `44`/],
    ['word:0121 k:3 order:prefer-min', /Previous `2012`.*a `2` goes to the front instead/],
    ['word:0000 k:3', /Next `0002`.*`0002` is a door[^]*Previous `1000`.*`1` goes to the front/],
    ['word:000000 order:pcr3', /^\*\*The sequence\*\* is a cycle of 64 symbols.*simplest shift rule/],
  ])('%s is explained', async (options, why) => expect(await whyOfShift(options)).toMatch(why));

  it.each([
    ['word:0121', /k=3 \(taken from the largest symbol\)/],
    ['word:gattaca alphabet:ACGT', /`GATTACA`[^]*n=7, k=4, prefer-max, alphabet `ACGT`/],
    ['word:O12l', /looks like a digit.*`0121`/],
  ])('%s', async (options, answer) => expect((await viewOf(`/shift ${options}`)).content).toMatch(answer));

  it.each(['word:O121 k:25', 'word:oil', 'word:O1a1'])('%s has no mistyped digit', async (options) =>
    expect((await viewOf(`/shift ${options}`)).content).not.toContain('Did you mean'),
  );
});

describe('a verdict', () => {
  const viewOn = async (options: string) => verifyView((await runLine(`/verify ${options}`)).answer as never);

  it('has a mark and a colour, says what was read, and keeps the counts for Why', async () => {
    const [good, bad] = [await viewOn('text:00010111'), await viewOn('text:0000100110101101')];
    expect(good.content).toMatch(/^## ✅ Valid\nA De Bruijn sequence.*\n-# Read 8 symbols/);
    expect(bad.content).toMatch(/^## ❌ Not valid\nFor n=4, k=2: the word `0110` repeats/);
    expect(good.accent).not.toBe(bad.accent);
    expect([bad.content, bad.why!].map((text) => text.includes('only 12 are different'))).toEqual([false, true]);
  });

  it.each([
    ['text:0000100110101101', '\n… `01001101` **▸`0110`◂** `1`\n-# The flaw is marked, at offset 11.\n'],
    ['text:00010110', '\n`0001011` **▸`000`◂**\n-# The flaw is marked, at offset 7. It runs over the end'],
    ['text:00012111 alphabet:01', '\n`0001` **▸`2`◂** `111`\n'],
  ])('on %s shows the flaw in place', async (options, shown) =>
    expect((await viewOn(options)).content).toContain(shown),
  );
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
    expect((await viewOf('/find word:111111 ring:52')).content).toMatch(/^## ❌ Not found[^]*ring of 52/);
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
    const { content, why } = generateView(readOutput(options), {
      bytes: text.length,
      sha256: range(64).fill(0).join(''),
      parts: 0,
      text,
    });
    return `${content}\n${why}`;
  }

  it('is printed too if it is short', () => {
    expect(summary({ n: 3, k: 3 })).toContain('```\n222122021121020120011101000\n```');
    expect(summary({ n: 12 })).not.toContain('```');
    expect(summary({ n: 6, format: 'words' })).not.toContain('```');
  });

  it('stays text if its symbols are backticks', () =>
    expect(summary({ n: 3, alphabet: '`@' })).toContain('\\@\\@\\@\\`\\@\\`\\`\\`'));

  it('says that the start of words is an index', () =>
    expect(summary({ n: 3, format: 'words', start: '2' })).toMatch(/from index `2`[^]*paper's number/));

  it('says when a constant will not do for a bit scan', () => {
    expect(summary({ n: 5, format: 'hex' })).toContain('leading zeros');
    expect(summary({ n: 5, format: 'hex', order: 'prefer-min' })).not.toContain('leading zeros');
  });
});
