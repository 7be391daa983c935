// A file as the readers see it: both its ends as text, and the rest when they ask.
import { InputError } from '../core/errors.js';
import { narrow, withoutInvisible } from '../core/parse/text.js';
import { SAMPLE, asUtf8, chunksOf, firstBytes, textOf, type ByteSource } from './decode.js';

/** Text, bytes, or a way to read the bytes afresh for each pass. */
export type FileInput = ByteSource | Uint8Array | string;

export const MIB = 2 ** 20;

/** How much of a long file's end is searched for a footer. */
const TAIL = 2000;
/** Most files take one pass, so that stands for this share of the work; each later pass, for this share of the rest. */
const PASS_SHARE = 0.8;

const JOINER = [0xe2, 0x80, 0x8d];
const ODD_LINE_END = /\r\n?|[\u0085\u2028\u2029]/g;

export interface TextFile {
  /** In bytes of UTF-8. */
  readonly size: number;
  /** The start of the text, or all of it if there is no `tail`. Lines end in `\n`. */
  readonly head: string;
  readonly tail: string | undefined;
  /** Makes full-width characters plain, unless they may be symbols. */
  readonly plain: (text: string) => string;
  /** The file's bytes, with other text for its head and its tail. */
  edited(head: string, tail: string): ByteSource;
  /** All the text. `what` names the kind of file, for the refusal of one that is over `limit` bytes. */
  whole(limit: number, what: string): Promise<string>;
}

async function endOf(source: ByteSource): Promise<{ size: number; end: Uint8Array }> {
  const end = new Uint8Array(TAIL);
  if (source.readEnd) return { size: source.readEnd(end), end };
  let size = 0;
  for await (const chunk of chunksOf(source)) {
    const part = chunk.subarray(-TAIL);
    end.copyWithin(0, part.length);
    end.set(part, TAIL - part.length);
    size += chunk.length;
  }
  return { size, end };
}

function withProgress(source: ByteSource, size: number, onProgress: (fraction: number) => void): ByteSource {
  let read = 0;
  return async function* () {
    for await (const chunk of chunksOf(source)) {
      read += chunk.length;
      const passes = read / size;
      onProgress(1 - (1 - PASS_SHARE) ** Math.floor(passes) * (1 - PASS_SHARE * (passes % 1)));
      yield chunk;
    }
  };
}

/** The first place where text can be cut: before a character, and not beside a joiner, which would then be dropped. */
function cutIn(bytes: Uint8Array): number {
  const isJoiner = (at: number): boolean => JOINER.every((byte, i) => bytes[at + i] === byte);
  const isCut = (byte: number, at: number): boolean =>
    at >= JOINER.length && (byte & 0xc0) !== 0x80 && !isJoiner(at) && !isJoiner(at - JOINER.length);
  return Math.max(bytes.findIndex(isCut), 0);
}

export async function openFile(
  input: FileInput,
  keepsWidth: boolean,
  onProgress?: (fraction: number) => void,
): Promise<TextFile> {
  const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
  const bytes = typeof input === 'string' ? encode(input) : input;
  const utf8 = await asUtf8(typeof bytes === 'function' ? bytes : () => [bytes]);
  const { size, end } = await endOf(utf8);
  const source = onProgress ? withProgress(utf8, size, onProgress) : utf8;
  const plain = keepsWidth ? withoutInvisible : (text: string): string => narrow(withoutInvisible(text));
  const tidy = (text: string): string => plain(text).replace(ODD_LINE_END, '\n');
  const decode = (part: Uint8Array): string => tidy(new TextDecoder().decode(part));

  const start = await firstBytes(utf8, SAMPLE + 2 * TAIL);
  if (size === start.length) {
    const head = decode(start);
    return {
      size,
      head,
      tail: undefined,
      plain,
      edited: (text) => () => [encode(text)],
      whole: () => Promise.resolve(head),
    };
  }

  const from = SAMPLE + cutIn(start.subarray(SAMPLE, SAMPLE + TAIL));
  const tailBytes = end.subarray(cutIn(end));
  return {
    size,
    head: decode(start.subarray(0, from)),
    tail: decode(tailBytes),
    plain,
    edited: (head, tail) =>
      async function* () {
        yield encode(head);
        yield* chunksOf(source, from, size - tailBytes.length);
        yield encode(tail);
      },
    async whole(limit, what) {
      if (size > limit) {
        const reason = `looks like ${what}, which may have ${limit / MIB} MiB at most. Save the symbols alone, as plain text of any size.`;
        throw new InputError('file', reason);
      }
      let text = '';
      for await (const part of textOf(source)) text += part;
      return tidy(text);
    },
  };
}
