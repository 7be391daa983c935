// Runs a tool off the page's thread, and reports its answer as plain data.
import { InputError, type Fix } from '../core/errors.js';
import { WRITERS, bytesOf, unitsOf } from '../core/formats/index.js';
import { counted } from '../core/formats/phrases.js';
import { fixWorks } from '../tools/fix.js';
import { TOOLS } from '../tools/index.js';
import { checkValues } from '../tools/options.js';
import { noteOnDrawnSeed, withSeed } from '../tools/sequence-options.js';
import { present, type Context, type PictureFile, type SequenceFile, type Tool } from '../tools/tool.js';
import { openFile } from './open-file.js';
import { givenOf, type Question } from './question.js';
import { spanStyle, type Sentence } from './sentence.js';

export interface Job {
  readonly toolName: string;
  readonly question: Question;
  /** Whether to make all of a long sequence, to be saved. Otherwise only its start is made. */
  readonly isWhole: boolean;
}

export interface TextFile {
  readonly name: string;
  /** Such as "25 rows". */
  readonly count: string;
  /** In bytes: exact if `whole` is there, and otherwise an estimate. */
  readonly size: bigint;
  readonly preview: string;
  readonly whole: Blob | undefined;
}

export interface Answer {
  readonly kind: 'answer';
  readonly result: readonly Sentence[];
  readonly notes: readonly Sentence[];
  readonly isProse: boolean;
  readonly isNo: boolean;
  /** The seed, if one was drawn. */
  readonly drawn: Fix;
  readonly file: TextFile | undefined;
  readonly picture: PictureFile | undefined;
}

export interface Refusal {
  readonly kind: 'refusal';
  readonly option: string;
  readonly message: string;
  readonly fix: Fix | undefined;
}

/** A failure is the browser's, such as a lack of memory. */
export type Outcome = Answer | Refusal | { readonly kind: 'failure'; readonly message: string };

/** How much of a sequence is made while the user types, and how much of that is shown. */
const QUICK_BYTES = 1 << 20;
const PREVIEW_BYTES = 4096;
const PROGRESS_MS = 100;

let reportedAt = 0;

function onProgress(fraction: number | undefined): void {
  if (fraction === undefined || Date.now() - reportedAt < PROGRESS_MS) return;
  reportedAt = Date.now();
  postMessage(fraction);
}

async function makeFile({ name, output, pieces }: SequenceFile, isWhole: boolean): Promise<TextFile> {
  const { extension, noun } = WRITERS[output.format];
  const total = Number(unitsOf(output));
  const parts: Blob[] = [];
  let [units, bytes] = [0, 0];
  for (const piece of pieces) {
    // A blob copies the bytes, whose buffer the next piece reuses.
    if (piece.bytes.length > 0) parts.push(new Blob([piece.bytes as Uint8Array<ArrayBuffer>]));
    units += piece.units;
    bytes += piece.bytes.length;
    if (!isWhole && bytes > QUICK_BYTES && units < total) break;
    if (isWhole) onProgress(units / total);
  }
  const made = new Blob(parts);
  const whole = units < total ? undefined : made;
  // With `stream`, a character that the cut divides is left out.
  const start = new TextDecoder().decode(await made.slice(0, PREVIEW_BYTES).arrayBuffer(), { stream: true });
  return {
    name: `${name}.${extension}`,
    count: counted(unitsOf(output), noun),
    size: whole ? BigInt(bytes) : bytesOf(output),
    preview: bytes > PREVIEW_BYTES ? `${start}…` : start,
    whole,
  };
}

async function run(tool: Tool, { question, isWhole }: Job, isOffered: (fix: Fix) => boolean): Promise<Answer> {
  const context: Context = {
    openFile: () => openFile(question.file!),
    onProgress,
    reportProgress: (fraction) => Promise.resolve(onProgress(fraction)),
  };
  const checked = checkValues(tool.options, givenOf(tool, question));
  const values = withSeed(checked);
  const answer = await tool.run(tool.read(values), context);
  const { style, split } = spanStyle(isOffered);
  const { result, notes = [], isProse = false, isNo = false } = tool.describe(answer, style);
  const hasDrawn = values !== checked;
  return {
    kind: 'answer',
    result: result?.split('\n').map(split) ?? [],
    notes: present(...notes, hasDrawn && noteOnDrawnSeed(values, style)).map(split),
    isProse,
    isNo,
    drawn: hasDrawn ? { seed: values.seed as string } : {},
    file: tool.sequenceFile && (await makeFile(tool.sequenceFile(answer), isWhole)),
    picture: tool.pictureFile?.(answer),
  };
}

async function outcomeOf(job: Job): Promise<Outcome> {
  const tool = await TOOLS[job.toolName]!();
  const given = givenOf(tool, job.question);
  const isOffered = (fix: Fix): boolean =>
    Object.keys(fix).every((name) => name in tool.options) && fixWorks(tool, given, fix);
  try {
    return await run(tool, job, isOffered);
  } catch (error) {
    if (!(error instanceof InputError)) {
      console.error(error);
      return { kind: 'failure', message: String(error) };
    }
    const changes = Object.entries(error.fix ?? {}).filter(([name, value]) => value !== given[name]);
    const fix = changes.length > 0 ? Object.fromEntries(changes) : undefined;
    return {
      kind: 'refusal',
      option: error.option,
      message: error.message,
      fix: fix && isOffered(fix) ? fix : undefined,
    };
  }
}

/** Answers each job with any number of fractions done, and then its outcome. */
export function serve(): void {
  onmessage = async ({ data }: MessageEvent<Job>) => postMessage(await outcomeOf(data));
}
