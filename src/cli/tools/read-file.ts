import { createReadStream, existsSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { InputError, quote } from '../../core/errors.js';
import type { ByteSource } from '../../files/decode.js';
import { unpacked } from '../../infra/unpack.js';

const CHUNK = 1 << 20;

/** Two buffers take turns, so that another core reads the next chunk while this one is worked on. */
async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  const buffers = [new Uint8Array(CHUNK), new Uint8Array(CHUNK)];
  const file = await open(path);
  try {
    for (let turn = 0, next = file.read(buffers[0]!); ;) {
      const { buffer, bytesRead } = await next;
      if (bytesRead === 0) return;
      next = file.read(buffers[++turn % 2]!);
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** `-` is standard input. */
export async function openFile(option: string, path: string): Promise<ByteSource> {
  if (path !== '-' && !existsSync(path)) {
    // A name with no folder and no extension may be the sequence itself.
    const fix = option === 'file' && !/[/\\]|\.[a-z]\w*$/i.test(path) ? { file: undefined, text: path } : undefined;
    throw new InputError(option, `there is no file called ${quote(path)}.`, fix);
  }
  if (path !== '-' && statSync(path).isFile()) return unpacked(() => chunksOf(path));
  // A pipe can be read only once, and a file may take several passes.
  const bytes = await buffer(path === '-' ? process.stdin : createReadStream(path));
  return unpacked(() => [bytes]);
}
