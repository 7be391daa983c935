import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeVerification } from '../../src/tools/verify/describe.js';
import { spellWords } from '../../src/tools/verify/fields.js';
import { KINDS } from '../../src/files/kinds.js';
import { InputError, verify, type VerifyOptions } from '../../src/index.js';
import { greedySequence } from '../support/oracle.js';
import { countWindows } from '../core/verify/count.js';
import { SAVINGS } from './savings.js';

const savings = fc.constantFrom(...Object.values(SAVINGS));
const show = (text: string) => `\`\` ${text} \`\``;

async function outcomeOf(text: string, options: VerifyOptions = {}) {
  try {
    return await verify(text, options);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

it('calls saved symbols valid only if counting their windows does', async () => {
  const board = fc.constantFrom([3, 2], [4, 2], [2, 3], [3, 3]);
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.option(fc.nat())), { maxLength: 3 });
  const check = fc.asyncProperty(savings, board, edits, async (save, [n, k], changes) => {
    const symbols = greedySequence(n, k);
    for (const [at, removed, added] of changes)
      symbols.splice(at % symbols.length, removed, ...(added === null ? [] : [added % k]));
    const result = await outcomeOf(save(symbols));
    if (changes.length === 0) expect(result?.valid, save(symbols)).toBe(true);
    // Each symbol of these boards occurs three times or more, so one edit leaves a file that can be judged.
    if (changes.length === 1) expect(result, save(symbols)).toBeDefined();
    if (!result?.valid) return;
    const lengths = (result.sequences ?? [result]).map(({ length }) => length);
    expect(result.length, save(symbols)).toBe(symbols.length);
    for (const [i, one] of (result.sequences ?? [result]).entries()) {
      const from = lengths.slice(0, i).reduce((sum, length) => sum + length, 0);
      const own = symbols.slice(from, from + one.length);
      const { count, distinct } = countWindows(own, one.n, k, one.form === 'cyclic');
      expect([count, distinct], save(symbols)).toEqual([one.k ** one.n, one.k ** one.n]);
    }
  });
  await fc.assert(check, { numRuns: Number(process.env.RUNS ?? 200) });
});

it('answers or refuses a mangled file, as plain data that fits a message', async () => {
  const scraps = fc.constantFrom(...'[]{}()"\',;:=|\t\n>#.-', '', '0x', '...', '/*', '😀', '__proto__', 'e+99');
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), scraps), { maxLength: 4 });
  const options = fc.record(
    {
      kind: fc.constantFrom(...KINDS),
      n: fc.constantFrom(1, 4, 32),
      k: fc.constantFrom(2, 256),
      column: fc.constantFrom('1', 'cue'),
      partial: fc.boolean(),
    },
    { requiredKeys: [] },
  );
  const check = fc.asyncProperty(savings, edits, fc.oneof(fc.constant({}), options), async (save, changes, given) => {
    let text = save(greedySequence(4, 2));
    for (const [place, removed, added] of changes) {
      const at = place % (text.length + 1);
      text = text.slice(0, at) + added + text.slice(at + removed);
    }
    const result = await outcomeOf(text, given);
    if (!result) return;
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
    expect(spellWords(result).valid).toBe(result.valid);
    expect(describeVerification(result, show)).toMatch(result.valid ? /^Valid/ : /^Not valid/);
  });
  await fc.assert(check, { numRuns: Number(process.env.RUNS ?? 300) });
});

it('fits the longest words and names into a message', async () => {
  const alphabet = ['👩‍👩‍👧‍👦👩', 'x'.repeat(16)];
  const sequence = Array.from({ length: 80 }, (_, i) => alphabet[Number(i % 7 < 3)]);
  const title = `# ${'long title '.repeat(40)}\n`.repeat(30);
  const rows = Array.from({ length: 9 }, (_, i) => `${'name'.repeat(12)}${i}: ${sequence.join(' ')}\n`).join('');
  for (const text of [title + sequence.join(' '), title + rows]) {
    const description = describeVerification(await verify(text, { n: 32, alphabet }), show);
    expect(description.length).toBeLessThanOrEqual(1700);
    expect(description).toContain('Left out:');
  }
});

it('spells the words of a result', async () =>
  expect(spellWords(await verify('AAACACCA'))).toMatchObject({
    flaw: { word: 'AAA', missing: 'CCC' },
    windows: { repeats: [{ word: 'AAA', offsets: [0, 7] }], missing: '1', firstMissing: ['CCC'] },
  }));
