import { closeSync, createReadStream, existsSync, openSync, readSync, statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { InputError, quote } from '../../core/errors.js';
import { sourceOfBytes, type ByteSource } from '../../files/source.js';
import { unpacked } from '../../infra/unpack.js';

/** A chunk this small is still in the processor's cache when it is worked on. */
const CHUNK = 1 << 18;

function* chunksOf(path: string): Generator<Uint8Array> {
  const chunk = new Uint8Array(CHUNK);
  const file = openSync(path, 'r');
  try {
    for (let size; (size = readSync(file, chunk)) > 0;) yield chunk.subarray(0, size);
  } finally {
    closeSync(file);
  }
}

/** Opens a file, and unpacks it if it is gzip. The path `-` means standard input. */
export async function openFile(option: string, path: string): Promise<ByteSource> {
  if (path !== '-' && !existsSync(path)) {
    // A name with no folder and no extension may be the sequence itself.
    const fix = option === 'file' && !/[/\\]|\.[a-z]\w*$/i.test(path) ? { file: undefined, text: path } : undefined;
    throw new InputError(option, `there is no file called ${quote(path)}.`, fix);
  }
  const stats = path === '-' ? undefined : statSync(path);
  if (stats?.isFile()) return unpacked(Object.assign(() => chunksOf(path), { size: stats.size }));
  // A pipe can be read only once, and a file may take several passes.
  return unpacked(sourceOfBytes(await buffer(stats ? createReadStream(path) : process.stdin)));
}
