// "Not valid" owns up to a reading that may be wrong, and no suggestion leads to a wrong verdict.
import { describe, expect, it } from 'vitest';
import { findView } from '../../src/discord/answers/find.js';
import { verifyView } from '../../src/discord/answers/verify.js';
import { InputError, find, verify, type VerifyOptions } from '../../src/index.js';
import { describeVerification } from '../../src/tools/verify/describe.js';
import { findInFile } from '../../src/tools/verify/find.js';
import { greedySequence } from '../support/oracle.js';
import { LOGS } from './logs.js';
import { SAVINGS } from './savings.js';

const NAMES = ['face', 'house', 'car', 'tool'];
const GOOD = '0000100110101111';
const named = (symbols: number[]) => symbols.map((symbol) => NAMES[symbol] ?? 'catch');

/** A sequence, and the same with two symbols swapped, with one dropped, and with a stray. */
function versionsOf(n: number, k: number) {
  const symbols = greedySequence(n, k);
  return [
    symbols,
    symbols.with(0, symbols[n]).with(n, symbols[0]),
    symbols.toSpliced(4, 1),
    symbols.toSpliced(5, 0, 9),
  ];
}

/** The answer after following the first suggestion, if there is one. */
async function followed(file: string | Uint8Array) {
  const fix = await verify(file).then(
    ({ doubts }) => doubts[0]?.fix,
    (error) => (error instanceof InputError ? error.fix : Promise.reject(error as Error)),
  );
  return { fix, ...(await verify(file, fix)) };
}

const counted = (rows: string[], header = 'trial,condition') =>
  `${header}\n${rows.map((row, i) => `${i + 1},${row}\n`).join('')}`;

describe('one suggestion leads to the right verdict on', () => {
  it.each(Object.entries(LOGS))('a log from %s', async (name, log) => {
    const people = name.includes('two') ? 2 : 1;
    for (const [i, symbols] of versionsOf(3, 3).entries()) {
      const result = await followed(log(named(symbols), named([0, 1, 1, 2])));
      expect(result, `version ${i}`).toMatchObject({ valid: i === 0, length: people * symbols.length, k: 3 });
    }
  });

  it.each([
    ['a heading that is no usual name', (s) => `emotion\n${named(s).join('\n')}\n`, { lines: '2-' }],
    ['a session', (s) => `>>> s\n[${s.join(', ')}]\n>>> len(s)\n${s.length}\n`, { lines: '2' }],
    ['a matrix in LaTeX', (s) => `\\begin{pmatrix}\n${s.join(' & ')}\n\\end{pmatrix}\n`, { alphabet: '012' }],
    [
      'rows for fixation',
      (s) => counted(named(s).flatMap((name) => ['fixation', name])),
      { where: 'condition!=fixation' },
    ],
    [
      'a first phase',
      (s) =>
        counted(
          [...named([0, 1, 1, 2, 0]).map((one) => `a,${one}`), ...named(s).map((one) => `b,${one}`)],
          'trial,phase,condition',
        ),
      { where: 'phase=b' },
    ],
  ] as [string, (symbols: number[]) => string, VerifyOptions][])('%s', async (_, save, fix) => {
    const [whole, ...spoilt] = versionsOf(3, 3);
    expect(await followed(save(whole))).toMatchObject({ fix, valid: true, length: 27 });
    for (const symbols of spoilt) expect((await followed(save(symbols))).valid, save(symbols)).toBe(false);
  });

  it('people whose blocks are a symbol short', async () => {
    const rows = ['ann,x', 'ann,y', 'ann,z', 'bob,x', 'bob,y', 'bob,z'].flatMap((key) =>
      named(versionsOf(3, 3)[2]).map((one) => `${key},${one}`),
    );
    const result = await followed(counted(rows, 'trial,subject,list,condition'));
    expect(result).toMatchObject({ fix: { by: 'subject,list' }, valid: false, sequenceCount: 6, doubts: [] });
  });
});

it('has no doubt of two swapped symbols, and no suggestion that makes a spoilt sequence valid, however it is saved', async () => {
  const [, swapped, dropped, strayed] = versionsOf(3, 3);
  for (const [name, save] of Object.entries(SAVINGS)) {
    expect((await verify(save(swapped))).doubts, name).toEqual([]);
    for (const symbols of [dropped, strayed]) expect((await followed(save(symbols))).valid, name).toBe(false);
  }
});

