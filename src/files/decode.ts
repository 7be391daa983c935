// Detects a file's encoding and decodes it. Refuses a file that is not text.
import type { InputError } from '../core/errors.js';
import { blocksOf } from './blocks.js';
import { refusal } from './refusals.js';
import type { ByteSource } from './source.js';

const SIGNATURES: readonly [start: string, what: string][] = [
  ['\xff\xfe\0\0', 'UTF-32 text'],
  ['\0\0\xfe\xff', 'UTF-32 text'],
  ['\xd0\xcf\x11\xe0', 'an Office document in an old format, or with a password'],
  ['\x93NUMPY', 'a binary NumPy array'],
  ['%PDF-', 'a PDF'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
  ['{\\rtf', 'rich text'],
];

/** Control characters, except those that a terminal or an editor leaves in text: NUL, white space, ^Z and escape. */
// eslint-disable-next-line no-control-regex
const CONTROL = /(?![\0\s\x1a\x1b])(?=\p{ASCII})\p{Cc}/gu;
/**
 * A file that starts with this many different control characters is binary, and not text with a damaged byte or two.
 */
const FEWEST_CONTROLS = 4;

const notText = (what: string): InputError =>
  refusal(`is ${what}. Save it as CSV or as plain text, in UTF-8 or UTF-16.`);

function encodingOf(bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const other = SIGNATURES.find(([start]) => head.startsWith(start));
  if (other) throw notText(other[1]);
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  if (head.startsWith('\xfe\xff')) return 'utf-16be';
  // A stray NUL or two, as a C string leaves, does not make a file UTF-16.
  if (!bytes.includes(0) || bytes.filter((byte) => byte === 0).length * 8 < bytes.length) return 'utf-8';
  // With no byte-order mark, the right byte order is the one that decodes to more ASCII characters and whole emoji.
  const score = (encoding: string): number =>
    new TextDecoder(encoding).decode(bytes).match(/[\t-~\u{10000}-\u{1ffff}]/gu)?.length ?? 0;
  return score('utf-16le') >= score('utf-16be') ? 'utf-16le' : 'utf-16be';
}

/** Converts a file in UTF-16, with or without a byte-order mark, to UTF-8. Any other file is returned as it is. */
export async function withoutUtf16(source: ByteSource): Promise<ByteSource> {
  let encoding = 'utf-8';
  for await (const block of blocksOf(source)) {
    encoding = encodingOf(block);
    if (new Set(new TextDecoder(encoding).decode(block).match(CONTROL)).size >= FEWEST_CONTROLS)
      throw notText('binary, and not plain text');
    break;
  }
  if (encoding === 'utf-8') return source;
  return async function* () {
    const decoder = new TextDecoder(encoding);
    for await (const block of blocksOf(source)) yield new TextEncoder().encode(decoder.decode(block, { stream: true }));
  };
}

/** Decodes bytes as UTF-8 or, if they are not that, as Windows-1252, in which Excel saves Western European text. */
export function decode(bytes: Uint8Array): { text: string; isCodePage: boolean } {
  const text = new TextDecoder().decode(bytes);
  // UTF-8 with a damaged byte still has more good characters than bad ones.
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (!text.includes('\ufffd') || count(/[^\p{ASCII}\ufffd]/gu) > count(/\ufffd/g)) return { text, isCodePage: false };
  // Without `stream`, some versions of Node take this code page for Latin-1.
  return { text: new TextDecoder('windows-1252').decode(bytes, { stream: true }), isCodePage: true };
}
