// The options that say how to read a file are obeyed.
import { describe, expect, it } from 'vitest';
import { find, verify, type VerifyOptions } from '../../src/index.js';
import { greedySequence } from '../support/oracle.js';
import { SAVINGS } from './savings.js';

const GOOD = '0000100110101111';
const BAD = '0000100110101110';

/** Two people with two blocks each, after three trials of practice. Only the last block is spoilt. */
const TRIALS = [
  ['ann', 0, '011'],
  ['ann', 1, GOOD],
  ['ann', 2, GOOD],
  ['bob', 0, '110'],
  ['bob', 1, GOOD],
  ['bob', 2, BAD],
].flatMap(([who, part, bits]) => [...String(bits)].map((cue) => ({ who, part, phase: part ? 'main' : 'warm', cue })));
const NAMES = ['who', 'part', 'phase', 'cue'] as const;

describe.each(
  Object.entries({
    CSV: [NAMES, ...TRIALS.map(Object.values)].join('\n'),
    'JSON records': JSON.stringify({ notes: [{ text: 'none' }, { text: 'yet' }], trials: TRIALS }),
    'JSON columns': JSON.stringify(Object.fromEntries(NAMES.map((name) => [name, TRIALS.map((row) => row[name])]))),
    YAML: TRIALS.map((row) => `- ${NAMES.map((name) => `${name}: ${row[name]}`).join('\n  ')}\n`).join(''),
  }),
)('where and by, in %s,', (_, text) => {
  it.each([
    [
      { where: 'phase=main', by: 'who,part' },
      { valid: false, sequenceCount: 4, length: 64 },
    ],
    [
      { where: 'Who = ANN, part!=0', by: 'part' },
      { valid: true, sequences: [{ name: '1' }, { name: '2' }] },
    ],
    [{ where: 'who=bob,part=1.0' }, { valid: true, sequenceCount: 1 }],
    [
      { where: 'part=1,2', by: 'who' },
      { valid: false, sequences: [{ length: 32 }, { length: 32 }] },
    ],
  ])('obey %j', async (options, facts) =>
    expect(await verify(text, { column: 'cue', ...options })).toMatchObject(facts),
  );

  it('serve find too', async () =>
    expect(await find({ word: '1110', in: text, column: 'cue', where: 'who=bob,part=2' })).toMatchObject({
      offset: 12n,
    }));

  it('say what the file has, if it lacks what they name', async () => {
    await expect(verify(text, { where: 'phase=test' })).rejects.toThrow(
      'leaves no rows. The column “phase” has “warm”, “main”',
    );
    await expect(verify(text, { by: 'subject' })).rejects.toThrow('by: the file has no column');
  });
});

it('takes a value that is once in another case for the same, and two common ones for two', async () => {
  const log = (phase: (i: number) => string) =>
    `phase,i,bit\n${[...GOOD].map((bit, i) => `${phase(i)},${i},${bit}\n`).join('')}`;
  expect(
    await verify(
      log((i) => (i === 5 ? 'Main' : 'main')),
      { where: 'phase=main' },
    ),
  ).toMatchObject({ length: 16 });
  expect(
    await verify(
      log((i) => (i < 6 ? 'A' : 'a')),
      { where: 'phase=a' },
    ),
  ).toMatchObject({ length: 10 });
});

describe('lines', () => {
  it.each(['\n', '\r\n', '\r'])('counts comments and empty lines that end in %j', async (end) => {
    const text = ['# two tries', '', BAD, GOOD.slice(0, 8), '0101', GOOD.slice(8)].join(end);
    expect(await verify(text, { lines: '3' })).toMatchObject({ valid: false, length: 16 });
    expect(await verify(text, { lines: '6-,4', kind: 'text' })).toMatchObject({ valid: true, length: 16 });
  });

  it('counts on through a long file', async () =>
    expect(await verify(`${'0\r\n'.repeat(50_000)}${GOOD}\r\n1\r\n`, { lines: '50001' })).toMatchObject({
      valid: true,
    }));

  it("keeps a table's header", async () => {
    const text = ['# a log', NAMES, ...TRIALS.map(Object.values)].join('\n');
    expect(await verify(text, { lines: '6-21', column: 'cue' })).toMatchObject({ valid: true, length: 16 });
  });
});