it.each([
  ['a stray', '0 0 0 0 1 0 0 1 x 1 0 1 0 1 1 1 1', '“x” was taken for a stray'],
  [
    'a length that is far from full',
    counted(named([...GOOD, 0, 0, 1, 0, 1, 1, 0].map(Number))),
    'No sequence with k=2 has 23',
  ],
  [
    'columns that were put together',
    counted(
      [...GOOD].map((bit, i) => `${bit},${i % 2}`),
      'i,left,right',
    ),
    '“left” and “right” were each',
  ],
  [
    'a label beside one that names a sequence',
    `seq: ${GOOD}\nquery: 0010111\n`,
    '“query” was taken for a sequence too',
  ],
  ['digits that were taken for a number', '1122090210', 'taken for one number'],
  [
    'blocks of different lengths',
    counted(
      [...'011010001011100011100'].map((bit, i) => `${(i + 3) >> 3},${bit}`),
      'i,block,bit',
    ),
    'of different lengths',
  ],
])('doubts %s', async (_, text, reason) => {
  const result = await verify(text);
  expect(result.doubts).toMatchObject([{ text: expect.stringContaining(reason) }]);
  expect(describeVerification(result)).toMatch(/^Not valid as read[^]*As read, it (begins|is) “/);
});

it.each([
  ['one unbroken line of any length', 'BRBRBRRRBBRRRBRRBBBRBRBR', {}],
  ['a stray, once the alphabet is given', '0001x0111', { alphabet: '01' }],
  ['a trial order', counted(named([...'001021122001122021'].map(Number))), {}],
  ['a length that is one short', counted(named([...GOOD.slice(1)].map(Number))), {}],
])('does not doubt %s', async (_, text, options) =>
  expect(await verify(text, options)).toMatchObject({ valid: false, doubts: [] }),
);

it.each(['jsPsych with a timeline', 'jsPsych as CSV'])('keeps every trial of a trial order in %s', async (name) => {
  const log = LOGS[name](named([...'0010211220011220210'].map(Number)), named([0, 1, 1, 2]));
  const { fix } = await followed(log);
  expect(await verify(log, { ...fix, times: 2 })).toMatchObject({ valid: true, form: 'linear', length: 19 });
});

it('suggests leaving out no symbols, though those that remain would have a full length', async () => {
  const rows = versionsOf(3, 4)[3].map((symbol) => `${NAMES[symbol] ?? 'catch'},${'fj'[symbol % 2]}`);
  expect((await followed(counted(rows, 'trial,condition,corrAns'))).fix).toBeUndefined();
});

it('suggests a column that is named like a response, if it alone is valid', async () => {
  const [whole, swapped] = versionsOf(3, 3);
  const log = (symbols: number[]) =>
    counted(
      named(symbols).map((one, i) => `${'LMR'[i % 3]},${one}`),
      'trial,hand,response',
    );
  expect(await followed(log(whole))).toMatchObject({ fix: { column: 'response' }, valid: true });
  expect(await verify(log(swapped))).toMatchObject({ valid: false, doubts: [] });
});

it('suggests leaving out no lone trial, even the first', async () =>
  expect(await followed(counted(named([9, ...GOOD].map(Number))))).toMatchObject({ valid: false, fix: undefined }));

it('suggests no lines that would leave out a short second sequence', async () =>
  expect(await followed(`seq = "${GOOD}"\nother = "0001011"\n`)).toMatchObject({ valid: false, fix: undefined }));

it('gives a refusal the lines that can be read', async () => {
  const text = `C:\\Users\\ann> debruijn 2 4\n${GOOD}\n`;
  expect(await followed(text)).toMatchObject({ valid: true, length: 16 });
});

describe('a file with a heading that is taken for a symbol', () => {
  const text = `_@everyone_\n${named([...GOOD].map(Number)).join('\n')}\n`;

  it('makes find doubt its offset', async () => {
    const { offset, doubts } = await find({ word: 'face,house', in: text });
    expect([offset, doubts![0].fix]).toEqual([4n, { lines: '2-' }]);
    expect(await find({ word: 'face,house', in: text, ...doubts![0].fix })).toMatchObject({ offset: 3n, doubts: [] });
  });

  it("shows in chat what to try, and keeps the file's text as text", async () => {
    const verdict = verifyView(await verify(text)).content;
    expect(verdict).toMatch(/^## ⚠️ Not valid as read\n[^]*\nTry it again with `lines:2-` in `\/verify`\n/);
    const search = findView(await findInFile(text, 'face,house')).content;
    expect(search).toContain('Try it again with `lines:2-`');
    for (const content of [verdict, search]) expect(content).toContain('it begins “\\_\\@everyone\\_”, “face”');
  });
});
