// One pass over a file of lines, of any size. A grammar says what each line is, and this turns its symbols into bytes.
import type { Encode } from '../../core/series.js';
import type { TextFile } from '../file.js';
import type { Contents, Hints, Interruption, Rows } from '../reading.js';
import { charactersOf, splitter, type Symbols } from '../spacing.js';
import { survey } from '../survey.js';
import { MAX_SEQUENCES } from '../thresholds.js';
import { LINE_END, OTHER, SPACE, asciiTranslator } from './ascii.js';
import { memoized } from './memo.js';

/** How many of the things that are left out are named, and how much of each. */
export const LEFT_OUT = { count: 20, length: 200 };

/** How a file writes its symbols. */
export interface Style {
  readonly symbolsOf: (text: string) => Symbols;
  /** Whether a character is a symbol by itself in any line that has nothing else but separators. */
  readonly isSymbol: (character: string) => boolean;
  /** Whether the first line may be no data, although it has nothing else. */
  readonly mayHaveHeading?: boolean;
}

/** A line, or a part of one. */
export interface Piece {
  /** Set if a sequence with this name begins here. */
  readonly label?: string;
  readonly data?: string;
  /** A title is left out, as a comment is, but a file cannot be mostly titles. */
  readonly title?: string;
  /** Set if the title could as well be a wrong symbol. */
  readonly mayBeStray?: boolean;
  readonly comment?: string | undefined;
}

/** Says what each line is, in turn. `goesOn` is set for the rest of a long line of data, and `isAtTop` above all data. */
export type Grammar = (line: string, goesOn: boolean, isAtTop: boolean) => Piece[];

export function symbolsIn(separators: string, areItems = false, phrases: readonly string[] = []): Style['symbolsOf'] {
  const itemsOf = splitter(separators, phrases);
  // A line is cut up to see what it is, and then again for its symbols.
  return memoized((text) => (areItems ? itemsOf(text) : charactersOf(itemsOf(text).join(''))));
}

/** Where the lines and the labels of a file are, and what is left out of it. */
class Outline {
  /** Whether every block after the first symbols has taken the fast path. */
  isPlain = true;
  lineCount = 0;
  titleCount = 0;
  lastTitle = '';
  readonly lineLengths: number[] = [];
  readonly labels: { readonly text: string; readonly offset: number }[] = [];
  readonly interruptions: Interruption[] = [];
  private readonly leftOut: string[] = [];
  private moreLeftOut = 0;
  private lineStart = 0;

  endLine(offset: number): void {
    if (offset > this.lineStart && this.lineCount++ < MAX_SEQUENCES) this.lineLengths.push(offset - this.lineStart);
    this.lineStart = offset;
  }

  endLines(offset: number, ends: Int32Array): void {
    for (let i = 0; i < ends.length; i++) this.endLine(offset + ends[i]!);
  }

  note({ label, title, mayBeStray, comment }: Piece, offset: number): void {
    if (label === undefined && !title && !comment) return;
    // A copy, as a slice would keep its whole block in memory.
    const short = (text: string): string => [...text.trim().slice(0, LEFT_OUT.length)].join('');
    if (label !== undefined && this.labels.length <= MAX_SEQUENCES) this.labels.push({ text: short(label), offset });
    if (title) [this.titleCount, this.lastTitle] = [this.titleCount + 1, title];
    if (mayBeStray && this.interruptions.length <= MAX_SEQUENCES)
      this.interruptions.push({ text: short(title!), offset });
    for (const text of [title, comment].filter((text) => text?.trim())) {
      if (this.leftOut.length < LEFT_OUT.count) this.leftOut.push(short(text!));
      else this.moreLeftOut++;
    }
  }

  get margins(): Pick<Contents, 'leftOut' | 'moreLeftOut'> {
    return { leftOut: this.leftOut, moreLeftOut: this.moreLeftOut };
  }

  /** The symbols from each label to the next. */
  labelled(all: Rows['all']): Rows {
    const parts = this.labels[0]?.offset === 0 ? this.labels : [{ text: undefined, offset: 0 }, ...this.labels];
    const lengths = parts.map(({ offset }, i) => (parts[i + 1]?.offset ?? all.length) - offset);
    return { all, count: parts.length, lengths, labels: parts.map(({ text }) => text) };
  }
}

/** Returns the offset after the last code. The loop has its own function so that V8 has little to recompile for each pass. */
function encodeInto(codes: Uint8Array, at: number, symbols: Symbols, encode: Encode): number {
  for (let i = 0; i < symbols.length; i++) codes[at + i] = encode(symbols[i]!);
  return at + symbols.length;
}

/** Gives the function that turns each block in turn into the codes of its symbols. */
function blockReader(
  file: TextFile,
  style: Style,
  grammar: Grammar,
  encode: Encode,
  outline?: Outline,
): (block: Uint8Array) => Uint8Array {
  const { symbolsOf } = style;
  const codeOf = (character: string): number => {
    if (/[\r\n]/.test(character)) return outline ? LINE_END : SPACE;
    if (style.isSymbol(character)) return encode(character);
    return symbolsOf(character).length === 0 && character !== ')' ? SPACE : OTHER;
  };
  let translate: ReturnType<typeof asciiTranslator> | undefined;
  let offset = 0;
  /** What the last block ended in the middle of. */
  let unfinished: 'data' | 'margin' | undefined;

  function parse(block: Uint8Array): Uint8Array {
    const lines = file.decode(block).split('\n');
    file.onParse?.(block.length, lines.length);
    const codes = new Uint8Array(block.length);
    let size = 0;
    for (const [i, line] of lines.entries()) {
      if (i > 0) outline?.endLine(offset + size);
      const rest = i === 0 ? unfinished : undefined;
      const pieces = rest === 'margin' || line === '' ? [] : grammar(line, rest === 'data', offset + size === 0);
      for (const piece of pieces) {
        outline?.note(piece, offset + size);
        size = encodeInto(codes, size, symbolsOf(piece.data ?? ''), encode);
      }
      unfinished = pieces.at(-1)?.data === undefined ? 'margin' : 'data';
    }
    if (outline && offset > 0) outline.isPlain = false;
    return codes.subarray(0, size);
  }

  return (block) => {
    const mayBePlain = (offset > 0 || !style.mayHaveHeading) && unfinished !== 'margin';
    const translated = mayBePlain ? (translate ??= asciiTranslator(codeOf))(block) : undefined;
    if (translated) unfinished = 'data';
    if (translated) outline?.endLines(offset, translated.lineEnds);
    const codes = translated?.codes ?? parse(block);
    if (block.at(-1) === 0x0a || block.at(-1) === 0x0d) unfinished = undefined;
    offset += codes.length;
    return codes;
  };
}

/** `grammar` makes a fresh one for each pass. */
export async function readLines(
  file: TextFile,
  style: Style,
  grammar: () => Grammar,
  hints: Hints,
): Promise<{ all: Rows['all']; outline: Outline }> {
  let outline = new Outline();
  async function* pass(encode: Encode, isSurvey: boolean): AsyncGenerator<Uint8Array> {
    const read = blockReader(file, style, grammar(), encode, isSurvey ? (outline = new Outline()) : undefined);
    for await (const block of file.blocks()) yield read(block);
  }
  const all = await survey({ pass, isQuick: () => outline.isPlain }, hints);
  outline.endLine(all.length);
  return { all, outline };
}
