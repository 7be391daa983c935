import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readOutput } from '../../src/core/parse/options.js';
import { HEAD_BYTES, generateView } from '../../src/discord/answers/generate.js';
import { describeError } from '../../src/discord/answers/style.js';
import { verifyView } from '../../src/discord/answers/verify.js';
import { generate } from '../../src/index.js';
import { ORDERS, greedyCycle, range, rotations, word } from '../support/oracle.js';
import { runLine, viewOf, whyOfShift } from '../support/tools.js';

describe('a shift', () => {
  it('leads with both neighbours, and has no other word or number of its working', async () =>
    expect((await viewOf('/shift word:0121 k:3')).content.split('\n')).toEqual([
      '## Previous `1012`',
      '## Next `1210`',
      'Just before and after `0121`.',
      '-# Sequence: n=4, k=3, prefer-max',
    ]));

  describe.each(ORDERS)('in %s, has a Why', (order) => {
    const sign = order === 'prefer-max' ? 1 : -1;
    const sectionsOf = (why: string) => why.split('\n\n').filter((paragraph) => paragraph.startsWith('###'));
    const rowsOf = (section: string) => section.split('```')[1].trim().split('\n');

    it.each([
      [1, 3],
      [2, 4],
      [4, 3],
      [6, 2],
    ])('whose rotations, marks and conclusions are true of every word, n=%d k=%d', async (n, k) => {
      const cycle = greedyCycle(n, k, order).map((each) => each.join(''));
      const zero = String(sign > 0 ? 0 : k - 1);
      const rotationsOf = (text: string) => [...new Set(rotations(word(text)).map((each) => each.join('')))];
      // With no rotation test: a word passes if the sequence meets it before any of its other rotations.
      const passes = (text: string) => rotationsOf(text).every((other) => cycle.indexOf(other) >= cycle.indexOf(text));
      for (const [i, text] of cycle.entries()) {
        const [before, after] = sectionsOf(await whyOfShift(`word:${text} k:${k} order:${order}`));
        for (const section of [before, after]) {
          const [, tested, verdict] = /`(\d+)` \*\*(passes|fails)/.exec(section)!;
          const all = rotationsOf(tested);
          const best = all.toSorted().at(sign > 0 ? -1 : 0);
          const moved = tested.replace(new RegExp(`^(${zero}*)(.*)`), '$2$1');
          const rows = rowsOf(section);
          const marked = (mark: RegExp) => rows.filter((row) => mark.test(row)).map((row) => row.slice(0, n));
          expect([marked(/./), marked(sign > 0 ? /largest/ : /smallest/), marked(/tested|s last/)]).toEqual([
            all,
            [best],
            [moved],
          ]);
          expect([verdict === 'passes', moved === best]).toEqual([passes(tested), passes(tested)]);
          const [, failing] = /`(\d+)` does not/.exec(section) ?? [];
          if (failing) expect(passes(failing)).toBe(false);
        }
        const newSymbol = (section: string) => /(?:becomes|, to) `(\d)`\.$/.exec(section)?.[1];
        expect([
          (newSymbol(before) ?? text.at(-1)) + text.slice(0, -1),
          text.slice(1) + (newSymbol(after) ?? text[0]),
        ]).toEqual([cycle.at(i - 1), cycle[(i + 1) % cycle.length]]);
      }
    });

    it('that is short for a long word, and shows where the marked rotations first differ', () =>
      fc.assert(
        fc.asyncProperty(fc.stringMatching(/^[012]{1,5}$/), fc.integer({ min: 9, max: 700 }), async (unit, times) => {
          const why = await whyOfShift(`word:${unit.repeat(times)}1 k:3 order:${order}`);
          expect(why.length).toBeLessThan(1500);
          for (const section of sectionsOf(why)) {
            const rows = rowsOf(section);
            const [tested, best] = [/tested|s last/, /largest|smallest/].map(
              (mark) => rows.find((row) => mark.test(row))!.split(' ')[0],
            );
            expect(best.localeCompare(tested)).toBe(section.includes('**fails**') ? sign : 0);
            expect(rows.length).toBeLessThanOrEqual(8);
          }
        }),
        { numRuns: 25 },
      ));
  });

  it.each([
    [
      'word:0121 k:3',
      /0121\n1210 ← 0s last\n2101 ← largest\n1012\n[^]*`1211` \*\*fails\*\*, so the `0` stays[^]*offset `41`.*index `44`/,
    ],
    [
      'word:gattaca alphabet:ACGT order:prefer-min',
      /move each `T`.*smallest.*from `A` up to `T`[^]*ACAGATT ← smallest/,
    ],
    ['word:000000 order:pcr3', /^\*\*The sequence\*\* is a cycle of 64 symbols.*simplest shift rule/],
  ])('%s is explained', async (options, why) => expect(await whyOfShift(options)).toMatch(why));

  it.each(['order:pcr3', 'order:grandmama', 'order:lfsr', 'order:random seed:1', 'alternating:true seed:1'])(
    'with %s claims nothing about the rotation test, which that sequence does not follow',
    async (options) => expect(await whyOfShift(`word:0101 k:2 ${options}`)).not.toMatch(/passes|←/),
  );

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
    expect([bad.content, bad.why!].map((text) => text.includes('4 words are missing'))).toEqual([false, true]);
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
      head: text.subarray(0, HEAD_BYTES),
    });
    return `${content}\n${why}`;
  }

  it('is printed too if it is short', () => {
    expect(summary({ n: 3, k: 3 })).toContain('```\n222122021121020120011101000\n```');
  });

  it.each([
    [{ n: 12 }, /^[01]{84}…$/],
    [{ n: 6, format: 'words' }, /^000001\n000011\n000111\n001111\n…$/],
    [{ n: 200, format: 'words', length: '99' }, /^0{84}…$/],
    [{ n: 2, k: 200 }, /^(\d{3} )+…$/],
    [{ n: 11, alphabet: '👩‍👩‍👧🇳🇱' }, /^(👩‍👩‍👧|🇳🇱)+…$/],
  ] as const)('shows its first whole symbols or lines if it is long (%#)', (options, shape) => {
    const shown = summary(options).split('```')[1].trim();
    expect(shown).toMatch(shape);
    expect(
      Buffer.concat([...generate(options)])
        .toString()
        .startsWith(shown.slice(0, -1)),
    ).toBe(true);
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
