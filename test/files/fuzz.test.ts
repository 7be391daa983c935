import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeVerification } from '../../src/tools/verify/describe.js';
import { spellWords } from '../../src/tools/verify/fields.js';
import { KINDS } from '../../src/files/kinds.js';
import { InputError, verify, type VerifyOptions } from '../../src/index.js';
import { greedySequence } from '../support/oracle.js';
import { countWindows } from '../core/verify/count.js';
import { SAVINGS } from './savings.js';

const savings = fc.constantFrom(...Object.values(SAVINGS));
const wording = { show: (text: string) => `\`\` ${text} \`\``, options: JSON.stringify };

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

describe('nothing is valid that has, between its first symbol and its last,', () => {
  // Either end of a linear form could be lost, and leave a valid cycle.
  const sequences = fc.constantFrom([3, 2], [4, 2], [2, 4], [3, 3]).chain(([n, k]) => {
    const cycle = greedySequence(n, k);
    return fc.constantFrom(cycle, [...cycle, ...cycle.slice(0, n - 1)]);
  });
  const numRuns = Number(process.env.RUNS ?? 200);

  it('a stray symbol', async () => {
    const check = fc.asyncProperty(savings, sequences, fc.nat(), async (save, symbols, place) => {
      const text = save(symbols.toSpliced(1 + (place % (symbols.length - 1)), 0, 9));
      expect((await outcomeOf(text))?.valid, text).not.toBe(true);
    });
    await fc.assert(check, { numRuns });
  });

  it('a line with a stray word, or with a second sequence that is spoilt', async () => {
    const lines = fc.constantFrom('catch', 'Green', 'X', '000010011010111', '0 0 0 1 0 1 1 0', 'bob: 0001011');
    const check = fc.asyncProperty(savings, sequences, lines, fc.nat(), async (save, symbols, line, place) => {
      const saved = save(symbols).split('\n');
      const lineOf = (index: number) =>
        save(symbols.with(index, symbols.at(index)! ^ 1))
          .split('\n')
          .findIndex((other, i) => other !== saved[i]);
      const [first, last] = [lineOf(0), lineOf(-1)];
      fc.pre(last > first);
      const text = saved.toSpliced(first + 1 + (place % (last - first)), 0, line).join('\n');
      expect((await outcomeOf(text))?.valid, text).not.toBe(true);
    });
    await fc.assert(check, { numRuns });
  });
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
      lines: fc.constantFrom('2-', '1,3-9'),
      where: fc.constantFrom('1!=0', 'cue=A'),
      by: fc.constant('1'),
    },
    { requiredKeys: [] },
  );
  const outcomes = { valid: 0, notValid: 0, refused: 0 };
  const check = fc.asyncProperty(savings, edits, fc.oneof(fc.constant({}), options), async (save, changes, given) => {
    let text = save(greedySequence(4, 2));
    for (const [place, removed, added] of changes) {
      const at = place % (text.length + 1);
      text = text.slice(0, at) + added + text.slice(at + removed);
    }
    const result = await outcomeOf(text, given);
    outcomes[result ? (result.valid ? 'valid' : 'notValid') : 'refused']++;
    if (text === save(greedySequence(4, 2)) && Object.keys(given).length === 0) expect(result?.valid, text).toBe(true);
    if (!result) return;
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
    expect(spellWords(result).valid).toBe(result.valid);
    expect(describeVerification(result, wording)).toMatch(result.valid ? /^Valid/ : /^Not valid/);
  });
  const numRuns = Number(process.env.RUNS ?? 300);
  await fc.assert(check, { numRuns });
  // To refuse everything would be one way to pass.
  for (const count of Object.values(outcomes)) expect(count, JSON.stringify(outcomes)).toBeGreaterThan(numRuns / 20);
});

it('fits the longest words and names into a message', async () => {
  const alphabet = ['👩‍👩‍👧‍👦👩', 'x'.repeat(16)];
  const sequence = Array.from({ length: 80 }, (_, i) => alphabet[Number(i % 7 < 3)]);
  const title = `# ${'long title '.repeat(40)}\n`.repeat(30);
  const rows = Array.from({ length: 9 }, (_, i) => `${'name'.repeat(12)}${i}: ${sequence.join(' ')}\n`).join('');
  for (const text of [title + sequence.join(' '), title + rows]) {
    const description = describeVerification(await verify(text, { n: 32, alphabet }), wording);
    expect(description.length).toBeLessThanOrEqual(1700);
    expect(description).toContain('Left out:');
  }
});

it('spells the words of a result', async () =>
  expect(spellWords(await verify('AAACACCA'))).toMatchObject({
    flaw: { word: 'AAA', missing: 'CCC' },
    windows: { repeats: [{ word: 'AAA', offsets: [0, 7] }], missing: '1', firstMissing: ['CCC'] },
  }));
