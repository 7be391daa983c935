// The workbooks were written by openpyxl and XlsxWriter: see make.py beside them.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { find, verify } from '../../src/index.js';

const book = (name: string) => readFileSync(new URL(`../fixtures/workbooks/${name}.xlsx`, import.meta.url));

/** A workbook with its first sheet's XML changed. */
function edited(name: string, edit: (xml: string) => string) {
  const files = unzipSync(book(name));
  const path = 'xl/worksheets/sheet1.xml';
  return zipSync({ ...files, [path]: strToU8(edit(strFromU8(files[path]))) }, { level: 1 });
}

const valid = (name: string) => ({ name, valid: true });

it.each([
  ['trials', {}, { valid: true, n: 2, k: 4, kind: 'table', column: 'condition' }],
  ['trials', { column: '2' }, { valid: true, column: 'condition' }],
  ['styled', {}, { valid: true, alphabet: ['no-go', 'low load', 'house', 'face'] }],
  ['styled', { column: 'is_go' }, { valid: false, alphabet: ['FALSE', 'TRUE'] }],
  ['one-cell', {}, { valid: true, n: 4, k: 2 }],
  ['error-cell', { k: 2 }, { valid: false, flaw: { kind: 'stray', symbol: '#N/A', offset: 8 } }],
  [
    'log',
    { column: 'shown', where: 'phase=main', by: 'who' },
    { valid: true, sequences: [valid('ann'), valid('bob')] },
  ],
  ['log', { column: 'shown', lines: '1,5-20' }, { valid: true, sequenceCount: 1 }],
  ['styled', { lines: '4-19' }, { valid: false, length: 15 }],
  ['people', {}, { valid: true, sequences: [valid('Ann'), valid('Bob')] }],
  ['hidden-flaw', {}, { valid: false, sequences: [valid('Ann'), { name: 'Bob', valid: false }] }],
  ['hidden-flaw', { column: 'condition' }, { valid: false, sequenceCount: 2 }],
  ['hidden-flaw', { column: "'bob'!condition" }, { valid: false, sequenceCount: 1 }],
  [
    'notes',
    { column: 'Trials!' },
    { valid: true, leftOut: expect.arrayContaining([{ what: 'sheet', text: 'Read me' }]) },
  ],
])('%s.xlsx with %j is %j', async (name, options, facts) =>
  expect(await verify(book(name), options)).toMatchObject(facts),
);

it.each([
  ['notes', {}, 'Trials!'],
  ['notes', { column: 'condition' }, 'Trials!condition'],
  ['other-columns', {}, 'Ann!'],
])('asks which sheet of %s.xlsx is meant, with %j', (name, options, column) =>
  expect(verify(book(name), options)).rejects.toMatchObject({ option: 'file', fix: { column } }),
);

it('finds a word in a sheet', async () =>
  expect(await find({ word: '0110', in: book('one-cell') })).toMatchObject({ offset: 6n }));

it('reads a source that reuses its buffer, and lets its errors through', async () => {
  const bytes = book('trials');
  function* source() {
    const buffer = Buffer.alloc(3);
    for (let at = 0; at < bytes.length; at += 3) yield buffer.subarray(0, bytes.copy(buffer, 0, at));
  }
  expect(await verify(source)).toMatchObject({ valid: true });
  function* failing() {
    yield bytes.subarray(0, 100);
    throw new RangeError('The job was cancelled');
  }
  await expect(verify(failing)).rejects.toThrow(RangeError);
});

it.each([
  ['a formula with no value', () => book('formula'), 'never worked out'],
  ['a number of 16 digits', () => book('rounded'), 'Its digits are lost'],
  ['a cell far from the rest', () => book('far-cell'), '1,100,000 cells'],
  ['a malformed address', () => edited('trials', (xml) => xml.replace('r="B2"', "r = 'zzzzzz2'")), '1,100,000 cells'],
  ['a row far below', () => edited('trials', (xml) => xml.replace('r="17"', 'r="1e9"')), '270,000 rows'],
  ['too much XML', () => edited('trials', (xml) => xml.padEnd(2 ** 24)), 'unpacks to more than 16 MiB'],
  ['too many bytes', () => Buffer.concat([book('trials')], 2 ** 23 + 1), 'more than 8 MiB'],
  ['its end cut off', () => book('trials').subarray(0, 1500), 'Save it as CSV'],
  ['broken XML', () => edited('trials', (xml) => xml.replace('</row>', '</c>')), 'cannot read'],
])('refuses a workbook with %s', (_, make, reason) =>
  expect(verify(make())).rejects.toMatchObject({ name: 'InputError', problem: expect.stringContaining(reason) }),
);

const noise = Uint8Array.from({ length: 300 }, (_, i) => (i * i * 31 + i * 7 + (i >> 3)) % 251);

it.each([
  ['another ZIP archive', zipSync({ 'content.xml': strToU8('<office/>') })],
  ['an .xls file', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ['a MATLAB file', Buffer.concat([Buffer.from('MATLAB 5.0 MAT-file'.padEnd(116)), noise])],
  ['binary data', noise],
  ['binary data that is mostly zeros', Buffer.from(Int32Array.from(noise, (byte) => byte % 9).buffer)],
])('tells the owner of %s to save it as CSV', (_, bytes) => expect(verify(bytes)).rejects.toThrow('Save it as CSV'));
