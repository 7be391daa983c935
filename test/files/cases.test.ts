// Inputs of the kinds that people bring, each with its right answer.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeVerification } from '../../src/tools/verify/describe.js';
import { findInFile } from '../../src/tools/verify/find.js';
import { verify, type VerifyOptions } from '../../src/index.js';
import { word } from '../support/oracle.js';

const read = (name: string) => readFileSync(new URL(`../fixtures/cases/${name}`, import.meta.url));
const check = (name: string, options?: VerifyOptions) => verify(read(name), options);
const say = async (name: string, options?: VerifyOptions) => describeVerification(await check(name, options));

it.each([
  ['hex-constant.txt', {}, { n: 5, k: 2, kind: 'integer' }],
  ['binary-literal.txt', {}, { n: 5, k: 2, kind: 'integer' }],
  ['decimal-constant.txt', { n: 5, k: 2 }, { n: 5, k: 2, kind: 'integer' }],
  ['numpy-dtype.txt', {}, { n: 4, k: 2, kind: 'list' }],
  ['numpy-wrapped.txt', {}, { n: 6, k: 2, kind: 'list' }],
  ['matlab-continued.txt', {}, { n: 3, k: 3, kind: 'list' }],
  ['index-value.txt', {}, { n: 4, k: 2, kind: 'table', column: '2' }],
  ['trials.csv', {}, { n: 2, k: 3, column: 'condition', leftOut: [{ what: 'column', text: 'trial' }] }],
  ['deck52-good.txt', { partial: true }, { n: 6, k: 2, length: 52 }],
])('%s is valid with %j', async (name, options, facts) => {
  expect(await check(name, options)).toMatchObject({ valid: true, ...facts });
  expect(await say(name, options)).toMatch(/^Valid/);
});

it('one-per-row.csv is three valid sequences', async () => {
  const each = { valid: true, n: 2, k: 3 };
  expect(await check('one-per-row.csv')).toMatchObject({ ...each, sequences: [each, each, each] });
  expect(await say('one-per-row.csv')).toMatch(/^Valid: 3 sequences/);
});

it('probes.fasta is four records that together hold each word of 3 once', async () => {
  const { sequences, together } = await check('probes.fasta');
  expect(sequences?.map(({ name }) => name)).toEqual(['p1', 'p2', 'p3', 'p4']);
  expect(together).toMatchObject({ n: 3, k: 4, count: 64, distinct: 64, missing: '0' });
  expect(await say('probes.fasta')).toContain('each word of 3 exactly once');
});

it.each([
  ['deck52-good.txt', {}, '52 words of 6, which all differ'],
  ['deck52-bad.txt', {}, 'The word RBRBRR repeats in it, at offsets 1 and 20.'],
  ['deck52-bad.txt', { partial: true }, 'the word RBRBRR repeats, at offsets 1 and 20.'],
  ['m-sequence.txt', {}, 'only 00000 is missing'],
  ['m-sequence.txt', {}, '31 words of 5, which all differ'],
  ['pattern-piece.txt', {}, 'The word baa repeats in it, at offsets 3 and 15.'],
  ['repeated-cycle.txt', {}, 'a valid De Bruijn cycle (n=4, k=2), repeated'],
  ['repeated-cycle.txt', { n: 6 }, 'a valid De Bruijn cycle (n=4, k=2), repeated'],
  ['double-stranded.txt', {}, 'each word of 3 or its reverse complement occurs exactly once'],
  ['one-dot.txt', {}, '. at offset 10 is not in the alphabet'],
  ['one-dot.txt', {}, '3 words are missing: 012, 101 and 110.'],
])('%s is not valid with %j, and says “%s”', async (name, options, fact) => {
  const text = await say(name, options);
  expect(text).toMatch(/^Not valid/);
  expect(text).toContain(fact);
});

