// Past a limit the answer is a refusal, and never a verdict on a part of the file.
import { expect, it } from 'vitest';
import { verify } from '../../src/index.js';
import { parseLimiter } from '../../src/jobs/limits.js';

const sourceOf = (text: string, onParse: (bytes: number, lines: number) => void) =>
  Object.assign(() => [Buffer.from(text)], { onParse });

it.each([{}, { lines: '1-' }])("counts the lines that it parses against a host's limit, with %j", async (options) => {
  const limiter = parseLimiter();
  limiter(0, 2_999_990);
  expect(await verify(sourceOf('0011\n'.repeat(20), limiter), { kind: 'rows' })).toMatchObject({ valid: true });
  await expect(verify(sourceOf('- 0\n- 1\n'.repeat(8), limiter), options)).rejects.toThrow('3,000,000 lines');
});

const range = (length: number) => Array.from({ length }, (_, i) => i);
const each = (count: number, write: (i: number) => string, between: string) => range(count).map(write).join(between);
/** A name of letters alone, so that no two columns look alike. */
const nameOf = (i: number) => `x${String(i).replace(/\d/g, (digit) => 'hjkmqtvwyz'[Number(digit)])}`;
const wide = (width: number, name: (i: number) => string, cell: (bit: string, i: number) => string | number) =>
  [each(width, name, ','), ...[...'0011'].map((bit) => each(width, (i) => `${cell(bit, i)}`, ','))].join('\n');

it('reads a table whose header is longer than the usual sample', async () => {
  const name = (i: number) => `participant${'_'.repeat(200)}${i}`;
  expect(await verify(wide(400, name, String))).toMatchObject({ valid: true, kind: 'table', sequenceCount: 400 });
  expect(await verify(wide(400, name, (bit, i) => (i === 399 ? 0 : bit)))).toMatchObject({
    valid: false,
    kind: 'table',
  });
});

it.each([
  ['JSON keys', () => `{${each(20_001, (i) => `"p${i}":[0,0,1,1]`, ',')}}`],
  ['JSON strings', () => `{${each(20_001, (i) => `"p${i}":"00010111"`, ',')}}`],
  ['lines', () => '00010111\n'.repeat(20_001)],
  ['columns', () => wide(20_001, nameOf, String)],
])('refuses more than 20,000 sequences as %s', (_, make) => expect(verify(make())).rejects.toThrow('20,000 sequences'));

it('asks for the column if hundreds could each hold the symbols', () =>
  expect(verify(wide(500, nameOf, (bit, i) => 2 * i + Number(bit)))).rejects.toThrow('too many columns'));
