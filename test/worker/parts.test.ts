import { createHash } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gzipParts, pieceSizeFor } from '../../src/worker/tasks/parts.js';

/** Bytes that gzip cannot shrink, which is the worst case for a part's size. */
const noise = (seed: number, outputLength: number) =>
  createHash('shake256', { outputLength }).update(String(seed)).digest();

it('no part is over the limit, even by a byte, and the parts join to the input', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 100, max: 400 }),
      fc.array(fc.nat(), { minLength: 20 }),
      async (limit, seeds) => {
        const inputs = seeds.map((seed) => noise(seed, 1 + (seed % pieceSizeFor(limit))));
        async function* pieces() {
          for (const bytes of inputs) yield { bytes, units: bytes.length };
        }
        const parts = [];
        for await (const part of gzipParts(pieces(), limit)) parts.push(part);
        const unpacked = parts.map(({ data }) => gunzipSync(data));
        expect(Math.max(...parts.map(({ data }) => data.length))).toBeLessThanOrEqual(limit);
        expect(Buffer.concat(unpacked).equals(Buffer.concat(inputs))).toBe(true);
        expect(parts.map(({ units }) => units)).toEqual(unpacked.map(({ length }) => length));
      },
    ),
    { numRuns: 25 },
  ));
