import { InputError } from '../core/errors.js';
import { damagedGzip, isGzip } from '../files/gzip.js';
import type { ByteSource } from '../files/source.js';

/** A stream reads ahead, and a source may reuse its buffer. */
async function* copiesOf(source: ByteSource): AsyncGenerator<Uint8Array> {
  for await (const chunk of source()) yield Buffer.from(chunk);
}

async function gunzipped(source: ByteSource): Promise<AsyncIterable<Uint8Array>> {
  // Loaded only now, since they would slow the start of every `shiftbot verify`.
  const [{ pipeline }, { createGunzip }] = await Promise.all([import('node:stream'), import('node:zlib')]);
  return pipeline(copiesOf(source), createGunzip({ chunkSize: 1 << 16 }), () => undefined);
}

/** The bytes of a file. If it is gzip they are unpacked, and refused past `maxBytes`. */
export async function unpacked(source: ByteSource, maxBytes = Infinity): Promise<ByteSource> {
  if (!(await isGzip(source))) return source;
  return async function* () {
    const chunks = await gunzipped(source);
    let size = 0;
    try {
      for await (const chunk of chunks) {
        size += chunk.length;
        if (size > maxBytes)
          throw new InputError('file', `unpacks to more than ${Math.floor(maxBytes / 2 ** 20)} MiB.`);
        yield chunk;
      }
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw code?.startsWith?.('Z_') ? damagedGzip(message) : error;
    }
  };
}
