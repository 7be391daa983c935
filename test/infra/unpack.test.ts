import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { unpacked } from '../../src/infra/unpack.js';

it('unpacks gzip from a source that reuses its buffer', async () => {
  const plain = randomBytes(100_000);
  const packed = gzipSync(plain);
  const buffer = Buffer.alloc(1000);
  async function* source() {
    for (let at = 0; at < packed.length; at += buffer.length)
      yield await Promise.resolve(buffer.subarray(0, packed.copy(buffer, 0, at)));
  }
  const chunks = [];
  for await (const chunk of (await unpacked(source))()) chunks.push(chunk);
  expect(Buffer.concat(chunks).equals(plain)).toBe(true);
});
