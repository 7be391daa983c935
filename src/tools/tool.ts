// A tool declares its options once, with a function from them to an answer. Its Discord command, command-line command,
// library function and web form are all derived from that.
import type { Fix } from '../core/errors.js';
import type { Output, Piece } from '../core/formats/index.js';
import type { FileInput } from '../files/file.js';
import type { StartMarks } from '../core/verify/marks.js';
import type { Work } from '../core/work.js';
import type { Picture } from '../pictures/svg.js';
import type { Options, ValuesOf } from './options.js';

/**
 * The services that a tool needs from its caller, which is the bot, a worker, the command line, the library or the web
 * page.
 */
export interface Context {
  /** Opens the file that the tool's file option names. */
  readonly openFile: () => Promise<FileInput>;
  /** Called with the fraction of the input file that has been read. */
  readonly onProgress?: (fraction: number) => void;
  /**
   * Starts an extra thread that records which words of the input file have been seen, to verify a long sequence faster.
   */
  readonly startMarks?: StartMarks;
  /**
   * A tool awaits this every few milliseconds of work. It throws if the work has to stop, for example because it was
   * cancelled.
   */
  readonly reportProgress: (fraction?: number) => Promise<void>;
}

/**
 * The formatting functions that a tool's sentences use. Chat, the command line and the web page each supply their own.
 */
export interface Style {
  /** Formats text that came from a user or a file, so that it is shown literally. */
  readonly show: (text: string) => string;
  /** Escapes whole sentences of plain text that may quote a user or a file. Only a style with markup needs it. */
  readonly escape?: (text: string) => string;
  /** Emphasises words that the reader must not miss. */
  readonly stress: (words: string) => string;
  /** Formats option values as the user would type them. */
  readonly options: (values: Fix) => string;
  /** Formats a command for another tool as the user would type it. */
  readonly command: (tool: Pick<Tool, 'name' | 'argument'>, values: Fix) => string;
}

/** A tool's answer as text for a person. */
export interface Text {
  /** The answer alone, which the shell prints on standard output. */
  readonly result?: string | undefined;
  /** Whether the result is sentences, one to a line with the verdict first, and not symbols or numbers. */
  readonly isProse?: boolean;
  /** Extra sentences about the answer, such as cautions. The command line prints them on standard error. */
  readonly notes?: readonly string[];
  /** Whether the answer is negative, as "not valid" and "not found" are. The command line then exits with 1. */
  readonly isNo?: boolean;
}

/** A sequence as text, to be saved. */
export interface SequenceFile {
  /** A name for the file, without its extension. */
  readonly name: string;
  readonly output: Output;
  /** The file's content, generated lazily as it is iterated. */
  readonly pieces: Iterable<Piece>;
}

export type PictureFile = Picture & Pick<SequenceFile, 'name'>;

export interface Tool<O extends Options = Options, Input = unknown, Answer = unknown, Fields = object> {
  readonly name: string;
  readonly description: string;
  readonly options: O;
  /** The options that most questions need. The page shows them first, and folds the others away. By default, all. */
  readonly mainOptions?: readonly string[];
  /** The name of the option that the command line takes as a positional argument. */
  readonly argument?: string;
  /** For the command line's help: when this tool's answer is negative, as in "the word is not there". */
  readonly whenNo?: string;
  /** Example option values that the tool accepts, the simplest first. */
  readonly examples: readonly [Fix, ...Fix[]];
  /**
   * Turns option values into the input for `run`, or throws an `InputError`. It must be quick and free of side effects,
   * because it is also called to test whether a suggested fix would work.
   */
  read(values: ValuesOf<O>): Input;
  run(input: Input, context: Context): Answer | Promise<Answer>;
  describe(answer: Answer, style: Style): Text;
  /** The answer as data, for `--json` and the library. A tool that makes a file has none. */
  fields?(answer: Answer): Fields;
  /** A tool whose answer is a file has one of these two. */
  sequenceFile?(answer: Answer): SequenceFile;
  pictureFile?(answer: Answer): PictureFile;
}

/** Returns the tool unchanged. It exists so that the compiler infers the tool's type parameters. */
export function defineTool<O extends Options, Input, Answer, Fields = never>(
  tool: Tool<O, Input, Answer, Fields>,
): Tool<O, Input, Answer, Fields> {
  return tool;
}

/** A context for running a tool that was given no file. */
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

/** Drops the entries that are false or undefined, so that a list of notes can be written with `condition && note`. */
export const present = (...notes: (string | false | undefined)[]): string[] =>
  notes.filter((note) => typeof note === 'string');