it.each([
  ['answers-column.csv', {}, { valid: false, column: 'condition', length: 8 }],
  ['answers-column.csv', { alphabet: 'AB' }, { valid: false, column: 'condition' }],
  ['answers-column.csv', { alphabet: '01' }, { valid: true, column: 'correct' }],
  [
    'two-arrays.py',
    {},
    {
      valid: false,
      sequences: [
        { name: 'a', valid: true },
        { name: 'b', valid: false },
      ],
    },
  ],
  [
    'two-subjects.csv',
    {},
    {
      valid: false,
      sequences: [
        { name: 's1', valid: false },
        { name: 's2', valid: false },
      ],
    },
  ],
  ['wrapped-digits.txt', {}, { valid: false, kind: 'text', length: 37, n: 2, k: 6 }],
  ['wrapped-array.c', {}, { valid: false, kind: 'list', length: 17, k: 3 }],
  ['hash-dot.txt', {}, { kind: 'text', length: 256, leftOutCount: 0 }],
  ['m-literal.txt', {}, { valid: false, kind: 'integer', length: 15, traits: [{ kind: 'lacks-one' }] }],
  ['m-literal.txt', { partial: true }, { valid: true, length: 15 }],
  ['blank-index.csv', {}, { valid: true, kind: 'table', n: 2, k: 3 }],
  ['cp1252.csv', {}, { valid: true, n: 2, k: 3, alphabet: ['médium', 'grave', 'aigu'] }],
  ['probes.fastq', {}, { kind: 'fasta', sequenceCount: 8, together: { n: 4, count: 256, missing: '0' } }],
  ['decimal-short.txt', { kind: 'integer' }, { valid: true, n: 4, k: 2 }],
  ['torus.txt', {}, { kind: 'text', form: 'cyclic', length: 16 }],
  ['pulses.sub', {}, { length: 38, alphabet: ['-1500', '-500', '500', '1500'] }],
] as const)('%s with %j is %j', async (name, options, facts) =>
  expect(await check(name, options)).toMatchObject(facts),
);

it('suggests the kind integer for decimal-short.txt', () =>
  expect(check('decimal-short.txt')).rejects.toMatchObject({ fix: { kind: 'integer' } }));

it.each([
  ['.#.#.#..', 'hash-dot.txt', 210],
  ['0x41384141', 'peda-pattern.txt', 112],
  ['face,house', 'events.tsv', 1],
  ['low load,low load,low load,low load', 'two-word-find.csv', 12],
])('finds %s in %s at %i', async (typed, name, offset) =>
  expect((await findInFile(read(name), typed)).first?.offset).toBe(offset),
);

it('finds 10110 in binary-literal.txt at 19', async () =>
  expect(await findInFile(read('binary-literal.txt'), '10110')).toMatchObject({
    word: word('10110'),
    count: 1,
    first: { offset: 19, wraps: false },
  }));

it.each([
  ['catch-row.csv', {}, { valid: false, length: 17, flaw: { kind: 'stray', symbol: 'catch', offset: 5 } }],
  ['catch-row.csv', { column: 'condition' }, { valid: false, length: 17, flaw: { kind: 'stray' } }],
  ['shorter-second.txt', {}, { valid: false, sequences: [{ valid: true }, { name: 'bob', valid: false }] }],
  ['capital-stray.txt', {}, { valid: false, flaw: { kind: 'stray', symbol: 'Green', offset: 2 }, leftOut: [] }],
  ['stray-in-twin.csv', {}, { valid: false, sequences: [{ valid: true }, { name: 'shown', flaw: { symbol: '9' } }] }],
  ['tab-in-cell.csv', {}, { valid: false, column: 'condition', flaw: { kind: 'stray', offset: 1 } }],
  [
    'mixed-alphabets.py',
    { partial: true },
    { valid: false, sequences: [{ valid: true }, { valid: true }, { name: 'third', valid: false }] },
  ],
  ['last-word.txt', {}, { valid: true, n: 4, leftOut: [{ text: 'done' }] }],
  ['four-orders.csv', {}, { valid: true, n: 2, k: 4, sequenceCount: 4 }],
  ['prolific-pid.csv', {}, { valid: true, sequenceCount: 2 }],
  ['nk.csv', { n: 3, k: 4 }, { valid: true, column: 'image' }],
  ['track.toml', { column: 'track' }, { valid: true, n: 4 }],
  ['psychopy-intro-row.csv', {}, { valid: true, column: 'condition', length: 9 }],
  ['rows.json', { n: 2, partial: true }, { valid: false, doubts: [{ fix: { kind: 'rows' } }] }],
] as const)('accounts for all of %s with %j', async (name, options, facts) =>
  expect(await check(name, options)).toMatchObject(facts),
);

it.each([
  ['alphabet-line.txt', { alphabet: 'ABCD' }, /^Not valid for n=2, k=4: [^]*repeats: CD at 12 and 14/],
  ['mixed-alphabets.py', { partial: true }, /^Not valid[^]*\(third\) is not valid/],
  ['four-orders.csv', {}, /^Valid.* read as 4 sequences, one for each row, and not as one sequence of 64 symbols\./],
  [
    'torus.py',
    {},
    /^Not valid as read[^]*4 rows were joined into one sequence\. If it is a grid.*cannot check that\.$/,
  ],
  ['both-strands.fa', { n: 3 }, /32 words are missing[^]*each word of 3 or its reverse complement occurs exactly once/],
])('explains %s with %j', async (name, options, text) => expect(await say(name, options)).toMatch(text));
