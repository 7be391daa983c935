import { InputError } from '../errors.js';

/** Opens a file's bytes. It is called once for each pass, so that no file has to fit in memory. */
export type ByteSource = () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Enough to see a file's encoding and layout, and little enough to work on between two turns of the event loop. */
export const SAMPLE = 1 << 16;

const SIGNATURES: readonly [start: string, what: string][] = [
  ['\xff\xfe\0\0', 'UTF-32 text'],
  ['\0\0\xfe\xff', 'UTF-32 text'],
  ['PK\x03\x04', 'a ZIP archive or an Office document'],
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
  if (bytes.filter((byte) => byte === 0).length * 8 < bytes.length) return 'utf-8';
  // Without a byte-order mark, only the right order shows ASCII characters and whole emoji.
  const score = (encoding: string): number =>
    new TextDecoder(encoding).decode(bytes).match(/[\t-~\u{10000}-\u{1ffff}]/gu)?.length ?? 0;
  return score('utf-16le') >= score('utf-16be') ? 'utf-16le' : 'utf-16be';
}

/** The text of a file in UTF-8 or UTF-16, with or without a byte-order mark. */
export async function openText(source: ByteSource): Promise<() => AsyncGenerator<string>> {
  const head = new Uint8Array(SAMPLE);
  let size = 0;
  for await (const chunk of source()) {
    const part = chunk.subarray(0, SAMPLE - size);
    head.set(part, size);
    if ((size += part.length) === SAMPLE) break;
  }
  const encoding = encodingOf(head.subarray(0, size));
  return async function* () {
    const decoder = new TextDecoder(encoding);
    for await (const chunk of source()) {
      for (let at = 0; at < chunk.length; at += SAMPLE) {
        yield decoder.decode(chunk.subarray(at, at + SAMPLE), { stream: true });
      }
    }
    yield decoder.decode();
  };
}
