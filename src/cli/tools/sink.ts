// Where a sequence's bytes go: standard output or a file, plain or as gzip.
import { once } from 'node:events';
import { closeSync, openSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';

export interface Sink {
  /** The caller may reuse the bytes once the write has finished. */
  write(bytes: Uint8Array): void | Promise<void>;
  close(): void | Promise<void>;
}

export const STDOUT = 1;
/** The default, level 6, compresses a third better but is ten times slower. */
export const GZIP_OPTIONS = { level: 1, chunkSize: 1 << 18 };

const pause = new Int32Array(new SharedArrayBuffer(4));

export const isGzip = (path: string | undefined): boolean => /\.gz$/i.test(path ?? '');

/** Writes straight to the descriptor: a stream would need a fresh buffer for every piece. */
function writeAll(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(fd, bytes, at);
    } catch (error) {
      // Another program may have left the pipe non-blocking.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(pause, 0, 0, 1);
    }
  }
}

async function gzipSink(fd: number): Promise<Sink> {
  const gzip = (await import('node:zlib')).createGzip(GZIP_OPTIONS);
  const packed: Buffer[] = [];
  gzip.on('data', (bytes: Buffer) => packed.push(bytes));
  const flush = (): void => packed.splice(0).forEach((bytes) => writeAll(fd, bytes));
  return {
    write: (bytes) => new Promise((resolve) => gzip.write(bytes, resolve)).then(flush),
    async close() {
      await once(gzip.end(), 'end');
      flush();
      closeSync(fd);
    },
  };
}

/** A Windows console reads a descriptor's bytes in its own code page. Node's stream converts them from UTF-8. */
const writeToTerminal = (bytes: Uint8Array): Promise<void> =>
  new Promise((resolve) => process.stdout.write(bytes, () => resolve()));

export async function openSink(path: string | undefined): Promise<Sink> {
  if (path === undefined)
    return { write: isatty(STDOUT) ? writeToTerminal : (bytes) => writeAll(STDOUT, bytes), close: () => undefined };
  const fd = openSync(path, 'w');
  return isGzip(path) ? gzipSink(fd) : { write: (bytes) => writeAll(fd, bytes), close: () => closeSync(fd) };
}
