import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { generate, verify, type GenerateOptions } from '../../../src/index.js';
import { describeVerification } from '../../../src/tools/verify/describe.js';

const textOf = (options: GenerateOptions) => String(Buffer.concat([...generate(options)])).trim();
const read = (name: string) => readFileSync(new URL(`../../fixtures/cases/${name}`, import.meta.url));

/** How often each word of n occurs, by plain counting. */
function countsIn(text: string, n: number, isRing: boolean) {
  const line = isRing ? text + text.repeat(n).slice(0, n - 1) : text;
  const counts = new Map<string, number>();
  for (let i = 0; i + n <= line.length; i++)
    counts.set(line.slice(i, i + n), (counts.get(line.slice(i, i + n)) ?? 0) + 1);
  return counts;
}

it('judges trial orders, whole and with two symbols swapped, as plain counting does', async () => {
  const designs = fc.record({
    n: fc.integer({ min: 2, max: 3 }),
    k: fc.integer({ min: 3, max: 5 }),
    times: fc.integer({ min: 1, max: 3 }),
    alternating: fc.boolean(),
  });
  const swaps = fc.option(fc.tuple(fc.nat(), fc.nat()), { freq: 2 });
  const check = fc.asyncProperty(
    designs,
    fc.bigInt(0n, 99n),
    fc.boolean(),
    swaps,
    async (design, seed, isRing, swap) => {
      const { n, k, times, alternating } = design;
      const symbols = [...textOf({ ...design, seed, format: isRing ? 'symbols' : 'linear' })];
      const [i, j] = (swap ?? [0, 0]).map((at) => at % symbols.length);
      [symbols[i], symbols[j]] = [symbols[j], symbols[i]];
      const text = symbols.join('');
      const valid = [...countsIn(text, n, isRing)].every(
        ([word, count]) => count === times && !(alternating && /(.)\1/.test(word)),
      );
      const result = await verify(text, { times, alternating });
      expect(result).toMatchObject({ valid, n, k, form: isRing ? 'cyclic' : 'linear' });
      expect(valid || i !== j).toBe(true);
    },
  );
  await fc.assert(check, { numRuns: 200 });
});

it.each([
  ['two-fold.txt', { times: 2 }, 'each word of 2 occurs exactly twice. To accept it, add --times 2'],
  [
    'no-adjacent-equal.txt',
    { alternating: true },
    'each other word of 5 occurs exactly once. To accept it, add --alternating',
  ],
  ['no-self-trials.txt', { alternating: true }, 'read straight through, no symbol follows itself'],
])('says unasked what %s is, and accepts it with %j', async (name, options, fact) => {
  expect(describeVerification(await verify(read(name)))).toContain(fact);
  expect(describeVerification(await verify(read(name), options))).toMatch(/^Valid: a trial order/);
});

it.each([
  ['012201', { alternating: true }, '2 at offset 2 is followed by itself.'],
  ['012120', { alternating: true }, 'the word 12 occurs more than once; the one too many is at offset 3.'],
  ['0011001', { times: 2 }, 'the length is 7, and 8 (or 9 in linear form) was expected.'],
])('names the flaw of %s with %j', async (text, options, flaw) =>
  expect(describeVerification(await verify(text, options))).toContain(flaw),
);

it('judges an order for each participant of a long table', async () => {
  const design = { n: 2, k: 4, times: 2, alternating: true };
  const rows = [1n, 2n, 3n].flatMap((seed) =>
    [...textOf({ ...design, seed, format: 'linear' })].map((one) => `${seed},${one}`),
  );
  const table = `participant,condition\n${rows.join('\n')}`;
  expect(await verify(table, { times: 2, alternating: true })).toMatchObject({ valid: true, sequenceCount: 3 });
});

it('calls a ring balanced just when counting its words does', async () => {
  const check = fc.asyncProperty(fc.integer({ min: 17, max: 62 }), fc.boolean(), async (length, balanced) => {
    const text = textOf({ ring: BigInt(length), balanced });
    const isEven = [1, 2, 3, 4, 5, 6].every((m) => {
      const counts = [...countsIn(text, m, true).values()];
      return Math.max(...counts) - (counts.length < 2 ** m ? 0 : Math.min(...counts)) <= 1;
    });
    const { traits } = await verify(text, { partial: true });
    fc.pre(![31, 32].includes(length));
    expect(traits).toEqual(isEven ? [{ kind: 'balanced' }] : []);
    expect(isEven || !balanced).toBe(true);
  });
  await fc.assert(check);
});

it('calls a balanced deck a balanced ring, and says which option accepts it', async () => {
  const text = describeVerification(await verify(textOf({ ring: 52n, balanced: true })));
  expect(text).toMatch(/It is a balanced ring[^]*add --partial/);
  expect(text).not.toContain('trial order');
});

it('blames a misspelt name, and not the length', async () => {
  const design = { times: 4, alternating: true };
  const text = textOf({ ...design, n: 2, alphabet: 'easy,medium,hard', seed: 1n }).replace('medium', 'meduim');
  expect(await verify(text, design)).toMatchObject({ k: 3, flaw: { kind: 'stray', symbol: 'meduim' } });
});

it('says that an order in cyclic form was counted round the ring', async () =>
  expect(describeVerification(await verify('012021', { alternating: true }))).toContain(
    'needs its first 1 trial again',
  ));

it('lets no typo and no column of single symbols pass for a ring', async () => {
  const deck = [...textOf({ ring: 52n, balanced: true, alphabet: 'RB' })];
  const options = { n: 6, partial: true };
  expect(await verify(deck.with(51, 'X').join(''), options)).toMatchObject({ flaw: { kind: 'stray', offset: 51 } });
  expect(await verify(deck.with(5, 'R').join('\n'), options)).toMatchObject({ flaw: { kind: 'repeat' } });
  const cards = [...'CSDH'].flatMap((suit) => [...'A23456789TJQK'].map((rank) => rank + suit)).join('\n');
  expect(describeVerification(await verify(cards, options))).toContain('That says little');
});

it('refuses partial with times', () =>
  expect(verify('00110011', { times: 2, partial: true })).rejects.toThrow('partial: does not go with times'));
