import { expect, it } from 'vitest';
import { attempt } from '../../src/core/errors.js';
import { InputError, generate, verify, type GenerateOptions } from '../../src/index.js';
import { ORDERS } from '../../src/core/orders/index.js';
import { range } from '../support/oracle.js';

/** Nothing, if the order lacks the board or the format. */
function written(options: GenerateOptions) {
  const text = attempt(() => Buffer.concat([...generate(options)]).toString());
  return text instanceof InputError ? [] : [text];
}

it.each(ORDERS)('finds %s valid in every format that holds the sequence', async (order) => {
  for (const [n, k] of [
    [1, 3],
    [2, 2],
    [3, 2],
    [5, 2],
    [2, 3],
    [3, 3],
  ]) {
    for (const format of ['symbols', 'linear', 'words', 'lyndon', 'hex', 'csv'] as const) {
      for (const text of written({ n, k, order, format, seed: order === 'random' ? 1n : undefined })) {
        expect(await verify(text), text).toMatchObject({ valid: true, n, k });
      }
    }
  }
});

it.each(['symbols', 'linear', 'words', 'csv'] as const)('finds each ring sound as %s', async (format) => {
  for (const ring of range(15).map((i) => i + 17)) {
    for (const text of written({ n: 5, ring: BigInt(ring), format })) {
      expect(await verify(text, { n: 5, partial: true }), text).toMatchObject({ valid: true, n: 5 });
    }
  }
});
