// A tool declares its options once, and is a function from them to an answer. Every interface follows from it.
import type { Fix } from '../core/errors.js';
import type { Output, Piece } from '../core/formats/index.js';
import type { FileInput } from '../files/file.js';
import type { StartMarks } from '../core/verify/marks.js';
import type { Work } from '../core/work.js';
import type { Picture } from '../pictures/svg.js';
import type { Options, ValuesOf } from './options.js';

/** What a tool needs from whoever runs it. */
export interface Context {
  /** Opens the file that the tool's file option names. */
  readonly openFile: () => Promise<FileInput>;
  /** Told how far the reading of that file has come. */
  readonly onProgress?: (fraction: number) => void;
  /** Marks the words of that file on more threads than one. */
  readonly startMarks?: StartMarks;
  /** To be awaited every few milliseconds of work. It throws if the work has to stop. */
  readonly reportProgress: (fraction?: number) => Promise<void>;
}

/** How chat, the shell or the page writes things within a sentence. */
export interface Style {
  /** Text that came from a user or a file. */
  readonly show: (text: string) => string;
  /** What must not be overlooked. */
  readonly stress: (words: string) => string;
  /** Options, as they would be typed. */
  readonly options: (values: Fix) => string;
  /** A command for another tool, as it would be typed. */
  readonly command: (tool: Pick<Tool, 'name' | 'argument'>, values: Fix) => string;
}

/** An answer in words. */
export interface Text {
  /** The answer alone, which the shell prints on standard output. */
  readonly result?: string | undefined;
  /** Whether the result is sentences, one to a line with the verdict first, and not symbols or numbers. */
  readonly isProse?: boolean;
  /** Sentences about it. */
  readonly notes?: readonly string[];
  /** Not valid, or not found: the shell exits with 1. */
  readonly isNo?: boolean;
}

/** A sequence as text, to be saved. */
export interface SequenceFile {
  /** A name for the file, without its extension. */
  readonly name: string;
  readonly output: Output;
  /** Made as they are asked for. */
  readonly pieces: Iterable<Piece>;
}

export type PictureFile = Picture & Pick<SequenceFile, 'name'>;

export interface Tool<O extends Options = Options, Input = unknown, Answer = unknown, Fields = object> {
  readonly name: string;
  readonly description: string;
  readonly options: O;
  /** The options that most questions need. The page shows them first, and folds the others away. By default, all. */
  readonly mainOptions?: readonly string[];
  /** The option that the shell takes without a flag. */
  readonly argument?: string;
  /** When its answer is no, as in "the word is not there". */
  readonly whenNo?: string;
  /** Values that work, the simplest first. */
  readonly examples: readonly [Fix, ...Fix[]];
  /** Makes sense of the options, or throws an `InputError`. It is quick and has no effects, so a fix can be tried on it. */
  read(values: ValuesOf<O>): Input;
  run(input: Input, context: Context): Answer | Promise<Answer>;
  describe(answer: Answer, style: Style): Text;
  /** The answer as data, for `--json` and the library. A tool that makes a file has none. */
  fields?(answer: Answer): Fields;
  /** A tool whose answer is a file has one of these two. */
  sequenceFile?(answer: Answer): SequenceFile;
  pictureFile?(answer: Answer): PictureFile;
}

/** Only lets the compiler work out the types. */
export function defineTool<O extends Options, Input, Answer, Fields = never>(
  tool: Tool<O, Input, Answer, Fields>,
): Tool<O, Input, Answer, Fields> {
  return tool;
}

/** The context for options that name no file. */
export function withoutFile(reportProgress: Context['reportProgress']): Context {
  return { reportProgress, openFile: () => Promise.reject(new Error('No file was given')) };
}

export async function perform<T>(work: Work<T>, { reportProgress }: Context): Promise<T> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    await reportProgress(step.value);
  }
}

/** The sentences that apply. */
export const present = (...notes: (string | false | undefined)[]): string[] =>
  notes.filter((note) => typeof note === 'string');