it.each([
  [{ lines: '0' }, 'lines: “0” is not a range'],
  [{ lines: '9-5' }, 'is not a range'],
  [{ lines: '2' }, 'begins at 2, but the file has 1 line'],
  [{ where: 'main' }, 'is not a column and a value'],
  [{ where: 'a=b', kind: 'text' }, 'where: was given, but the file has no columns'],
  [{ by: 'a,' }, 'must name one or more columns'],
] as [VerifyOptions, string][])('refuses %j', (options, cause) => expect(verify(GOOD, options)).rejects.toThrow(cause));

it.each(
  Object.entries({
    'labelled lines': `a: ${BAD}\nb: ${GOOD.slice(0, 9)}\n${GOOD.slice(9)}\nc: ${BAD}\n`,
    'YAML lists': `a:\n- ${[...BAD].join('\n- ')}\nb:\n- ${[...GOOD].join('\n- ')}\n`,
    FASTA: `>a\n${BAD}\n>b second\n${GOOD}\n`.replaceAll('0', 'A').replaceAll('1', 'T'),
    constants: 'const uint16_t a = 0x09AE;\nconst uint16_t b = 0x09AF;\n',
    'a script': `a = "${BAD}"\nN = 4\nb = "${GOOD}"\nfor one in b:\n    show(one)\n`,
    'a sketch': `const byte a[] PROGMEM = {${[...BAD]}};\nconst byte b[] PROGMEM = {${[...GOOD]}};\n`,
    'a header below numbers': `x,y\n1,2\na,b\n${[...GOOD].map((bit, i) => `${BAD[i]},${bit}`).join('\n')}`,
  }),
)('column picks by name among %s', async (_, text) => {
  expect(await verify(text, { column: 'b' })).toMatchObject({ valid: true, length: 16, column: 'b' });
  expect(await verify(text, { column: 'a' })).toMatchObject({ valid: false, length: 16, column: 'a' });
});

describe.each([
  ['low load', 'high load'],
  ['go', 'no-go'],
  ['img/a.png', 'img/b.png'],
  ['stimuli/faces/neutral_01.png', 'stimuli/faces/fearful_01.png'],
])('%s and %s are one symbol each', (...names) => {
  const symbols = [...GOOD].map((bit) => names[Number(bit)]);
  it.each([
    ['one to a line', symbols.join('\n')],
    ['between commas', `Order: ${symbols.join(', ')}`],
    ['in a table', `trial,cue\n${symbols.map((symbol, i) => `${i},${symbol}`).join('\n')}`],
  ])('%s', async (_, text) => {
    expect(await verify(text)).toMatchObject({ valid: true, n: 4, k: 2 });
    expect(await verify(text, { alphabet: names.join() })).toMatchObject({ valid: true, alphabet: names });
    expect(await find({ word: symbols.slice(7, 11).join(', '), in: text })).toMatchObject({ offset: 7n });
  });
});

it.each([
  ['tracks', `int tracks[2][16] = {{${[...GOOD]}}, {${[...BAD]}}};`],
  ['ORDERS', `ORDERS = {1: [${[...GOOD]}], 2: [${[...BAD]}]}`],
  ['order', `[[block]]\norder = [${[...GOOD]}]\n[[block]]\norder = [${[...BAD]}]\n`],
])('takes the column %s for all the arrays that have that name', async (column, text) =>
  expect(await verify(text, { column })).toMatchObject({ sequences: [{ valid: true }, { valid: false }] }),
);

it.each([
  ["R Markdown's output", `seq\n##  [1] ${[...GOOD].join(' ')}\n`],
  ['a macro', `#pragma once\n#define CODE "${GOOD}"\n`],
])('reads %s, though it looks like a comment, if its line is asked for', async (_, text) => {
  await expect(verify(text)).rejects.toMatchObject({ fix: { lines: '2' } });
  expect(await verify(text, { lines: '2' })).toMatchObject({ valid: true, length: 16 });
});

it('keeps a # that is a symbol at the start of a line that is asked for', async () =>
  expect(await verify('title\n###a#aaa', { lines: '2', alphabet: '#a' })).toMatchObject({ valid: true, length: 8 }));

it('gives the same answer with the true n, k and alphabet, however a sequence is saved', async () => {
  for (const [name, save] of Object.entries(SAVINGS)) {
    const text = save(greedySequence(3, 3));
    const { alphabet } = await verify(text);
    for (const options of [{ n: 3, k: 3 }, { alphabet }])
      expect(await verify(text, options), name).toMatchObject({ valid: true, n: 3, length: 27 });
  }
});
