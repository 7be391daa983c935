import { InputError } from '../core/errors.js';
import { pause } from '../core/work.js';

/**
 * Opens a file's bytes. It is called once for each pass, so that no file has to fit in memory. A chunk need be valid
 * only until the next.
 */
export interface ByteSource {
  (): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** Fills `end` with the file's last bytes, if it has that many, and gives its size. This saves a pass. */
  readonly readEnd?: (end: Uint8Array) => number;
}

/** Enough to see a file's encoding and layout, and little enough to work on between two turns of the event loop. */
export const SAMPLE = 1 << 16;

const SIGNATURES: readonly [start: string, what: string][] = [
  ['\xff\xfe\0\0', 'UTF-32 text'],
  ['\0\0\xfe\xff', 'UTF-32 text'],
  ['PK\x03\x04', 'a ZIP archive or an Office document'],
  ['\xd0\xcf\x11\xe0', 'an Office document'],
  ['\x93NUMPY', 'a binary NumPy array'],
  ['%PDF-', 'a PDF'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
  ['{\\rtf', 'rich text'],
];

function encodingOf(bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const other = SIGNATURES.find(([start]) => head.startsWith(start));
  if (other) throw new InputError('file', `is ${other[1]}. Save it as plain text, in UTF-8 or UTF-16.`);
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  if (head.startsWith('\xfe\xff')) return 'utf-16be';
  // A stray NUL or two, as a C string leaves, does not make a file UTF-16.
  if (!bytes.includes(0) || bytes.filter((byte) => byte === 0).length * 8 < bytes.length) return 'utf-8';
  // Without a byte-order mark, only the right order shows ASCII characters and whole emoji.
  const score = (encoding: string): number =>
    new TextDecoder(encoding).decode(bytes).match(/[\t-~\u{10000}-\u{1ffff}]/gu)?.length ?? 0;
  return score('utf-16le') >= score('utf-16be') ? 'utf-16le' : 'utf-16be';
}

/** The bytes from one offset to another, at most `SAMPLE` at a time, with a turn for the event loop when it is due. */
export async function* chunksOf(source: ByteSource, from = 0, to = Infinity): AsyncGenerator<Uint8Array> {
  let offset = 0;
  for await (const chunk of source()) {
    const end = Math.min(chunk.length, to - offset);
    for (let at = Math.max(from - offset, 0); at < end; at += SAMPLE)
      yield chunk.subarray(at, Math.min(at + SAMPLE, end));
    offset += chunk.length;
    if (offset >= to) return;
    await pause();
  }
}

export async function* textOf(source: ByteSource, encoding = 'utf-8'): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunksOf(source)) {
    await pause();
    yield decoder.decode(chunk, { stream: true });
  }
  yield decoder.decode();
}

export async function firstBytes(source: ByteSource, count: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(count);
  let size = 0;
  for await (const chunk of chunksOf(source, 0, count)) {
    bytes.set(chunk, size);
    size += chunk.length;
  }
  return bytes.subarray(0, size);
}

/** A file in UTF-8 or UTF-16, with or without a byte-order mark, as UTF-8. */
export async function asUtf8(source: ByteSource): Promise<ByteSource> {
  const encoding = encodingOf(await firstBytes(source, SAMPLE));
  if (encoding === 'utf-8') return source;
  return async function* () {
    for await (const text of textOf(source, encoding)) yield new TextEncoder().encode(text);
  };
}
