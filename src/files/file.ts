// A file as the readers see it: its start as text, and the rest when they ask.
import { narrow, withoutInvisible } from '../core/parse/text.js';
import { blocksOf } from './blocks.js';
import { decode, withoutUtf16 } from './decode.js';
import type { LineRange } from './filters.js';
import { onlyLines } from './lines.js';
import { tooLarge } from './refusals.js';
import { sourceOfBytes, type ByteSource } from './source.js';
import { MAX_BYTES, MAX_KEPT, MIB, SAMPLE } from './thresholds.js';

/** Text, bytes, or a way to read the bytes afresh for each pass. */
export type FileInput = ByteSource | Uint8Array | string;

/** A line that is a comment in every kind of file. */
export const COMMENT_LINE = /^[ \t]*(?:#+|\/\/|%+)[ \t].{0,80}?[\p{L}\d].*/gmu;
const ODD_LINE_END = /\r\n?|[\u0085\u2028\u2029]/g;
/** Each pass stands for this share of the work that is left. Until the first has found the size, its end is a guess. */
const PASS_SHARE = 0.6;

export class TextFile {
  /** The start of the text, with its lines of comment made blank. */
  head = '';
  /** Whether some of it has been found not to be Unicode. */
  usesCodePage = false;
  /** In bytes, once that is known. */
  private size: number | undefined;
  private read = 0;

  private constructor(
    private readonly source: ByteSource,
    private readonly keepsWidth: boolean,
    private readonly onProgress?: (fraction: number) => void,
    readonly onParse?: ByteSource['onParse'],
  ) {
    this.size = source.size;
  }

  /** Full-width characters are made plain unless `keepsWidth` is set. */
  static async open(input: FileInput, keepsWidth: boolean, onProgress?: (fraction: number) => void): Promise<TextFile> {
    const bytes = typeof input === 'string' ? new TextEncoder().encode(input) : input;
    const original = typeof bytes === 'function' ? bytes : sourceOfBytes(bytes);
    const source = await withoutUtf16(original);
    const file = new TextFile(source, keepsWidth, onProgress, original.onParse);
    for await (const block of file.blocks()) {
      file.onParse?.(block.length, 0);
      file.head += file.decode(block).replace(COMMENT_LINE, '').replace(/\n\n+/g, '\n\n');
      if (file.head.length > SAMPLE / 2) break;
    }
    return file;
  }

  /** The same file, with only some of its lines. */
  only(ranges: readonly LineRange[]): Promise<TextFile> {
    const source = Object.assign(onlyLines(this.source, ranges), { onParse: this.onParse });
    return TextFile.open(source, this.keepsWidth, this.onProgress);
  }

  /** One pass over the bytes. A block ends with a line, unless that line is long. */
  async *blocks(): AsyncGenerator<Uint8Array> {
    const start = this.read;
    for await (const block of blocksOf(this.source)) {
      this.read += block.length;
      this.report();
      yield block;
    }
    this.size ??= this.read - start;
    this.report();
  }

  private report(): void {
    const passes = this.read / (this.size ?? this.read + MAX_KEPT) || 0;
    this.onProgress?.(1 - (1 - PASS_SHARE) ** Math.floor(passes) * (1 - PASS_SHARE * (passes % 1)));
  }

  /** The text of a block, without invisible characters. Its lines end in `\n`. */
  decode(block: Uint8Array): string {
    const { text, isCodePage } = decode(block);
    this.usesCodePage ||= isCodePage;
    return withoutInvisible(this.keepsWidth ? text : narrow(text)).replace(ODD_LINE_END, '\n');
  }

  async isLarger(limit: number): Promise<boolean> {
    let size = 0;
    for await (const { length } of blocksOf(this.source)) if ((size += length) > limit) return true;
    return false;
  }

  /** The text of each block, if the file is within the limit of its kind. */
  async *texts(kind: keyof typeof MAX_BYTES): AsyncGenerator<string> {
    if (await this.isLarger(MAX_BYTES[kind])) throw tooLarge(kind, `${MAX_BYTES[kind] / MIB} MiB`);
    for await (const block of this.blocks()) yield this.decode(block);
  }

  async whole(kind: keyof typeof MAX_BYTES): Promise<string> {
    let text = '';
    for await (const part of this.texts(kind)) text += part;
    return text;
  }
}
