import { Readable, pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../core/errors.js';
import type { ByteSource } from '../core/files/decode.js';

/** The bytes of a file, unpacked if it is gzip, and refused past `maxBytes`. */
export function unpacked(source: ByteSource, maxBytes = Infinity): ByteSource {
  return async function* () {
    let isGzip = false;
    for await (const chunk of source()) {
      isGzip = chunk[0] === 0x1f && chunk[1] === 0x8b;
      break;
    }
    const chunks = isGzip
      ? pipeline(Readable.from(source()), createGunzip({ chunkSize: 1 << 16 }), () => undefined)
      : source();
    let size = 0;
    try {
      for await (const chunk of chunks as AsyncIterable<Uint8Array>) {
        size += chunk.length;
        if (size > maxBytes)
          throw new InputError('file', `unpacks to more than ${Math.floor(maxBytes / 2 ** 20)} MiB.`);
        yield chunk;
      }
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw code?.startsWith?.('Z_') ? new InputError('file', `is a damaged gzip file (${message}).`) : error;
    }
  };
}
