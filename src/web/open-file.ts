import { damagedGzip, isGzip } from '../files/gzip.js';
import type { ByteSource } from '../files/source.js';

/** Safari cannot iterate over a stream. */
async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  for (let chunk; !(chunk = await reader.read()).done;) yield chunk.value;
}

/** A file's bytes, unpacked if it is gzip. They are streamed for each pass, so the file need not fit in memory. */
export async function openFile(file: File): Promise<ByteSource> {
  const source = Object.assign(() => chunksOf(file.stream()), { size: file.size });
  if (!(await isGzip(source))) return source;
  return async function* () {
    try {
      yield* chunksOf(file.stream().pipeThrough(new DecompressionStream('gzip')));
    } catch (error) {
      throw damagedGzip((error as Error).message.replace(/\.$/, ''));
    }
  };
}
