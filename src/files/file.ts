// A text file as the readers see it. Its start is always at hand, and the rest is read on demand.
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
/**
 * The number of passes is not known in advance, so the progress report gives each pass this share of what remains. The
 * file's size is estimated until the first pass has ended.
 */
const PASS_SHARE = 0.6;

export class TextFile {
  /** The start of the text, with its comment lines blanked out. */
  head = '';
  /** Whether any block so far had to be decoded as Windows-1252. */
  usesCodePage = false;
  /** The file's size in bytes, once it is known. */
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

  /** Opens a file and reads its start. Full-width characters become their ordinary forms unless `keepsWidth` is set. */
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

  /** Other text, to be read in the same way as this file. */
  withText(text: string): Promise<TextFile> {
    return TextFile.open(text, this.keepsWidth, this.onProgress);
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

  /** Decodes a block. Invisible characters are removed, and every line ending becomes `\n`. */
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

  /** Yields the text of each block, or refuses a file that is over the size limit of its kind. */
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
